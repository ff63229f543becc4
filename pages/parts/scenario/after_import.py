"""What new satellites still lack: their ages, and settings of their own."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import streamlit as st

from core import Scenario
from core.base import _, counted, listed, message, plural, sentences, together
from core.formats import designated_dates, save_upload
from core.scenario import Facts, Money, Programme, Risk, Status, is_another_fleet, with_facts
from pages.shell.changing import change_at_once, change_to, switch_to
from pages.shell.frame import link_to, say
from pages.shell.inputs import field_input, satellite_names
from pages.shell.notices import refusals_shown
from pages.shell.station_files import File, files_in_address
from pages.shell.text import plain, unbroken

# In the address, so that it outlasts a reload.
ORBIT_FILE = "orbits"

_designated_dates = lru_cache(2)(designated_dates)


def take_import(before: Scenario, after: Scenario, outcome: str, notes: Iterable[str], file: File | None) -> None:
    needs_ages = not all(each.launch_date for each in after.fleet)
    parameters = {ORBIT_FILE: save_upload(*file)} if file and needs_ages else {}
    after = after.changed(inherited=True) if is_another_fleet(after, before) else after
    change_to(after, outcome, notes, parameters=parameters)


def offer_ages(scenario: Scenario) -> None:
    if not (undated := {index: each for index, each in enumerate(scenario.fleet) if not each.launch_date}):
        return
    days = {key: day for file in files_in_address(ORBIT_FILE).values() for key, day in _designated_dates(*file).items()}
    # A launch of this year cannot lie after the orbits that it brought.
    facts = {
        index: Facts(min(days[each.norad_id], scenario.start_utc.date()))
        for index, each in undated.items()
        if each.norad_id in days
    }
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        warning = plural(
            ":red[**{count:,} satellite has no launch date.**]",
            ":red[**{count:,} satellites have no launch date.**]",
            len(undated),
        )
        say(sentences(warning, message("Without one, a satellite counts as new. *Fleet list* brings exact dates.")))
        if facts:
            st.button(
                _(
                    "Take the launch years of {satellites} from the orbit file",
                    satellites=counted(len(facts), "satellite"),
                ),
                help=_("An element set's designator has the year of its launch. The middle of that year is taken."),
                on_click=change_at_once,
                args=(lambda now: with_facts(now, facts).scenario, message("The launch years are taken.")),
            )


def ask_about_inherited(scenario: Scenario) -> None:
    if not scenario.inherited:
        return
    with st.container(border=True, gap="xsmall"):
        say(_("**These settings are from before the import. Do they fit?**"))
        # Taking the launch years changes the scenario, and must leave the answers as they are.
        key = f"inherited_{hash(tuple(each.norad_id for each in scenario.satellites))}"
        with st.form(key, border=False):
            values, spares = _ask_for_values(scenario, key)
            dropped = _ask_what_to_drop(scenario, key)
            is_confirmed = st.form_submit_button(_("Use these values"), key=f"{key}_confirm", type="primary")
        if is_confirmed:
            with refusals_shown():
                as_spares = dict.fromkeys(spares, Facts(status=Status.SPARE))
                changed, notes = with_facts(scenario.changed(**dropped), as_spares)
                switch_to(changed.changed(inherited=False, **values), message("The settings are applied."), notes)
        if stations := plain(listed([each.name for each in scenario.stations], 3)):
            link_to("stations", _("Change the stations, which are still {stations}", stations=stations))
        else:
            link_to("stations", _("Add stations, since there are none"))
        if start := scenario.programme.own_start:
            link_to("sequence", unbroken(message("Change the calendar, which starts on {day}", day=start)))


def _ask_for_values(scenario: Scenario, key: str) -> tuple[dict[str, Any], list[int]]:
    """By the keys of a scenario; and the satellites that are spares."""
    names, classes = satellite_names(scenario), {}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        life, required = Programme.model_fields["design_life_years"], Risk.model_fields["required_satellites"]
        life_years = field_input(life, scenario.programme.design_life_years, {"key": f"{key}_life", "width": 170})
        for orbit in dict.fromkeys(each.orbit for each in scenario.satellites):
            size = scenario.classes.of(orbit).launch_size
            label = _("{orbit} satellites a launch", orbit=orbit)
            classes[orbit] = {"launch_size": st.number_input(label, value=size, key=f"{key}_{orbit}", width=170)}
        widget = {"key": f"{key}_required", "width": 170, "placeholder": _("90 % of all")}
        risk = {"required_satellites": field_input(required, scenario.risk.required_satellites, widget)}
        meaning = _("A spare only stands by. It is not replaced, and does not count among the slots.")
        spares = st.multiselect(
            _("Which are spares?"),
            names,
            format_func=names.__getitem__,
            key=f"{key}_spares",
            help=meaning,
            placeholder=_("None"),
        )
    return {"programme": {"design_life_years": life_years}, "classes": classes, "risk": risk}, spares


def _ask_what_to_drop(scenario: Scenario, key: str) -> dict[str, Any]:
    """By the keys of a scenario, each with its empty value."""
    dropped: dict[str, Any] = {}
    rates = [
        message("{factory}: {rate:g} a year", factory=each.label, rate=each.per_year) for each in scenario.deliveries
    ]
    label = _("Keep the factories ({factories})", factories=together(rates, "; "))
    if rates and not st.checkbox(label, True, f"{key}_factories"):
        dropped["deliveries"] = ()
    months = together([str(each) for each in scenario.programme.closed_months], ", ")
    if months and not st.checkbox(_("Keep the closed months ({months})", months=months), True, f"{key}_months"):
        dropped["programme"] = {"closed_months": ()}
    if scenario.money != Money() and not st.checkbox(_("Keep the prices and the funding"), True, f"{key}_money"):
        dropped["money"] = Money()
    return dropped
