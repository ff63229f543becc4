"""The solver's check of a plan, in words."""

from ..base import counted
from ..planning import Agreement, SolverCheck


def describe_check(check: SolverCheck) -> str:
    if check.solver is None:
        return "No solver is installed, so no round was checked. To install one: pip install highspy"
    if wrong := check.where(Agreement.DISAGREES):
        first, figures = wrong[0], "{} satellites and {} microwave contacts".format
        return (
            f"Do not rely on this plan: the solver {check.solver} disagrees with it in {len(wrong)} of "
            f"{counted(len(check.checked), 'round')}. In state {first.state} of round {first.number}, it finds a "
            f"network of {figures(*first.solved)}, where the plan has {figures(*first.planned)}. This is a fault in "
            "the software. Please report it, with the scenario's file."
        )
    if not check.checked:
        return f"No round was checked by the solver {check.solver}, because the networks are too large for that."
    agreed, checked = len(check.where(Agreement.AGREES)), counted(len(check.checked), "round")
    sentences = [
        f"The solver {check.solver} checked {checked}, each at the time when its laser network is weakest.",
        f"It agrees with the plan in {agreed} of {checked}.",
    ]
    if undecided := len(check.where(Agreement.UNDECIDED)):
        sentences.append(f"In {undecided} it reached its limit of effort, and found no better network.")
    if improved := len(check.where(Agreement.IMPROVES)):
        sentences.append(f"In {improved} it found a better network than one that the plan had not proven best.")
    if left_out := check.rounds - len(check.checked):
        sentences.append(f"To save time, it did not check the other {left_out} of the plan's {check.rounds} rounds.")
    return " ".join(sentences)
