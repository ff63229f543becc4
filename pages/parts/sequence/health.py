"""The part of the record about satellites in orbit: which have failed, and which are degraded."""

from datetime import date
from typing import NamedTuple

import streamlit as st

from core import InputError, Scenario
from core.base import _, message, natural_key
from core.programme import even_chance_day, standing_of
from pages.shell.address import widget_key
from pages.shell.inputs import percent_input, satellite_names
from pages.shell.text import plain

USUAL_DEGRADED_CHANCE = 0.5


class Health(NamedTuple):
    failed: list[str]
    """All old satellites and spares that are out of service."""
    failed_new: list[str]
    degraded: dict[str, float]

    def checked_degraded(self) -> dict[str, float]:
        for name, chance in self.degraded.items():
            if not 0 <= chance < 1:
                raise InputError(
                    message("The further chance that {name} fails must be from 0 % to under 100 %.", name=name)
                )
        return self.degraded


def ask_about_health(scenario: Scenario, today: date) -> Health:
    standing = standing_of(scenario)
    replaced = satellite_names(scenario, standing.replaced.nonzero()[0].tolist()).values()
    # The old satellite of a slot whose new one has failed was retired too.
    retired = {scenario.fleet[index].name for index in scenario.failed}.difference(scenario.out_of_service)
    retired |= set() if standing.keeps_replaced else set(replaced)
    old = sorted({each.name for each in scenario.fleet} - retired, key=natural_key)
    labels = {name: name for name in old}
    labels |= {each.name: _("{name} (spare)", name=each.name) for each in scenario.spares}
    labels |= {name: _("{name} (old, kept)", name=name) for name in replaced}

    def choose_old(label: str, key: str, chosen: list[str]) -> list[str]:
        shown = [name for name in chosen if name in old]
        return st.multiselect(label, old, shown, labels.__getitem__, widget_key(key), placeholder=_("None"))

    failed = choose_old(_("Satellites and spares that have failed"), "failed", scenario.out_of_service)
    failed_new = []
    if replaced:
        meaning = _("Each is launched again. Its slot is empty until then, unless a spare stands in.")
        failed_new = st.multiselect(
            _("New satellites that have failed"),
            replaced,
            key=widget_key("failed_new"),
            placeholder=_("None"),
            help=meaning,
        )
    known = {scenario.fleet[index].name: chance for index, chance in scenario.degraded.items()}
    degraded = {name: chance for name, chance in known.items() if name in retired}
    for name in choose_old(_("Old satellites and spares that are degraded"), "degraded", list(known)):
        if name not in failed:
            degraded[name] = _ask_how_degraded(scenario, name, known.get(name, USUAL_DEGRADED_CHANCE), today)
    return Health([*(name for name in scenario.out_of_service if name in retired), *failed], failed_new, degraded)


def _ask_how_degraded(scenario: Scenario, name: str, chance: float, today: date) -> float:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = _("{name}: further chance of failing in a year (%)", name=plain(name))
        if not 0 <= (chance := percent_input(label, chance, key=widget_key(f"degraded_{name}"), width=300)) < 1:
            return chance
        index = [each.name for each in scenario.fleet].index(name)
        day = even_chance_day(scenario.with_risk(degraded={name: chance}, out_of_service=()), index, today)
        if day:
            st.caption(_("That is an even chance of lasting until {day:%B %Y}.", day=day))
        else:
            st.caption(_("That is an even chance of lasting more than forty years."))
    return chance
