"""The solver's check of the plan, one click from the card that says whether it is proven."""

import streamlit as st

from core import Plan
from core.advice import describe_check
from core.planning import SolverCheck
from core.subnetwork import solver_name
from pages.shell import results
from pages.shell.text import solver_help


def ask_for_check() -> bool:
    return st.button(f"Check with {solver_name()}", type="tertiary", help=solver_help())


def solver_check(plan: Plan, *, is_asked: bool) -> SolverCheck | None:
    """Once it is made, it stays on show."""
    return results.check_with_solver(plan) if is_asked or results.check_with_solver.is_ready(plan) else None


def show_check(check: SolverCheck) -> None:
    if check.disagrees:
        st.error(f"**{describe_check(check)}**", icon=":material/error:")
    else:
        st.info(describe_check(check), icon=":material/fact_check:")
