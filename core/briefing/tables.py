"""The briefing's tables. The workbook has them all, and the page those of the decision."""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from ..advice import baselines_among
from ..approval import STEP_TITLES
from ..base import Cell, Row, Table, message, message_in, natural_key
from ..formats import station_table
from ..options import KEY_FIGURES, SLACK_COLUMNS, Column, Option, Slack, columns_with_values, slack_of, with_slack
from ..scenario import pool_of
from ..studies import options_as_shown, options_study, settings_of, with_points_lost
from .contents import Contents
from .decision import Decision

DECISION_SHEETS = {
    "options": message_in("sheet", "Options"),
    "sequence": message_in("sheet", "Recommended sequence"),
    "spending": message_in("sheet", "Spending"),
    "changes": message_in("sheet", "Since the approval"),
    "dates": message_in("sheet", "Dates against the approval"),
    "steps": message_in("sheet", "Why the chance moved"),
}


class Sheet(NamedTuple):
    columns: dict[str, Column]
    rows: Table

    @classmethod
    def of(cls, rows: Table, *keys: str) -> "Sheet":
        return cls(columns_with_values(rows, keys), rows)

    @classmethod
    def whole(cls, rows: Table) -> "Sheet":
        return cls.of(rows, *next(iter(rows), ()))

    @classmethod
    def under(cls, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> "Sheet":
        """For a list that only the briefing has."""
        table: Table = [dict(zip(headings, row, strict=True)) for row in rows]
        unused = [each for each in headings if table and all(row[each] in (None, "") for row in table)]
        return cls({each: Column(each) for each in headings if each not in unused}, table)

    def without(self, keys: Container[str]) -> "Sheet":
        return Sheet({key: column for key, column in self.columns.items() if key not in keys}, self.rows)

    def has_numbers(self, key: str) -> bool:
        return any(isinstance(row[key], int | float) for row in self.rows)


def decision_sheets(contents: Contents) -> dict[str, Sheet]:
    """Those that have rows, by the keys of `DECISION_SHEETS`."""
    decision, changes = contents.decision, contents.changes
    sheets = {
        "options": _options(decision),
        "sequence": _sequence(decision.option, decision.slack),
        "spending": _spending(decision.option),
    }
    if changes:
        sheets["changes"] = Sheet.whole(changes.figure_table())
        sheets["dates"] = Sheet.whole(changes.satellite_table())
        steps: Table = [each.row() | {"step": STEP_TITLES[each.kind], "points": each.points} for each in changes.steps]
        sheets["steps"] = Sheet.of(steps, "step", "worst_chance_too_few", "points")
    return {key: sheet for key, sheet in sheets.items() if sheet.rows}


def present_plan_sheets(contents: Contents) -> dict[str, Sheet]:
    """Those that have rows, by name."""
    ours, of_settings = (
        contents.ours,
        (message_in("heading", "Setting"), message_in("heading", "Value"), message("Meaning")),
    )
    sheets = {
        message_in("sheet", "Sequence"): _sequence(ours, slack_of(ours.scenario, ours.order, contents.today)),
        message_in("sheet", "Scorecards"): _scorecards(contents),
        message_in("sheet", "Next launch"): _next_launch(contents),
        message_in("sheet", "Trade-off"): _trade_off(contents),
        message_in("sheet", "Baselines"): _baselines(contents),
        message_in("sheet", "Risk"): _risk(contents),
        message_in("sheet", "Weak points"): _weak_points(contents),
        message_in("sheet", "Stations"): _stations(contents),
        message_in("sheet", "Satellites"): _satellites(contents),
        message_in("sheet", "Spares"): _spares(contents),
        message_in("sheet", "Assumptions"): Sheet.under(of_settings, settings_of(contents.scenario)),
    }
    return {title: sheet for title, sheet in sheets.items() if sheet.rows}


def _scorecards(contents: Contents) -> Sheet:
    options = (contents.ours, *contents.rivals)
    total = "connected_satellite_years" if contents.ours.launch_dates else "connected_satellite_rounds"
    keys = ["order", "next_launch", *KEY_FIGURES, total, "empty_slot_days", "breaks"]
    keys += ["proof"] if any(each.is_cut_short for each in options) else []
    return Sheet.of([each.row() for each in options], *keys)


def _options(decision: Decision) -> Sheet:
    proposals = decision.proposals
    if not proposals.ours.forecast:
        return Sheet.whole([])
    study = options_study(proposals)
    rows = options_as_shown(proposals.ours, proposals.tried, study)
    return Sheet.whole([shown | {"action": row["option"]} for shown, row in zip(rows, study.rows, strict=True)])


def _sequence(option: Option, slack: Sequence[Slack]) -> Sheet:
    network = ("laser_satellites", "mean_subnetwork_size", "mean_microwave_support")
    ageing = ("worst_overrun_days", "empty_slot_days")
    launch = ("round", "launch_date", "satellites", "norad_ids")
    service = ["service_date"] if option.scenario.programme.commissioning_days else []
    cost = ["cost"] if option.scenario.money.has_prices else []
    rows = with_slack(option.plan, slack)
    return Sheet.of(rows, *launch, *service, *SLACK_COLUMNS, *network, *ageing, *cost, "flown", "moved_by")


def _spending(option: Option) -> Sheet:
    """At our assumed prices there are no amounts to give."""
    rows: Table = [each._asdict() for each in option.years if option.scenario.money.has_prices]
    return Sheet.of(rows, "year", "launches", "spending", "funding", "balance")


def _next_launch(contents: Contents) -> Sheet:
    table = with_points_lost(contents.plan, contents.next_launch.table() if contents.next_launch else [])
    return Sheet.of(table, "instead", "points_lost", "network_share", "worst_chance_too_few", "a4", "proof")


def _trade_off(contents: Contents) -> Sheet:
    steps = [row for row in contents.trade_off.rows if row["kind"] == "step"] if contents.trade_off else []
    totals = ["connected_satellite_rounds", "connected_satellite_years", "empty_slot_days"]
    net = ["objective_value"] if contents.scenario.programme.objective == "balanced" else []
    return Sheet.of(steps, "max_overrun_days", *totals, "proof", "breaks", *net)


def _baselines(contents: Contents) -> Sheet:
    rows = [
        each.row()
        | {"launches": len(each.order), "first_connected_round": each.plan.first_connected_round or message("never")}
        for each in (contents.ours, *baselines_among(contents.rivals))
    ]
    totals = ("connected_satellite_rounds", "connected_satellite_years", "a4", "worst_overrun_days", "empty_slot_days")
    return Sheet.of(rows, "order", "launches", "first_connected_round", *totals, "breaks")


def _risk(contents: Contents) -> Sheet:
    rows = [row for row in contents.simulation.table() if not row["flown"]] if contents.simulation else []
    chances = ("chance_too_few_before", "chance_too_few_before_error", "chance_ever_too_few", "chance_too_few")
    service = ("mean_in_service", "mean_subnetwork_size", "chance_no_network", "pdop_availability")
    return Sheet.of(rows, "launch_date", *chances, *service)


def _weak_points(contents: Contents) -> Sheet:
    weak = (each for each in contents.losses.losses if each.is_weak_point)
    rows: Table = [each._asdict() | {"size_doubt": each.size_doubt or None} for each in weak]
    return Sheet.of(rows, "round", "lost", "kind", "mean_subnetwork_size", "size_change", "size_doubt")


def _stations(contents: Contents) -> Sheet:
    scenario, rows = contents.scenario, []
    for station, row in zip(scenario.stations, station_table(scenario.stations), strict=True):
        in_force: Row = {"min_elevation_deg": scenario.mask_deg_of(station), "max_links": scenario.links_of(station)}
        rows.append(row | in_force)
    return Sheet.of(rows, "name", "latitude_deg", "longitude_deg", "altitude_m", "min_elevation_deg", "max_links")


def _satellites(contents: Contents) -> Sheet:
    rows: list[tuple[Cell, ...]] = []
    for each in contents.plan.rounds:
        for index, old, days in zip(each.launch, each.satellites, each.overrun_days, strict=True):
            identity = old.name, old.norad_id, old.orbit, old.plane, old.launch_date
            rows.append((*identity, each.number, each.service_date, days, _if_failed(contents, index)))
    headings = [
        message("Satellite"),
        message("NORAD id"),
        message("Orbit class"),
        message("Plane"),
        message("Launched on"),
    ]
    headings += [message("Round"), message("Replaced on"), message("Days past design life"), message("Has failed")]
    return Sheet.under(headings, sorted(rows, key=lambda row: natural_key(str(row[0]))))


def _spares(contents: Contents) -> Sheet:
    rows = [
        (spare.name, pool_of(spare), spare.launch_date, _if_failed(contents, index))
        for index, spare in enumerate(contents.scenario.spares, start=len(contents.scenario.satellites))
    ]
    return Sheet.under(
        (message("Spare"), message("Stands in for"), message("Launched on"), message("Has failed")), rows
    )


def _if_failed(contents: Contents, index: int) -> str | None:
    return message("yes") if index in contents.scenario.failed else None
