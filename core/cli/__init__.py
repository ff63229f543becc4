"""The `launchorder` command. Each subcommand is `run` in the module of its name, which is imported only to run it."""

import importlib
import os
import signal
import sys
from collections.abc import Collection
from typing import Annotated

import typer

from ..base import VERSION, InputError, WorkError

COMMANDS = {
    "dashboard": "Start the dashboard.",
    "plan": "Print the recommended launch sequence.",
    "evaluate": "Print every metric of a launch order, round by round. Round 0 is before any launch.",
    "visibility": "Fill the cache, and print how often each satellite is in view of a station.",
    "stations": "Show how a ground-station list is read.",
    "study": "Run many plans to answer a what-if question.",
    "risk": "Print what a launch order risks when satellites and launches fail, date by date.",
    "links": "Print one round's link schedule, as a table of contacts, for Cesium, or as a contact plan.",
    "compare": "Plan the base scenario and each file, by default as whole sequences, and print them side by side.",
    "approve": "Write a snapshot of the plan: its scenario, order, dates and figures.",
    "changes": "Print what has changed since a plan was approved, or why its chance of too few has moved.",
    "report": "Write the briefing: a self-contained page to print, or a workbook.",
}


def build_app(loaded: Collection[str] = COMMANDS) -> typer.Typer:
    """The commands that are not `loaded` are only listed."""
    app = typer.Typer(
        help="Plan the order in which to replace a constellation with laser-linked satellites.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_take_version_flag)
    for name, summary in COMMANDS.items():
        run = importlib.import_module(f".{name}", __name__).run if name in loaded else lambda: None
        app.command(name, help=summary)(run)
    return app


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"Launch Order {VERSION}")
        raise typer.Exit


def _take_version_flag(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    pass


def __getattr__(name: str) -> typer.Typer:
    if name != "app":
        raise AttributeError(name)
    return build_app()


def main() -> None:
    # Our arrays are too small for a library's own threads, which take time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    app = build_app([word for word in sys.argv[1:] if word in COMMANDS][:1])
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
