"""The solver's check of a plan, in words."""

from ..base import counted, in_ranges
from ..planning import Agreement, SolverCheck


def describe_check(check: SolverCheck) -> str:
    if check.solver is None:
        return "No solver is installed, so no round was checked. To install one: pip install highspy"
    if wrong := check.where(Agreement.DISAGREES):
        first, figures = wrong[0], "{} satellites and {} microwave contacts".format
        return (
            f"Do not rely on this plan: the solver {check.solver} disagrees with it in {len(wrong)} of "
            f"{counted(check.rounds, 'round')}. In state {first.state} of round {first.number}, it finds a network of "
            f"{figures(*first.solved)}, where the plan has {figures(*first.planned)}. This is a fault in the "
            "software. Please report it, with the scenario's file."
        )
    if not check.checked:
        return f"No round was checked by the solver {check.solver}, because the networks are too large for that."
    scope = "each round" if len(check.checked) == check.rounds else counted(len(check.checked), "round")
    agreed = len(check.where(Agreement.AGREES))
    sentences = [
        f"The solver {check.solver} worked out the smallest laser network of {scope} again, from nothing.",
        f"It agrees with the plan in {agreed} of {counted(check.rounds, 'round')}.",
    ]
    if undecided := _rounds(check, Agreement.UNDECIDED):
        sentences.append(f"In {undecided} it reached its limit of effort, and found no better network.")
    if improved := _rounds(check, Agreement.IMPROVES):
        sentences.append(f"In {improved} it found a better network, in a state that the plan had left unproven.")
    if left_out := check.rounds - len(check.checked):
        sentences.append(f"It left out {counted(left_out, 'larger round')}, to save time.")
    return " ".join(sentences)


def _rounds(check: SolverCheck, agreement: Agreement) -> str | None:
    numbers = [each.number for each in check.where(agreement)]
    return f"{'rounds' if len(numbers) > 1 else 'round'} {in_ranges(numbers)}" if numbers else None
