"""Satellites as catalogues name them: "BEIDOU-3 M1 (C19)" for the scenario's "M1"."""

import re

from ...base import InputError
from ...scenario import Scenario
from .scenarios import default_scenario

PRN = re.compile(r"(PRN[ -]?[A-Z]?\d{1,3}|[CEGRJ]\d\d)", re.IGNORECASE)
NOT_OF_A_NAME = re.compile(r"\(.*?\)|[\W_]")
BY_CATALOGUE = (
    "Catalogue names were matched by their numbers, as CelesTrak gives them. Other publishers number many "
    "satellites differently: add a norad_ids column to be sure."
)


def index_by_any_name(scenario: Scenario, reference: str, place: str, notes: list[str]) -> int:
    """By the scenario's own name or NORAD id; failing that, by a catalogue name, with a note."""
    try:
        return scenario.index_of(reference[:200], place)
    except InputError:
        catalogued, wanted, matches = catalogue_keys(), name_key(reference), []
        for index, each in enumerate(scenario.satellites):
            has_brackets = "(" in each.name or "(" in reference
            if wanted == catalogued.get(each.norad_id) or (has_brackets and wanted == name_key(each.name)):
                matches.append(index)
        if len(matches) == 1:
            notes.append(BY_CATALOGUE)
            return matches[0]
        if PRN.fullmatch(reference):
            raise InputError(
                f'{place}: "{reference}" is a PRN. PRNs get reassigned (ten of BeiDou\'s were in April 2026), '
                "so one does not name a satellite. Use names or NORAD ids."
            ) from None
        raise


def catalogue_keys() -> dict[int, str]:
    """By NORAD id. The full name counts, so that BeiDou-2's G1 is never taken for BeiDou-3's."""
    return {each.norad_id: name_key(f"BEIDOU-3 {each.name}") for each in default_scenario().satellites}


def name_key(name: str) -> str:
    """Without the PRN or the nickname in brackets."""
    return NOT_OF_A_NAME.sub("", name[:200]).casefold().replace("bds3", "beidou3")
