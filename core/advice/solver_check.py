"""The solver's check of a plan, in words."""

from ..base import counted, message, together
from ..planning import Agreement, SolverCheck


def describe_check(check: SolverCheck) -> str:
    if check.solver is None:
        return message("No solver is installed, so no round was checked. To install one: pip install highspy")
    solver, checked = check.solver, counted(len(check.checked), "round")
    if wrong := check.where(Agreement.DISAGREES):
        first = wrong[0]
        return message(
            "Do not rely on this plan: the solver {solver} disagrees with it in {wrong} of {rounds}. In state {state} "
            "of round {number}, it finds a network of {solved}, where the plan has {planned}. This is a fault in "
            "the software. Please report it, with the scenario's file.",
            solver=solver,
            wrong=len(wrong),
            rounds=checked,
            state=first.state,
            number=first.number,
            solved=_network_of(*first.solved),
            planned=_network_of(*first.planned),
        )
    if not check.checked:
        return message(
            "No round was checked by the solver {solver}, because the networks are too large for that.", solver=solver
        )
    scope = message("The solver {solver} checked {rounds}, each at the time when its laser network is weakest.")
    agreed = message(
        "It agrees with the plan in {agreed} of {rounds}.", agreed=len(check.where(Agreement.AGREES)), rounds=checked
    )
    said = [scope.format(solver=solver, rounds=checked), agreed]
    if undecided := len(check.where(Agreement.UNDECIDED)):
        said.append(
            message("In {rounds} it reached its limit of effort, and found no better network.", rounds=undecided)
        )
    if improved := len(check.where(Agreement.IMPROVES)):
        better = message("In {rounds} it found a better network than one that the plan had not proven best.")
        said.append(better.format(rounds=improved))
    if left_out := check.rounds - len(check.checked):
        unchecked = message("To save time, it did not check the other {left_out} of the plan's {rounds} rounds.")
        said.append(unchecked.format(left_out=left_out, rounds=check.rounds))
    return together(said)


def _network_of(satellites: int, contacts: int) -> str:
    return message(
        "{satellites} satellites and {contacts} microwave contacts", satellites=satellites, contacts=contacts
    )
