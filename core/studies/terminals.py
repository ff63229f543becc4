"""What another laser terminal on every satellite brings."""

from ..base import Row, percent
from ..planning import Plan
from .jobs import Job, Outcome, Runner
from .results import Study, warnings_of

TERMINALS = (2, 3, 4)
# Of the time on the laser network. For less, nobody would add a terminal.
SMALL_SHARE = 0.001


def terminals_study(current: Plan, runner: Runner) -> Study:
    strategy = current.scenario.strategy
    jobs = {f"{count} terminals": Job(terminals=count, strategy=strategy, lasers=True) for count in TERMINALS}
    outcomes = runner.run(current.scenario, jobs)
    rows = tuple(_row(name, count, outcomes[name]) for count, name in zip(TERMINALS, jobs, strict=True))
    sentences = [_sentence(name, each) for name, each in outcomes.items()]
    summary = " ".join(filter(None, sentences)) or "No number of terminals gives a laser network."
    return Study(rows, summary, warnings_of(outcomes), _headline(outcomes))


def _headline(outcomes: dict[str, Outcome]) -> str:
    shares = {name: each.planned.network_share for name, each in outcomes.items() if each.planned}
    if not any(shares.values()):
        return ""
    fewest = next(name for name, share in shares.items() if share >= max(shares.values()) - SMALL_SHARE)
    return f"{fewest} are enough to keep new satellites on the laser network {percent(shares[fewest])} of the time."


def _sentence(name: str, outcome: Outcome) -> str | None:
    if not (outcome.planned and outcome.lasers and outcome.lasers.mean_laser_delay_s):
        return None
    return (
        f"With {name}, new satellites are on the laser network {percent(outcome.planned.network_share)} of the time, "
        f"and the finished network's mean delay to the ground is {outcome.lasers.mean_laser_delay_s:.2f} s."
    )


def _row(name: str, count: int, outcome: Outcome) -> Row:
    planned, lasers = outcome.planned, outcome.lasers
    return {
        "variant": name,
        "connected_satellite_rounds": planned.satellite_rounds if planned else None,
        "laser_terminals": count,
        "laser_links_per_satellite": lasers.laser_links_per_satellite if lasers else None,
        "mean_laser_delay_s": lasers.mean_laser_delay_s if lasers else None,
        "max_laser_delay_s": lasers.max_laser_delay_s if lasers else None,
        "error": outcome.error,
        "connected_satellite_years": planned.satellite_years if planned else None,
        "network_share": planned.network_share if planned else None,
    }
