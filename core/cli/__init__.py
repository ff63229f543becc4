"""The `launchorder` command."""

import gc
import signal
import sys

import typer

from ..base import InputError
from ..work import WorkError
from . import commands, dashboard, decide, links, risk
from .output import tell

app = typer.Typer(
    help="Plan the order in which to replace a constellation with laser-linked satellites.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("dashboard")(dashboard.start_dashboard)
app.command("plan")(commands.plan_command)
app.command("evaluate")(commands.evaluate_command)
app.command("visibility")(commands.visibility_command)
app.command("stations")(commands.stations_command)
app.command("study")(commands.study_command)
app.command("risk")(risk.risk_command)
app.command("links")(links.links_command)
app.command("compare")(decide.compare_command)
app.command("report")(decide.report_command)


def main() -> None:
    gc.freeze()  # All that was imported stays, and searching it for garbage would slow every command and its exit.
    # Leave by an exception, so that workers, solvers and scratch files are cleaned up on the way.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is not signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    try:
        # On Windows, Typer would expand the * of --pick into file names.
        app(prog_name="launchorder", windows_expand_args=False)
    except (InputError, WorkError) as error:
        tell(f"Error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
