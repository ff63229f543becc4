"""Whether the plan is proven, with the solver's check and a longer search one click away."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Plan
from core.advice import describe_check, proof_in_words
from core.base import _, message, sentences, translated
from core.planning import SolverCheck
from core.programme import pins_in_force
from core.scenario import MOST_SEARCH_EFFORT
from core.subnetwork import solver_name
from pages.shell import results
from pages.shell.changing import change_at_once
from pages.shell.text import solver_help, unbroken

LONGER_SEARCH = 10
PROOF_HELP = message("Proven best means that no order within your limits scores higher, by this plan's own aim.")


def show_proof(plan: Plan, beside_headline: DeltaGenerator, under_more: DeltaGenerator) -> SolverCheck | None:
    """Gives the solver's check, if one was made. It then stays on show."""
    with beside_headline:
        badge = st.empty()
        _offer_longer_search(plan)
    label = _("Check with {solver}", solver=solver_name())
    is_asked = under_more.button(label, icon=":material/fact_check:", help=solver_help())
    _show_badge(badge, plan, None)
    if check := solver_check(plan, is_asked=is_asked):
        _show_badge(badge, plan, check)
        show_check(check)
    return check


def solver_check(plan: Plan, *, is_asked: bool) -> SolverCheck | None:
    return results.check_with_solver(plan) if is_asked or results.check_with_solver.is_ready(plan) else None


def show_check(check: SolverCheck) -> None:
    if check.disagrees:
        st.error(unbroken(f"**{translated(describe_check(check))}**"), icon=":material/error:")
    else:
        st.info(translated(describe_check(check)), icon=":material/fact_check:")


def _show_badge(slot: DeltaGenerator, plan: Plan, check: SolverCheck | None) -> None:
    words = translated(proof_in_words(plan, check))
    if check and check.disagrees:
        badge = f":red-badge[{words}]"
    elif plan.is_proven and plan.leaves_a_choice and not pins_in_force(plan.scenario):
        badge = f":blue-badge[:material/check: {words}]"
    else:
        badge = f":gray-badge[{words}]"
    slot.markdown(badge, help=translated(sentences(PROOF_HELP, plan.describe_gap())), width="content")


def _offer_longer_search(plan: Plan) -> None:
    effort = plan.scenario.programme.search_effort * LONGER_SEARCH
    if (plan.gap or plan.unproven_states) and effort <= MOST_SEARCH_EFFORT:
        st.button(
            _("Go on, to prove it"),
            help=_(
                "Searches {times} times as long, for a better order or a proof of this one. You can stop it.",
                times=LONGER_SEARCH,
            ),
            on_click=change_at_once,
            args=(lambda now: now.with_programme(search_effort=effort), message("Searching for longer.")),
            size="medium",
        )
