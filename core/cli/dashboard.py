"""Starts the Streamlit app."""

import os
import sys
import threading
from importlib import import_module
from pathlib import Path
from typing import Annotated

from typer import Option

APP = Path(__file__).resolve().parents[2] / "app.py"
LOOPBACK = ("localhost", "127.0.0.1", "::1")


def start_dashboard(
    port: Annotated[int | None, Option(min=1, max=65_535, help="Default: 8501, or the next free one.")] = None,
    host: Annotated[str | None, Option(help="Address to listen on. Default: this machine only.")] = None,
    browser: Annotated[bool, Option(help="Open a browser window, where there is a screen.")] = True,
    allow_host: Annotated[
        list[str] | None, Option(metavar="NAME", help="Answer only to this name, and to localhost. Repeatable.")
    ] = None,
) -> None:
    """Start the dashboard."""
    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit would ask a web service for this machine's address whenever a foreign page knocks. It has no setting.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)

    # What is not given here comes from .streamlit/config.toml beside the app.
    settings = {"port": port, "address": host, "headless": None if browser else "true"}
    flags = [f"--server.{name}={value}" for name, value in settings.items() if value is not None]
    names = allowed_hosts(host or os.environ.get("STREAMLIT_SERVER_ADDRESS"), allow_host or [])
    flags += [f"--server.allowedHosts={name}" for name in names]

    # The pages' own module, which in an installed package is not under this one, holds their results.
    sys.path.insert(0, str(APP.parent))
    if os.environ.get("LAUNCHORDER_WARM_UP") != "0":
        threading.Thread(target=import_module("pages.shell.results").warm_up, daemon=True).start()
    cli.main(["run", str(APP), *flags], prog_name="streamlit")


def allowed_hosts(address: str | None, names: list[str]) -> list[str]:
    """Empty where the configured loopback names serve. A server that is opened to others has names unknown here."""
    if names:
        return [*LOOPBACK, *names]
    return [] if address is None or address in LOOPBACK else ["*"]
