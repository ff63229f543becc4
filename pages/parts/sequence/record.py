"""The dialog that records launches, losses and sick satellites, and what it says afterwards."""

from datetime import date
from typing import NamedTuple

import streamlit as st

from core import Plan, Scenario
from core.advice import describe_difference
from core.approval import approval_of, has_new_record
from core.base import _, message, message_in, sentences, translated
from core.charts import steps_chart
from core.options import Difference
from core.planning import Round
from core.programme import FlownLaunch, standing_of, with_record
from core.scenario import Risk
from pages.shell import results
from pages.shell.address import widget_key
from pages.shell.approved import remember
from pages.shell.changing import change_to
from pages.shell.clicks import pressed
from pages.shell.frame import note, say
from pages.shell.inputs import TypedDate, date_input, satellite_names
from pages.shell.language import follow_language
from pages.shell.notices import refusals_shown
from pages.shell.text import plain

from .approval import explained
from .health import ask_about_health

# Offered for a first loss. It is one of the four pauses that the field's description lists.
USUAL_STAND_DOWN_DAYS = 140


def offer_record(plan: Plan) -> None:
    if st.button(_("Record what happened"), icon=":material/edit_calendar:"):
        st.dialog(_("Record what happened"), width="medium")(_ask)(plan)


def tell_what_happened(change: Difference | None) -> None:
    """For as long as the cards show the figures from before a record, so that bad news cannot read as good."""
    if not (change and has_new_record(change.before.scenario, change.after.scenario)):
        return
    changes = explained(approval_of(change.before, None, results.today()), change.after)
    news = changes.of_the_chance or changes.news
    with st.container(key="recorded", horizontal=True, vertical_alignment="center"):
        say(sentences(_("**Recorded.**"), plain(news), plain(describe_difference(change))))
        if changes.has_a_moved_chance:
            st.altair_chart(steps_chart(changes.steps, message_in("a record", "Before")), width=300)


class Ticked(NamedTuple):
    """A launch that has flown or was lost. Its date may not be readable yet."""

    names: tuple[str, ...]
    day: TypedDate | None
    lost: tuple[str, ...]

    def read(self) -> FlownLaunch:
        return FlownLaunch(self.names, self.day.required() if self.day else None, self.lost)


def _ask(plan: Plan) -> None:
    follow_language()
    scenario, top = plan.scenario, st.container()
    launches: list[Ticked] = []
    stand_down_days = scenario.risk.stand_down_days
    for planned in plan.rounds_ahead:
        if not (launch := _ask_about(plan, planned, {name for each in launches for name in each.names})):
            break
        launches.append(launch)
        if launch.lost:  # The plan for the later launches no longer holds.
            stand_down_days = _ask_for_stand_down(scenario)
            break
    with top:
        days = [each.day.day for each in launches if each.day and each.day.day]
        usual_today = max([date.today(), standing_of(scenario).as_of, *days])
        typed_today = _ask_for_today(usual_today)
    health = ask_about_health(scenario, typed_today.day or usual_today)
    if scenario.programme.launched or scenario.programme.lost:
        st.caption(
            _("To correct a launch that is already recorded, use Undo, or the tab Programme of the Scenario page.")
        )
    if not pressed(_("Record and replan"), widget_key("record"), type="primary"):
        return
    with refusals_shown():
        today, flown = typed_today.required(), [each.read() for each in launches]
        changed = scenario.with_risk(degraded=health.checked_degraded(), stand_down_days=stand_down_days)
        recorded, notes = with_record(changed, today, flown, health.failed, health.failed_new)
        change_to(recorded, message("Recorded, as of {day}.", day=today), notes)
        remember("recorded", today)
        st.rerun()


def _ask_for_today(usual: date) -> TypedDate:
    """It follows the launches that are ticked, until the planner types a date."""
    key = widget_key("record_today")
    if key not in st.session_state or st.session_state[key] == st.session_state.get(f"{key}_offered"):
        st.session_state[key] = st.session_state[f"{key}_offered"] = str(usual)
    meaning = _("The plan looks ahead from it. It cannot lie before a launch that you record.")
    return date_input(_("Today's date"), None, key=key, help=meaning, width=160)


def _ask_about(plan: Plan, planned: Round, just_flown: set[str]) -> Ticked | None:
    ahead = (index for each in plan.rounds_ahead for index in each.launch)
    waiting = [name for name in satellite_names(plan.scenario, ahead).values() if name not in just_flown]
    key, number = widget_key(f"record_{planned.number}"), planned.number
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None, width=175):
            is_ticked = {fate: st.session_state.get(f"{key}_{fate}", False) for fate in ("flown", "lost")}
            label = _("Launch {number} has flown", number=number)
            has_flown = st.checkbox(label, key=f"{key}_flown", disabled=is_ticked["lost"])
            label = _("Launch {number} was lost", number=number)
            was_lost = st.checkbox(label, key=f"{key}_lost", disabled=is_ticked["flown"])
        names = st.multiselect(
            _("Satellites of launch {number}", number=number),
            waiting,
            [each.name for each in planned.satellites if each.name in waiting],
            key=f"{key}_names",
            placeholder=_("Satellites"),
            label_visibility="collapsed",
        )
        day = None
        if planned.launch_date:
            label = _("Date of launch {number}", number=number)
            day = date_input(label, planned.launch_date, key=f"{key}_day", label_visibility="collapsed", width=150)
    if not (has_flown or was_lost):
        return None
    lost = names if was_lost else []
    if has_flown and len(names) > 1:
        label = _("Was a satellite of launch {number} lost on the way?", number=number)
        lost = st.pills(label, names, selection_mode="multi", key=f"{key}_lost_of_{hash(tuple(names))}")
    return Ticked(tuple(name for name in names if name not in lost), day, tuple(lost))


def _ask_for_stand_down(scenario: Scenario) -> int:
    field = Risk.model_fields["stand_down_days"]
    usual_days = scenario.risk.stand_down_days or (0 if scenario.programme.lost else USUAL_STAND_DOWN_DAYS)
    days = st.number_input(translated(str(field.title)), value=usual_days, step=10, key=widget_key("pause"), width=260)
    note(sentences(field.description, _("The risk figures assume the same pause after any later loss.")))
    return days
