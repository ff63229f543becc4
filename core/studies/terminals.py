"""What another laser terminal on every satellite brings."""

from ..base import Progress, Row
from ..planning import Plan
from ..scenario import Strategy
from ..work import Executor
from .jobs import figure, job_for, run_jobs
from .results import Study, collect_warnings

TERMINALS = (2, 3, 4)


def terminals_study(current: Plan, strategy: Strategy, executor: Executor, progress: Progress) -> Study:
    jobs = {f"{count} terminals": job_for({}, terminals=count, strategy=strategy, lasers=True) for count in TERMINALS}
    outcomes = run_jobs(executor, current.scenario, jobs, progress)
    rows: tuple[Row, ...] = tuple(
        {
            "variant": name,
            "connected_satellite_rounds": figure(outcome, "planned", "connected"),
            "laser_terminals": count,
            "laser_links_per_satellite": figure(outcome, "lasers", "links_per_satellite"),
            "mean_laser_delay_s": figure(outcome, "lasers", "mean_delay_s"),
            "max_laser_delay_s": figure(outcome, "lasers", "max_delay_s"),
            "error": outcome.get("error"),
            "connected_satellite_years": figure(outcome, "planned", "years"),
        }
        for count, (name, outcome) in zip(TERMINALS, outcomes.items(), strict=True)
    )
    formed = {name: each for name, each in outcomes.items() if figure(each, "lasers", "mean_delay_s")}
    if not formed:
        return Study(rows, "No number of terminals gives a laser network.", collect_warnings(outcomes))
    connected = " / ".join(f"{each['planned']['connected']:.1f}" for each in formed.values())
    delays = " / ".join(f"{each['lasers']['mean_delay_s']:.2f}" for each in formed.values())
    summary = (
        f"With {' / '.join(name.split()[0] for name in formed)} terminals, the plan reaches {connected} connected "
        f"satellite-rounds, and the finished network has a mean delay to the ground of {delays} s."
    )
    return Study(rows, summary, collect_warnings(outcomes))
