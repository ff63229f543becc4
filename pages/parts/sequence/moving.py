"""Moving a launch: select it, see what each other date would cost, and choose one.

The chart does that in two clicks. A list and buttons do the same for a keyboard or a phone. The costs arrive in
batches, the nearest dates first, and the page is drawn again for each.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import islice

import streamlit as st

from core import Plan
from core.advice import targets_for, with_launch_moved
from core.base import _, message, together
from core.charts import Moving
from core.planning import Round
from pages.shell import results
from pages.shell.changing import change_from
from pages.shell.clicks import run_in_browser
from pages.shell.frame import note
from pages.shell.language import follow_language
from pages.shell.text import meaning_of, plain, unbroken

FIRST_BATCH, LATER_BATCH, BATCHES_AT_ONCE = 6, 12, 2
MOST_EXPLAINED = 4


def selected_in(plan: Plan) -> int | None:
    """The round whose launch is selected. Any change ends a selection."""
    scenario, number = st.session_state.get("moving", (None, None))
    return number if scenario == plan.scenario else None


def select(plan: Plan, number: int | None) -> None:
    can_move = plan.leaves_a_choice and number in [each.number for each in plan.rounds_ahead]
    st.session_state["moving"] = plan.scenario, number if can_move else None


def take_click(plan: Plan, shown: Moving, role: str | None, number: int | None) -> None:
    """A second click on the selected launch, or one beside all marks, ends the selection."""
    selected = selected_in(plan)
    st.session_state["chart_clicks"] = st.session_state.get("chart_clicks", 0) + 1
    if number is None or number == selected:
        select(plan, None)
    elif role != "target" or not selected:
        select(plan, number)
    elif obstacle := next((each.forbidden_by for each in shown.moves if each.target == number), ""):
        follow_language()
        st.toast(plain(_("That date is not allowed: {obstacle}.", obstacle=obstacle)), icon=":material/block:")
    else:
        _move(plan, selected, number)


def _move(plan: Plan, number: int, target: int) -> None:
    """If its cost is not known yet and limits forbid it, the page offers to ease them."""
    names, when = plan.scenario.names(plan.order[number - 1]), _when(plan.rounds[target - 1])
    select(plan, None)
    st.session_state["has_moved"] = True
    outcome = message("{names} is moved to {when}, and fixed there.", names=names, when=when)
    change_from(plan.scenario, with_launch_moved(plan, number, target), outcome)


def choose_launch(plan: Plan) -> None:
    if not plan.leaves_a_choice:
        return
    labels = {
        each.number: _("{names} ({when})", names=plan.scenario.names(each.launch), when=_when(each))
        for each in plan.rounds_ahead
    }
    st.session_state["launch_to_move"] = selected_in(plan)
    st.selectbox(
        _("Move a launch"),
        labels,
        None,
        labels.__getitem__,
        "launch_to_move",
        on_change=lambda: select(plan, st.session_state["launch_to_move"]),
        placeholder=_("Move a launch"),
        filter_mode="contains",  # Or "G1" would find IGSO-1 too.
        label_visibility="collapsed",
        width=250,
    )
    if st.session_state.pop("has_moved", False):  # The button that had the focus is gone.
        run_in_browser("document.querySelector('.st-key-launch_to_move input')?.focus({preventScroll: true})")


@contextmanager
def costs_under_way(plan: Plan) -> Iterator[Moving | None]:
    """Gives what is known of the selected launch's moves, and has the next batches worked out meanwhile."""
    number = selected_in(plan)
    ready = [each for each in _batches(plan) if results.moves.is_ready(plan, number, each)]
    with ExitStack() as working:
        for batch in islice((each for each in _batches(plan) if each not in ready), BATCHES_AT_ONCE):
            working.enter_context(results.moves.begun(plan, number, batch))
        st.session_state["batches_shown"] = ready
        known = tuple(move for batch in ready for move in results.moves(plan, number, batch))
        yield Moving(number, known, st.session_state.get("chart_clicks", 0)) if plan.leaves_a_choice else None


def wait_for_more_costs(plan: Plan) -> None:
    """A click ends the wait, as it ends any run of the page."""
    for batch in _batches(plan):
        if batch not in st.session_state["batches_shown"]:
            results.moves(plan, selected_in(plan), batch)
            st.rerun()


def _batches(plan: Plan) -> list[tuple[int, ...]]:
    if not (number := selected_in(plan)):
        return []
    targets = tuple(targets_for(plan, number))
    later = range(FIRST_BATCH, len(targets), LATER_BATCH)
    return [targets[:FIRST_BATCH], *(targets[start : start + LATER_BATCH] for start in later)]


def offer_dates(plan: Plan, moving: Moving) -> None:
    if not (number := moving.selected):
        return
    known = {each.target: each for each in moving.moves}
    guide = _(
        "**Move {names} to another date.** Each figure is the change in the plan's score, in points: "
        "0 is as good as now, ✕ is not allowed, ? is not proven, and … is on its way.",
        names=plain(plan.scenario.names(plan.order[number - 1])),
    )
    note(guide, meaning_of("points_lost"))
    with st.container(horizontal=True, gap="xxsmall", key="dates"):
        for target in sorted(targets_for(plan, number)):
            move = known.get(target)
            st.button(
                unbroken(_("{when}: {cost}", when=_when(plan.rounds[target - 1]), cost=move.label if move else "…")),
                f"move_to_{target}",
                move and plain(move.description),
                _move,
                (plan, number, target),
                disabled=bool(move and move.forbidden_by),
                size="medium",
            )
    for obstacle in islice(dict.fromkeys(filter(None, (each.forbidden_by for each in moving.moves))), MOST_EXPLAINED):
        days = [_when(plan.rounds[target - 1]) for target in sorted(known) if known[target].forbidden_by == obstacle]
        note(_("✕ {days}: {obstacle}.", days=together(days, ", "), obstacle=plain(obstacle)))


def _when(launch: Round) -> str:
    return str(launch.launch_date or message("round {number}", number=launch.number))
