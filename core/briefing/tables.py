"""The briefing's tables, under planners' headings. The page and the workbook show the same ones."""

from typing import NamedTuple

from ..alternatives import settings_of
from ..base import Cell, natural_key
from .findings import Findings

TENTHS, HUNDREDTHS, WHOLE, SHARE, AS_IS = ",.1f", ",.2f", ",.0f", ".2%", ""


class Sheet(NamedTuple):
    columns: dict[str, str]
    """Each heading, with the format of its numbers."""
    rows: list[tuple[Cell, ...]]


def sheets_of(findings: Findings) -> dict[str, Sheet]:
    """Those that have rows, without the columns that have no value."""
    sheets = {
        "Sequence": _sequence(findings),
        "Trade-off": _trade_off(findings),
        "Baselines": _baselines(findings),
        "Risk": _risk(findings),
        "Weak points": _weak_points(findings),
        "Stations": _stations(findings),
        "Satellites": _satellites(findings),
        "Assumptions": Sheet(dict.fromkeys(("Setting", "Value", "Meaning"), AS_IS), [*settings_of(findings.scenario)]),
    }
    return {title: _without_empty_columns(sheet) for title, sheet in sheets.items() if sheet.rows}


def _without_empty_columns(sheet: Sheet) -> Sheet:
    kept = [place for place in range(len(sheet.columns)) if any(row[place] not in (None, "") for row in sheet.rows)]
    columns = dict(each for place, each in enumerate(sheet.columns.items()) if place in kept)
    return Sheet(columns, [tuple(row[place] for place in kept) for row in sheet.rows])


def _sequence(findings: Findings) -> Sheet:
    columns = dict.fromkeys(("Round", "Date", "Launch", "NORAD ids", "Laser satellites"), AS_IS)
    columns |= {"In the network": HUNDREDTHS, "Microwave support": TENTHS, "Worst overrun (days)": WHOLE}
    columns |= {"Empty slot-days": WHOLE, "Flown": AS_IS}
    keys = ("round", "launch_date", "satellites", "norad_ids", "laser_satellites")
    scores = ("mean_subnetwork_size", "mean_microwave_support", "worst_overrun_days", "empty_slot_days", "flown")
    return Sheet(columns, [tuple(row[key] for key in (*keys, *scores)) for row in findings.plan.table()])


def _trade_off(findings: Findings) -> Sheet:
    columns = {
        "Overrun allowed (days)": WHOLE,
        "Satellite-rounds": HUNDREDTHS,
        "Satellite-years": HUNDREDTHS,
        "Empty slot-days": WHOLE,
        "Proof": AS_IS,
    }
    keys = ("max_overrun_days", "connected_satellite_rounds", "connected_satellite_years", "empty_slot_days", "proof")
    steps = [row for row in findings.trade_off.rows if row["kind"] == "step"] if findings.trade_off else []
    return Sheet(columns, [tuple(row[key] for key in keys) for row in steps])


def _baselines(findings: Findings) -> Sheet:
    columns = dict.fromkeys(("Order", "Launches", "Network from launch"), AS_IS) | {
        "Satellite-rounds": TENTHS,
        "Satellite-years": TENTHS,
        "On microwave relay (A4)": HUNDREDTHS,
        "Worst overrun (days)": WHOLE,
        "Empty slot-days": WHOLE,
    }
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            len(each.rounds),
            each.first_connected_round or "never",
            each.connected_satellite_rounds,
            each.connected_satellite_years,
            findings.a4[name],
            each.worst_overrun_days,
            each.empty_slot_days,
        )
        for name, each in findings.plans.items()
    ]
    return Sheet(columns, rows)


def _risk(findings: Findings) -> Sheet:
    shown = {
        "launch_date": ("Date", AS_IS),
        "mean_in_service": ("In service", TENTHS),
        "chance_too_few": ("Chance of too few", SHARE),
        "chance_too_few_error": ("Its standard error", SHARE),
        "mean_subnetwork_size": ("In the network", TENTHS),
        "chance_no_network": ("Chance of no network", SHARE),
        "pdop_availability": ("Users can navigate", SHARE),
    }
    table = next((each.table() for each in findings.simulations.values()), [])
    return Sheet(dict(shown.values()), [tuple(row[key] for key in shown) for row in table])


def _weak_points(findings: Findings) -> Sheet:
    columns = dict.fromkeys(("Round", "Without", "Kind"), AS_IS) | {"In the network": HUNDREDTHS, "Change": HUNDREDTHS}
    return Sheet(columns, [tuple(each[:5]) for each in findings.losses.losses if each.is_weak_point])


def _stations(findings: Findings) -> Sheet:
    scenario = findings.scenario
    headings = ("Station", "Latitude (°)", "Longitude (°)", "Height (m)", "Elevation mask (°)", "Feeder links")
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
    return Sheet(dict(zip(headings, (AS_IS, ",.3f", ",.3f", WHOLE, AS_IS, AS_IS), strict=True)), rows)


def _satellites(findings: Findings) -> Sheet:
    headings = ("Satellite", "NORAD id", "Class", "Plane", "Launched", "Round", "Replaced", "Overrun (days)")
    rows: list[tuple[Cell, ...]] = [
        (old.name, old.norad_id, old.orbit, old.plane, old.launch_date, each.number, each.launch_date, days)
        for each in findings.plan.rounds
        for old, days in zip(each.satellites, each.overrun_days, strict=True)
    ]
    return Sheet(dict.fromkeys(headings, AS_IS), sorted(rows, key=lambda row: natural_key(str(row[0]))))
