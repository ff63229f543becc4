"""What another laser terminal on every satellite brings."""

from typing import NamedTuple

from ..base import Row, message, percent, sentences
from ..metrics.laser import LaserMetrics, laser_metrics
from ..options import Evaluator, Option
from ..planning import effort_for_hard_states, plan_effort
from ..programme import nothing_launched
from ..scenario import Scenario
from ..topologies import Network
from .jobs import Runner
from .results import Study, collect_warnings

TERMINALS = {message("{number} terminals", number=count): count for count in (2, 3, 4)}
# Of the time on the laser network. For less, nobody would add a terminal.
SMALL_SHARE = 0.001
COLUMNS = (
    *("variant", "connected_satellite_rounds", "laser_terminals", "laser_links_per_satellite", "mean_laser_delay_s"),
    *("max_laser_delay_s", "error", "connected_satellite_years", "network_share"),
)


class Equipped(NamedTuple):
    option: Option
    lasers: LaserMetrics
    """Once every satellite is replaced."""
    warnings: tuple[str, ...]

    def row(self) -> Row:
        return self.option.row() | vars(self.lasers)


def terminals_study(current: Option, runner: Runner) -> Study:
    variants = {name: current.scenario.with_terminals(count) for name, count in TERMINALS.items()}
    results = runner.run(_equipped, variants, sum(map(plan_effort, variants.values())))
    rows = tuple(results.row(name, COLUMNS, Equipped.row) | {"laser_terminals": TERMINALS[name]} for name in TERMINALS)
    said = [_sentence(name, each) for name, each in results.done.items() if each.lasers.mean_laser_delay_s]
    summary = sentences(*said) or message("No number of terminals gives a laser network.")
    warnings = {name: (*runner.notes_of(each.option), *each.warnings) for name, each in results.done.items()}
    return Study(rows, summary, collect_warnings(warnings), _headline(results.done))


def _equipped(exact: bool, scenario: Scenario) -> Equipped:
    option, network = Evaluator(exact=exact).planned(scenario), Network(scenario)
    links = network.round_of(~nothing_launched(scenario), effort=effort_for_hard_states(scenario, exact=exact))
    return Equipped(option, laser_metrics(network, links), links.warnings)


def _headline(done: dict[str, Equipped]) -> str:
    shares = {name: each.option.plan.network_share for name, each in done.items()}
    if not any(shares.values()):
        return ""
    fewest = next(name for name, share in shares.items() if share >= max(shares.values()) - SMALL_SHARE)
    return message(
        "{terminals} are enough to keep new satellites on the laser network {share} of the time.",
        terminals=fewest,
        share=percent(shares[fewest]),
    )


def _sentence(name: str, equipped: Equipped) -> str:
    return message(
        "With {terminals}, new satellites are on the laser network {share} of the time, "
        "and the finished network's mean delay to the ground is {delay_s:.2f} s.",
        terminals=name,
        share=percent(equipped.option.plan.network_share),
        delay_s=equipped.lasers.mean_laser_delay_s,
    )
