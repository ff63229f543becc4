"""The briefing's tables, under planners' headings. The workbook has them all, and the page most."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from ..base import Cell, Table, natural_key
from ..planning import objective_unit
from ..scenario import pool_of
from ..studies import settings_of
from .contents import Contents

TENTHS, HUNDREDTHS, WHOLE, SHARE, ROUGH_SHARE, AS_IS = ",.1f", ",.2f", ",.0f", ".2%", ".1%", ""


class Sheet(NamedTuple):
    columns: dict[str, str]
    """Each heading, with the format of its numbers."""
    rows: list[tuple[Cell, ...]]


def sheets_of(contents: Contents) -> dict[str, Sheet]:
    """Those that have rows, without the columns that have no value."""
    sheets = {
        "Scorecards": _scorecards(contents),
        "Sequence": _sequence(contents),
        "Next launch": _next_launch(contents),
        "Trade-off": _trade_off(contents),
        "Baselines": _baselines(contents),
        "Latest start": _latest_start(contents),
        "Risk": _risk(contents),
        "Weak points": _weak_points(contents),
        "Stations": _stations(contents),
        "Satellites": _satellites(contents),
        "Spares": _spares(contents),
        "Assumptions": Sheet(dict.fromkeys(("Setting", "Value", "Meaning"), AS_IS), [*settings_of(contents.scenario)]),
    }
    return {title: without_columns(sheet) for title, sheet in sheets.items() if sheet.rows}


def worded(rows: Iterable[tuple[str, Cell]]) -> Sheet:
    return Sheet({"Topic": AS_IS, "Text": AS_IS}, [*rows])


def without_columns(sheet: Sheet, unwanted: Container[str] = ()) -> Sheet:
    """Those that have no value go too."""
    kept = [
        place
        for place, heading in enumerate(sheet.columns)
        if heading not in unwanted
        and any(row[place] not in (None, "") and row[place] is not False for row in sheet.rows)
    ]
    columns = dict(each for place, each in enumerate(sheet.columns.items()) if place in kept)
    return Sheet(columns, [tuple(row[place] for place in kept) for row in sheet.rows])


def _sequence(contents: Contents) -> Sheet:
    shown = {
        "round": ("Round", AS_IS),
        "launch_date": ("Date", AS_IS),
        "satellites": ("Launch", AS_IS),
        "norad_ids": ("NORAD ids", AS_IS),
        "laser_satellites": ("Laser satellites", AS_IS),
        "mean_subnetwork_size": ("In the network", HUNDREDTHS),
        "mean_microwave_support": ("Microwave contacts with old satellites", TENTHS),
        "worst_overrun_days": ("Longest past design life (days)", WHOLE),
        "empty_slot_days": ("Empty slot-days", WHOLE),
        "flown": ("Flown", AS_IS),
        "moved_by": ("Later than planned, because of", AS_IS),
    }
    return _sheet_of(contents.plan.table(), shown)


def _next_launch(contents: Contents) -> Sheet:
    shown = {
        "next_launch": ("If this flies next instead", AS_IS),
        "loss": (f"Loss ({objective_unit(contents.scenario)})", HUNDREDTHS),
        "network_share": ("On the laser network", ROUGH_SHARE),
        "worst_chance_too_few": ("Chance of too few", ROUGH_SHARE),
        "a4": ("On microwave relay", HUNDREDTHS),
        "proof": ("Proof", AS_IS),
    }
    return _sheet_of(contents.next_launch.table() if contents.next_launch else [], shown)


def _trade_off(contents: Contents) -> Sheet:
    shown = {
        "max_overrun_days": ("Days allowed past design life", WHOLE),
        "connected_satellite_rounds": ("Satellite-rounds", HUNDREDTHS),
        "connected_satellite_years": ("Satellite-years", HUNDREDTHS),
        "empty_slot_days": ("Empty slot-days", WHOLE),
        "proof": ("Proof", AS_IS),
        "breaks": ("Breaks", AS_IS),
    }
    if contents.scenario.programme.objective == "balanced":
        shown["objective_value"] = ("Satellite-years net of empty slots", HUNDREDTHS)
    steps = [row for row in contents.trade_off.rows if row["kind"] == "step"] if contents.trade_off else []
    return _sheet_of(steps, shown)


def _scorecards(contents: Contents) -> Sheet:
    required = contents.scenario.required_satellites
    shown = {
        "order": ("Order", AS_IS),
        "next_launch": ("Next launch", AS_IS),
        "network_share": ("New satellites on the laser network", ROUGH_SHARE),
        "connected_satellite_years": ("Satellite-years", HUNDREDTHS),
        "empty_slot_days": ("Empty slot-days from ageing", WHOLE),
        "worst_chance_too_few": (f"Chance of fewer than {required}", ROUGH_SHARE),
        "worst_overrun_days": ("Longest past design life (days)", WHOLE),
        "a4": ("On microwave relay", HUNDREDTHS),
        "breaks": ("Breaks the programme", AS_IS),
    }
    if contents.plan.connected_satellite_years is None:
        shown["connected_satellite_rounds"] = ("Satellite-rounds", TENTHS)
    if any(each.is_cut_short for each in contents.advice.scorecards):
        shown["proof"] = ("Proof", AS_IS)
    return _sheet_of(contents.advice.table(), shown)


def _baselines(contents: Contents) -> Sheet:
    columns = dict.fromkeys(("Order", "Launches", "Network from launch"), AS_IS) | {
        "Satellite-rounds": TENTHS,
        "Satellite-years": TENTHS,
        "On microwave relay": HUNDREDTHS,
        "Longest past design life (days)": WHOLE,
        "Empty slot-days": WHOLE,
        "Breaks the programme": AS_IS,
    }
    rows: list[tuple[Cell, ...]] = [
        (
            each.name,
            len(each.plan.rounds),
            each.plan.first_connected_round or "never",
            each.plan.connected_satellite_rounds,
            each.plan.connected_satellite_years,
            each.mean_a4,
            each.plan.worst_overrun_days,
            each.plan.empty_slot_days,
            each.plan.breaches,
        )
        for each in (contents.advice.verdict.ours, *contents.advice.verdict.baselines)
    ]
    return Sheet(columns, rows)


def _risk(contents: Contents) -> Sheet:
    shown = {
        "launch_date": ("Date", AS_IS),
        "chance_too_few_before": ("Chance of too few, just before", ROUGH_SHARE),
        "chance_too_few_before_error": ("Its standard error", ROUGH_SHARE),
        "chance_ever_too_few": ("At some time so far", ROUGH_SHARE),
        "chance_too_few": ("Just after", ROUGH_SHARE),
        "mean_in_service": ("In service", TENTHS),
        "mean_subnetwork_size": ("In the network", TENTHS),
        "chance_no_network": ("Chance of no network", ROUGH_SHARE),
        "pdop_availability": ("Users can navigate", SHARE),
    }
    table = contents.simulation.table() if contents.simulation else []
    return _sheet_of([row for row in table if not row["flown"]], shown)


def _latest_start(contents: Contents) -> Sheet:
    shown = {
        "lifetimes": ("Lifetimes", AS_IS),
        "interval_days": ("A launch every (days)", WHOLE),
        "latest_next_launch": ("Latest next launch", AS_IS),
        "chance_too_few": ("Chance of too few", ROUGH_SHARE),
        "breaks": ("Breaks", AS_IS),
    }
    table = contents.calendars.table() if contents.calendars else []
    return _sheet_of([row | {"latest_next_launch": row["latest_next_launch"] or "none"} for row in table], shown)


def _sheet_of(table: Table, shown: dict[str, tuple[str, str]]) -> Sheet:
    """`shown` has each column's heading and format."""
    return Sheet(dict(shown.values()), [tuple(row[key] for key in shown) for row in table])


def _weak_points(contents: Contents) -> Sheet:
    columns = dict.fromkeys(("Round", "Without", "Kind"), AS_IS) | {"In the network": HUNDREDTHS, "Change": HUNDREDTHS}
    columns["Could be higher by"] = HUNDREDTHS
    rows: list[tuple[Cell, ...]] = [
        (each.round, each.lost, each.kind, each.mean_subnetwork_size, each.size_change, each.size_doubt or None)
        for each in contents.losses.losses
        if each.is_weak_point
    ]
    return Sheet(columns, rows)


def _stations(contents: Contents) -> Sheet:
    scenario = contents.scenario
    columns = {
        "Station": AS_IS,
        "Latitude (°)": ",.3f",
        "Longitude (°)": ",.3f",
        "Height (m)": WHOLE,
        "Elevation mask (°)": AS_IS,
        "Feeder links": AS_IS,
    }
    rows: list[tuple[Cell, ...]] = [
        (
            each.name,
            each.latitude_deg,
            each.longitude_deg,
            each.altitude_m,
            scenario.mask_deg_of(each),
            scenario.links_of(each),
        )
        for each in scenario.stations
    ]
    return Sheet(columns, rows)


def _satellites(contents: Contents) -> Sheet:
    headings = ("Satellite", "NORAD id", "Class", "Plane", "Launched", "Round", "Replaced", "Days past design life")
    failed = contents.scenario.failed
    rows: list[tuple[Cell, ...]] = [
        (
            old.name,
            old.norad_id,
            old.orbit,
            old.plane,
            old.launch_date,
            each.number,
            each.launch_date,
            days,
            "yes" if index in failed else None,
        )
        for each in contents.plan.rounds
        for index, old, days in zip(each.launch, each.satellites, each.overrun_days, strict=True)
    ]
    return Sheet(
        dict.fromkeys((*headings, "Has failed"), AS_IS), sorted(rows, key=lambda row: natural_key(str(row[0])))
    )


def _spares(contents: Contents) -> Sheet:
    scenario = contents.scenario
    rows: list[tuple[Cell, ...]] = [
        (spare.name, pool_of(spare), spare.launch_date, "yes" if index in scenario.failed else None)
        for index, spare in enumerate(scenario.spares, start=len(scenario.satellites))
    ]
    return Sheet(dict.fromkeys(("Spare", "Stands in for", "Launched", "Has failed"), AS_IS), rows)
