"""The `launchorder` command. Each subcommand is `run` in the module of its name."""

import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ..base import VERSION, InputError, WorkError
from . import compare, dashboard, evaluate, links, plan, report, risk, stations, study, visibility

COMMANDS: dict[str, Callable[..., None]] = {
    "dashboard": dashboard.run,
    "plan": plan.run,
    "evaluate": evaluate.run,
    "visibility": visibility.run,
    "stations": stations.run,
    "study": study.run,
    "risk": risk.run,
    "links": links.run,
    "compare": compare.run,
    "report": report.run,
}

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for name, run in COMMANDS.items():
    app.command(name)(run)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"Launch Order {VERSION}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Plan the order in which to replace a constellation with laser-linked satellites."""


def main() -> None:
    # Leave by an exception, so that workers, solvers and scratch files are cleaned up on the way.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is not signal.SIG_IGN:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(128 + number))
    try:
        # On Windows, Typer would expand the * of --pick into file names.
        app(prog_name="launchorder", windows_expand_args=False)
    except (InputError, WorkError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
