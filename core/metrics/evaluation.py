"""Every metric of a launch order, round by round, over the whole window."""

from dataclasses import asdict, dataclass, field, replace

from ..base import Mask, Progress, Row, Table, Topology, message, silent
from ..planning import (
    GivenOrder,
    Plan,
    Round,
    effort_for_hard_states,
    known_scores,
    named_order,
    with_thresholds_waived,
)
from ..planning.scored_orders import scored_plan
from ..planning.scoring import Scorer
from ..programme import Order, laser_sets, still_failed
from ..scenario import Scenario
from ..subnetwork import Effort
from ..topologies import Changes, network_of
from ..visibility import load_visibility, refuse_too_large
from .classes import CLASSES, mean_class_counts, satellite_classes
from .laser import LaserMetrics, laser_metrics
from .microwave import Contacts, MicrowaveMetrics
from .schedule import load_schedule

TASK = message("Building each round's network")
BEFORE_ANY_LAUNCH = Round(0, (), (), 0, 0.0, 0.0)
COLUMNS = (
    *("round", "satellites", "norad_ids", "laser_satellites", "mean_subnetwork_size", "mean_microwave_support"),
    *(*CLASSES, "feeder_links_used", "feeder_links_available", "laser_links_per_satellite"),
    *("mean_laser_delay_s", "max_laser_delay_s", *(f"ranging_{kind}" for kind in CLASSES), "mean_wait_s", "max_wait_s"),
)


@dataclass(frozen=True)
class RoundMetrics:
    class_counts: tuple[float, ...]
    laser: LaserMetrics
    changes: Changes
    fewest_repointings: int | None
    members: Mask = field(compare=False, repr=False)
    is_failed: Mask = field(compare=False, repr=False)
    microwave: MicrowaveMetrics = field(default_factory=MicrowaveMetrics)


@dataclass(frozen=True, eq=False)
class Evaluation:
    plan: Plan
    metrics: tuple[RoundMetrics, ...]
    """From round 0, before any launch."""
    warnings: tuple[str, ...]

    def table(self) -> Table:
        """One row a round, with the columns of `launchorder evaluate`."""
        rounds = zip((BEFORE_ANY_LAUNCH, *self.plan.rounds), self.metrics, strict=True)
        return [self._row(launch_round, metrics) for launch_round, metrics in rounds]

    def laser_table(self) -> Table:
        """The same without the microwave columns."""
        microwave = asdict(MicrowaveMetrics())
        return [{column: cell for column, cell in row.items() if column not in microwave} for row in self.table()]

    def station_table(self) -> Table:
        """The mean number of feeder links at each station, by round."""
        scenario = self.plan.scenario
        return [
            {
                "round": launch_round.number,
                "station": station.name,
                "mean_links": load,
                "max_links": scenario.links_of(station),
                "flown": launch_round.is_flown,
            }
            for launch_round, metrics in zip((BEFORE_ANY_LAUNCH, *self.plan.rounds), self.metrics, strict=True)
            for station, load in zip(scenario.stations, metrics.laser.station_load, strict=True)
        ]

    def _row(self, launch_round: Round, metrics: RoundMetrics) -> Row:
        values = self.plan.row(launch_round) | dict(zip(CLASSES, metrics.class_counts, strict=True))
        values |= vars(metrics.laser) | asdict(metrics.microwave)
        del values["station_load"]
        return (
            dict.fromkeys(COLUMNS)
            | values
            | metrics.changes._asdict()
            | {"fewest_repointings": metrics.fewest_repointings, "flown": launch_round.is_flown}
        )


def labelled_row(row: Row, order_name: str) -> Row:
    """With an `order` column in its released place, before the columns that were added later."""
    later = (*Changes._fields, "fewest_repointings", "flown")
    return {column: cell for column, cell in row.items() if column not in later} | {"order": order_name} | row


def evaluate(
    scenario: Scenario,
    order: GivenOrder = "recommended",
    *,
    waive_thresholds: bool = False,
    topology: Topology = "shortest",
    progress: Progress = silent,
) -> Evaluation:
    """Every metric of a launch order, from round 0.

    Args:
        scenario: The constellation and stations on which the order is scored.
        order: "recommended", "historical", "oldest-first", a plan, or launches as lists of names or NORAD ids.
            Launches may stop early.
        waive_thresholds: Let one feeder link serve a network of any size.
        topology: Which links are held. "shortest" is the paper's; "steady" re-points seldom.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> [row["mean_subnetwork_size"] for row in evaluate(scenario, [["G3"], ["M1", "M2"]]).table()]
        [0.0, 1.0, 2.25]
    """
    refuse_too_large(scenario, with_schedule=True)
    _, launches, search_warnings = named_order(scenario, order, progress)
    rules = with_thresholds_waived(scenario) if waive_thresholds else scenario
    evaluation = add_microwave_metrics(evaluate_lasers(rules, launches, topology, progress), progress)
    return replace(evaluation, warnings=tuple(dict.fromkeys((*search_warnings, *evaluation.warnings))))


def evaluate_lasers(
    scenario: Scenario,
    order: Order,
    topology: Topology = "shortest",
    progress: Progress = silent,
    *,
    exact: bool = True,
) -> Evaluation:
    """All but the microwave metrics, whose schedule is slow to compute the first time."""
    network = network_of(scenario, progress)
    scorer = Scorer(known_scores(scenario), progress=progress, effort=effort_for_hard_states(scenario, exact=exact))
    for_dense = effort_for_hard_states(scenario, exact=exact)
    metrics, warnings = [], list[str]()
    for number, lasers in enumerate(laser_sets(network.graphs.satellites, (BEFORE_ANY_LAUNCH.launch, *order))):
        links = network.round_of(lasers, topology, progress, scorer.solve(lasers), for_dense)
        is_failed = still_failed(scenario, lasers)
        counts = tuple(mean_class_counts(satellite_classes(links.members, network.sees_station, is_failed)))
        use = laser_metrics(network, links)
        metrics.append(RoundMetrics(counts, use, links.changes, links.fewest_repointings, links.members, is_failed))
        warnings += links.warnings
        progress(TASK, number, len(order))
    if scorer.effort:
        scorer.effort = Effort(0)  # So that the scores stay those of the networks that were measured.
    scored = scored_plan(scenario, scorer, order)
    return Evaluation(scored, tuple(metrics), tuple(dict.fromkeys((*scored.warnings, *warnings))))


def add_microwave_metrics(evaluation: Evaluation, progress: Progress = silent) -> Evaluation:
    visibility = load_visibility(evaluation.plan.scenario, progress)
    contacts = Contacts(load_schedule(visibility, progress), visibility.scenario.time.slot_s)
    sees_station = visibility.sees_a_station()
    metrics = tuple(
        replace(each, microwave=contacts.measure(satellite_classes(each.members, sees_station, each.is_failed)))
        for each in evaluation.metrics
    )
    return replace(evaluation, metrics=metrics)
