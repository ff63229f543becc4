"""Satellites as catalogues and operators name them: "BEIDOU-3 M1 (C19)" or "MEO-1" for the scenario's "M1"."""

import re

from ...base import InputError, message
from ...scenario import Scenario
from .scenarios import default_scenario
from .text import refusal, tidy, without_footnotes

PRN = re.compile(r"(PRN[ -]?[A-Z]?\d{1,3}|[CEGRJ]\d\d)", re.IGNORECASE)
NOT_OF_A_NAME = re.compile(r"\(.*?\)|[\W_]")
OF_BEIDOU_3 = re.compile(
    r"(beidou3|bds?3|北斗[三3]号?)?(?P<orbit>meo|geo|igso|[mi]|g(?!0\d))0*(?P<number>\d+)号?卫?星?"
)
BY_CATALOGUE = message(
    "Catalogue names were matched by their numbers, as CelesTrak gives them. Other publishers number "
    "many satellites differently: add a norad_ids column to be sure."
)


def index_by_any_name(scenario: Scenario, reference: str, place: str, notes: list[str]) -> int:
    """By the scenario's own name or NORAD id; failing that, by a catalogue name, with a note."""
    try:
        return scenario.index_of(reference[:200], place)
    except InputError:
        catalogued, satellites = catalogue_keys(), list(enumerate(scenario.satellites))
        matches = [at for at, each in satellites if name_key(reference) == name_key(each.name) != ""]
        if len(matches) == 1 and "(" not in reference + scenario.satellites[matches[0]].name:
            return matches[0]
        if not (matches or PRN.fullmatch(reference)):
            matches = [at for at, each in satellites if catalogue_key(reference) == catalogued.get(each.norad_id)]
        if len(matches) == 1:
            notes.append(BY_CATALOGUE)
            return matches[0]
        if PRN.fullmatch(reference):
            cause = message(
                '"{reference}" is a PRN. PRNs get reassigned (ten of BeiDou\'s were in April 2026), so one does '
                "not name a satellite. Use names or NORAD ids.",
                reference=reference,
            )
            raise refusal(place, cause) from None
        raise


def catalogue_keys() -> dict[int, str]:
    """By NORAD id."""
    return {each.norad_id: catalogue_key(each.name) for each in default_scenario().satellites}


def name_key(name: str) -> str:
    """Without a footnote mark, or the PRN or the nickname in brackets."""
    return NOT_OF_A_NAME.sub("", without_footnotes(tidy(name[:200]))).casefold()


def catalogue_key(name: str) -> str:
    """The same for "M2", "MEO-02" and "北斗三号M2星". BeiDou-2's G1 keeps its prefix, and so is never BeiDou-3's."""
    key = name_key(name)
    return f"{found['orbit'][0]}{found['number']}" if (found := OF_BEIDOU_3.fullmatch(key)) else key
