"""What another laser terminal on every satellite brings."""

from ..base import Row
from ..planning import Plan
from .jobs import Job, Outcome, Runner
from .results import Study, warnings_of

TERMINALS = (2, 3, 4)


def terminals_study(current: Plan, runner: Runner) -> Study:
    strategy = current.scenario.strategy
    jobs = {f"{count} terminals": Job(terminals=count, strategy=strategy, lasers=True) for count in TERMINALS}
    outcomes = runner.run(current.scenario, jobs)
    rows = tuple(_row(name, count, outcomes[name]) for count, name in zip(TERMINALS, jobs, strict=True))
    formed = [row for row in rows if row["mean_laser_delay_s"]]
    if not formed:
        return Study(rows, "No number of terminals gives a laser network.", warnings_of(outcomes))

    def each(column: str, style: str) -> str:
        return " / ".join(format(row[column], style) for row in formed)

    summary = (
        f"With {each('laser_terminals', 'd')} terminals, the plan reaches {each('connected_satellite_rounds', '.1f')} "
        "satellite-rounds (satellites on the laser network, added up over the launches), and "
        "the finished network has a mean delay to the ground of "
        f"{each('mean_laser_delay_s', '.2f')} s."
    )
    return Study(rows, summary, warnings_of(outcomes))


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
    }
