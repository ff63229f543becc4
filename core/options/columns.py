"""The heading, precision and meaning of each column, on every page and in the briefing."""

from collections.abc import Iterable
from typing import NamedTuple

from ..base import Table


class Column(NamedTuple):
    heading: str
    places: int | None = None
    """After the decimal point. None for text, dates and numbers that are shown as they are."""
    meaning: str | None = None
    is_share: bool = False
    """Shown as a percentage."""
    is_money: bool = False


def _share(heading: str, meaning: str | None = None, places: int = 1) -> Column:
    return Column(heading, places, meaning, is_share=True)


IN_ROUNDS = "In satellite-rounds."
KEY_FIGURES = ("network_share", "worst_chance_too_few", "a4", "worst_overrun_days")
SLACK_COLUMNS = ("earliest_date", "latest_safe_date", "slack_days")
COLUMNS = {
    # An option.
    "order": Column("Order"),
    "variant": Column("Variant"),
    "next_launch": Column("Next launch"),
    "launches": Column("Launches"),
    "network_share": _share(
        "On the laser network",
        "Of the time that new satellites are in orbit up to the last launch, the share in which laser links join them "
        "to a ground station. Only then do they get fast data return and precise timing. An order that launches more "
        "of them sooner can have more such time in all (satellite-years) at a lower share.",
    ),
    "fleet_on_laser": _share(
        "Fleet on laser",
        "The share of all slots that is on the laser network, averaged up to an end date that all rows share. "
        "A programme that launches sooner has more.",
    ),
    "worst_chance_too_few": _share(
        "Chance of too few",
        "The highest chance, just before new satellites enter service, that fewer satellites than required work. "
        "It is from simulated failures of satellites and launches, with the order kept. The Risk page has the "
        "assumptions.",
    ),
    "a4": Column(
        "On microwave relay",
        2,
        "Satellites outside the laser network and out of sight of a station, averaged over all launches. "
        "They reach the ground by microwave relay, which means slower data and a worse clock.",
    ),
    "worst_overrun_days": Column(
        "Longest past design life (days)",
        0,
        "The longest that a working satellite flies past its design life before it is replaced.",
    ),
    "worst_chance_short_lifetimes": _share(
        "If lifetimes are short", "The chance of too few with the same order, if satellites wear out 20 % sooner."
    ),
    "cost": Column(
        "Cost",
        meaning="All that is still to be paid: launches, planned spares, your other costs, and keeping satellites "
        "up to the end date. Rockets that may yet be lost are not in it.",
        is_money=True,
    ),
    "extra_cost": Column("Extra cost", meaning="Against the plan as it is."),
    "dearest_year": Column("Most in a year", meaning="The most that is paid in one year, without keeping satellites."),
    "option": Column("Option"),
    "action": Column("What it does"),
    "next_launch_date": Column("On"),
    "likely_finish": Column(
        "Likely finish",
        meaning="The date by which all launches have flown in four futures of five. A failed launch delays the others.",
    ),
    "empty_slot_days": Column(
        "Empty slot-days",
        0,
        "The expected days for which a satellite has failed and neither a replacement nor a spare stands in, added up "
        "over all slots. Only old satellites and spares fail here, and no launch slips; the Risk page adds the rest.",
    ),
    "connected_satellite_years": Column(
        "Satellite-years", 2, "The time that new satellites spend on the laser network, added up over all of them."
    ),
    "connected_satellite_rounds": Column(
        "Satellite-rounds", 2, "The satellites on the laser network after each launch, added up over all launches."
    ),
    "objective_value": Column("Net of empty slots", 2, "Satellite-years, less the weighted empty slots."),
    "first_connected_round": Column("Network from launch"),
    "safe": Column("Safe", meaning="It breaks nothing of the programme, and has no more than the accepted chance."),
    "proof": Column("Proof"),
    "breaks": Column("Breaks the programme"),
    # One option against another.
    "instead": Column("If this flies next instead"),
    "points_lost": Column(
        "Points lost",
        1,
        "A plan's score is what it aims for. A point is worth 1 % of the new satellites' time on the laser network. "
        "In the balanced plan, empty slots cost points too.",
    ),
    "same_launches": Column(
        "Same launches", 0, "Rounds with the same launch as in the current order, or the first row."
    ),
    "connected_change": Column("Change", 2, "In satellite-rounds, with the current order kept."),
    "replanned_satellite_rounds": Column("If planned anew", 2, IN_ROUNDS),
    "gain_over_historical": Column("Gain on historical", 2, IN_ROUNDS),
    "loss": Column("Loss", 2, IN_ROUNDS),
    "a4_change": Column("Change on relay", 2),
    "max_overrun_days": Column("Days allowed past design life", 0),
    # A round.
    "round": Column("Round"),
    "launch_date": Column("Date"),
    "service_date": Column("In service"),
    "earliest_date": Column("Earliest", meaning="If this launch and all before it fly as soon as they can."),
    "latest_safe_date": Column(
        "Latest safe",
        meaning="The last day within the accepted chance of too few and your limits. The order is kept, and the later "
        "launches move as far as they must.",
    ),
    "slack_days": Column("Slack (days)", 0, "Until the latest safe date. Below 0, the launch is too late already."),
    "satellites_before": Column("In place of"),
    "date_before": Column("Was on"),
    "planned_date": Column("Planned for"),
    "satellites": Column("Launch"),
    "norad_ids": Column("NORAD ids"),
    "flown": Column("Flown"),
    "moved_by": Column("Later than planned, because of"),
    "laser_satellites": Column("Laser satellites", meaning="The new satellites that have been launched so far."),
    "mean_subnetwork_size": Column("In the network", 2, "How many of them are joined to the ground, on average."),
    "mean_microwave_support": Column("Microwave contacts with old satellites", 1),
    "laser_links_per_satellite": Column("Links per satellite", 2),
    "mean_laser_delay_s": Column("Mean delay (s)", 2),
    "max_laser_delay_s": Column("Longest delay (s)", 2),
    "standing": Column("Standing"),
    "mean_size": Column("On the laser network", 2, "Satellites after this launch, on average."),
    "size_margin": Column("Against the chosen", 2),
    "mean_support": Column("Microwave contacts", 1),
    "support_margin": Column("Contacts against the chosen", 1),
    # Against the approved plan.
    "satellite": Column("Satellite"),
    "approved_date": Column("Approved for"),
    "days_later": Column("Days later", 0, "Below 0, it is earlier than approved."),
    "status": Column("Status", meaning="A satellite that was lost is launched again."),
    "figure": Column("Figure"),
    "as_approved": Column("Approved"),
    "at_present": Column("Now"),
    "change": Column("Change"),
    "step": Column("Step"),
    "points": Column("Change (percentage points)", 1),
    # A year.
    "year": Column("Year"),
    "spending": Column("Spending", is_money=True),
    "funding": Column("Funding", is_money=True),
    "balance": Column("Left at its end", is_money=True),
    # Failures.
    "chance_too_few_before": _share("Chance of too few, just before"),
    "chance_too_few_before_error": _share("Its standard error"),
    "chance_ever_too_few": _share("At some time so far"),
    "chance_too_few": _share("Just after"),
    "mean_in_service": Column("In service", 1),
    "chance_no_network": _share("Chance of no network"),
    "pdop_availability": _share("Users can navigate", places=2),
    "lost": Column("Without"),
    "kind": Column("Kind"),
    "size_change": Column("Change", 2),
    "size_doubt": Column("Could be higher by", 2),
    # A station.
    "name": Column("Station"),
    "latitude_deg": Column("Latitude (°)", 3, "North is positive."),
    "longitude_deg": Column("Longitude (°)", 3, "East is positive."),
    "altitude_m": Column("Height (m)", 0, "Empty: 0."),
    "min_elevation_deg": Column("Elevation mask (°)", meaning="Empty: the scenario's."),
    "max_links": Column("Feeder links", meaning="Those that it holds at once. Empty: the scenario's."),
}


def columns_with_values(table: Table, keys: Iterable[str]) -> dict[str, Column]:
    """Those of these columns in which some row says something."""
    return {key: COLUMNS[key] for key in keys if any(_says_something(row.get(key)) for row in table)}


def _says_something(cell: object) -> bool:
    return cell is not None and cell is not False and cell != ""
