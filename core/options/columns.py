"""The heading, precision and meaning of each column, on every page and in the briefing."""

from collections.abc import Iterable
from typing import NamedTuple

from ..base import Table, message, message_in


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


IN_ROUNDS = message("In satellite-rounds.")
KEY_FIGURES = ("network_share", "worst_chance_too_few", "a4", "worst_overrun_days")
SLACK_COLUMNS = ("earliest_date", "latest_safe_date", "slack_days")
COLUMNS = {
    # An option.
    "order": Column(message_in("of launches", "Order")),
    "variant": Column(message("Variant")),
    "next_launch": Column(message("Next launch")),
    "launches": Column(message_in("how many", "Launches")),
    "network_share": _share(
        message_in("a share", "On the laser network"),
        message(
            "Of the time that new satellites are in orbit up to the last launch, the share in which laser links join "
            "them to a ground station. Only then do they get fast data return and precise timing. An order that "
            "launches more of them sooner can have more such time in all (satellite-years) at a lower share."
        ),
    ),
    "fleet_on_laser": _share(
        message("Fleet on laser"),
        message(
            "The share of all slots that is on the laser network, averaged up to an end date that all rows share. "
            "A programme that launches sooner has more."
        ),
    ),
    "worst_chance_too_few": _share(
        message("Chance of too few"),
        message(
            "The highest chance, just before new satellites enter service, that fewer satellites than required work. "
            "It is from simulated failures of satellites and launches, with the order kept. The Risk page has the "
            "assumptions."
        ),
    ),
    "a4": Column(
        message("On microwave relay"),
        2,
        message(
            "Satellites outside the laser network and out of sight of a station, averaged over all launches. "
            "They reach the ground by microwave relay, which means slower data and a worse clock."
        ),
    ),
    "worst_overrun_days": Column(
        message("Longest past design life (days)"),
        0,
        message("The longest that a working satellite flies past its design life before it is replaced."),
    ),
    "worst_chance_short_lifetimes": _share(
        message("If lifetimes are short"),
        message("The chance of too few with the same order, if satellites wear out 20 % sooner."),
    ),
    "cost": Column(
        message("Cost"),
        meaning=message(
            "All that is still to be paid: launches, planned spares, your other costs, and keeping satellites "
            "up to the end date. Rockets that may yet be lost are not in it."
        ),
        is_money=True,
    ),
    "extra_cost": Column(message("Extra cost"), meaning=message("Against the plan as it is.")),
    "dearest_year": Column(
        message("Most in a year"), meaning=message("The most that is paid in one year, without keeping satellites.")
    ),
    "option": Column(message("Option")),
    "action": Column(message("What it does")),
    "next_launch_date": Column(message_in("a date", "On")),
    "likely_finish": Column(
        message("Likely finish"),
        meaning=message(
            "The date by which all launches have flown in four futures of five. A failed launch delays the others."
        ),
    ),
    "empty_slot_days": Column(
        message("Empty slot-days"),
        0,
        message(
            "The expected days for which a satellite has failed and neither a replacement nor a spare stands in, added "
            "up over all slots. Only old satellites and spares fail here, and no launch slips; the Risk page adds the "
            "rest."
        ),
    ),
    "connected_satellite_years": Column(
        message("Satellite-years"),
        2,
        message("The time that new satellites spend on the laser network, added up over all of them."),
    ),
    "connected_satellite_rounds": Column(
        message("Satellite-rounds"),
        2,
        message("The satellites on the laser network after each launch, added up over all launches."),
    ),
    "objective_value": Column(
        message("Net of empty slots"), 2, message("Satellite-years, less the weighted empty slots.")
    ),
    "first_connected_round": Column(message("Network from launch")),
    "safe": Column(
        message("Safe"),
        meaning=message("It breaks nothing of the programme, and has no more than the accepted chance."),
    ),
    "proof": Column(message_in("of being best", "Proof")),
    "breaks": Column(message("Breaks the programme")),
    # One option against another.
    "instead": Column(message("If this flies next instead")),
    "points_lost": Column(
        message("Points lost"),
        1,
        message(
            "A plan's score is what it aims for. A point is worth 1 % of the new satellites' time on the laser "
            "network. In the balanced plan, empty slots cost points too."
        ),
    ),
    "same_launches": Column(
        message("Same launches"), 0, message("Rounds with the same launch as in the current order, or the first row.")
    ),
    "connected_change": Column(
        message_in("difference", "Change"), 2, message("In satellite-rounds, with the current order kept.")
    ),
    "replanned_satellite_rounds": Column(message("If planned anew"), 2, IN_ROUNDS),
    "gain_over_historical": Column(message("Gain on historical"), 2, IN_ROUNDS),
    "loss": Column(message_in("of score", "Loss"), 2, IN_ROUNDS),
    "a4_change": Column(message("Change on relay"), 2),
    "max_overrun_days": Column(message("Days allowed past design life"), 0),
    # A round.
    "round": Column(message("Round")),
    "launch_date": Column(message("Date")),
    "service_date": Column(message_in("a date", "In service")),
    "earliest_date": Column(
        message_in("a date", "Earliest"), meaning=message("If this launch and all before it fly as soon as they can.")
    ),
    "latest_safe_date": Column(
        message("Latest safe"),
        meaning=message(
            "The last day within the accepted chance of too few and your limits. The order is kept, and the "
            "later launches move as far as they must."
        ),
    ),
    "slack_days": Column(
        message("Slack (days)"), 0, message("Until the latest safe date. Below 0, the launch is too late already.")
    ),
    "satellites_before": Column(message("In place of")),
    "date_before": Column(message("Was on")),
    "planned_date": Column(message("Planned for")),
    "satellites": Column(message_in("its satellites", "Launch")),
    "norad_ids": Column(message("NORAD ids")),
    "flown": Column(message("Flown")),
    "moved_by": Column(message("Later than planned, because of")),
    "laser_satellites": Column(
        message("Laser satellites"), meaning=message("The new satellites that have been launched so far.")
    ),
    "mean_subnetwork_size": Column(
        message("In the network"), 2, message("How many of them are joined to the ground, on average.")
    ),
    "mean_microwave_support": Column(message("Microwave contacts with old satellites"), 1),
    "laser_links_per_satellite": Column(message("Links per satellite"), 2),
    "mean_laser_delay_s": Column(message("Mean delay (s)"), 2),
    "max_laser_delay_s": Column(message("Longest delay (s)"), 2),
    "standing": Column(message_in("of a candidate", "Standing")),
    "mean_size": Column(
        message_in("how many", "On the laser network"), 2, message("Satellites after this launch, on average.")
    ),
    "size_margin": Column(message("Against the chosen"), 2),
    "mean_support": Column(message("Microwave contacts"), 1),
    "support_margin": Column(message("Contacts against the chosen"), 1),
    # Against the approved plan.
    "satellite": Column(message("Satellite")),
    "approved_date": Column(message("Approved for")),
    "days_later": Column(message("Days later"), 0, message("Below 0, it is earlier than approved.")),
    "status": Column(
        message_in("of a launch", "Status"), meaning=message("A satellite that was lost is launched again.")
    ),
    "figure": Column(message_in("a measure", "Figure")),
    "as_approved": Column(message_in("a value", "Approved")),
    "at_present": Column(message_in("a value", "Now")),
    "change": Column(message_in("difference", "Change")),
    "step": Column(message_in("of a change", "Step")),
    "points": Column(message("Change (percentage points)"), 1),
    # A year.
    "year": Column(message("Year")),
    "spending": Column(message("Spending"), is_money=True),
    "funding": Column(message("Funding"), is_money=True),
    "balance": Column(message("Left at its end"), is_money=True),
    # Failures.
    "chance_too_few_before": _share(message("Chance of too few, just before")),
    "chance_too_few_before_error": _share(message("Its standard error")),
    "chance_ever_too_few": _share(message("At some time so far")),
    "chance_too_few": _share(message("Just after")),
    "mean_in_service": Column(message_in("how many", "In service"), 1),
    "chance_no_network": _share(message("Chance of no network")),
    "pdop_availability": _share(message("Users can navigate"), places=2),
    "lost": Column(message_in("what is lost", "Without")),
    "kind": Column(message_in("of a loss", "Kind")),
    "size_change": Column(message_in("difference", "Change"), 2),
    "size_doubt": Column(message("Could be higher by"), 2),
    # A station.
    "name": Column(message("Station")),
    "latitude_deg": Column(message("Latitude (°)"), 3, message("North is positive.")),
    "longitude_deg": Column(message("Longitude (°)"), 3, message("East is positive.")),
    "altitude_m": Column(message("Height (m)"), 0, message("Empty: 0.")),
    "min_elevation_deg": Column(message("Elevation mask (°)"), meaning=message("Empty: the scenario's.")),
    "max_links": Column(
        message("Feeder links"), meaning=message("Those that it holds at once. Empty: the scenario's.")
    ),
}


def columns_with_values(table: Table, keys: Iterable[str]) -> dict[str, Column]:
    """Those of these columns in which some row says something."""
    return {key: COLUMNS[key] for key in keys if any(_says_something(row.get(key)) for row in table)}


def _says_something(cell: object) -> bool:
    return cell is not None and cell is not False and cell != ""
