"""Starts the Streamlit app."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..base import LOOPBACK

APP = Path(__file__).resolve().parents[2] / "app.py"
EVERY_ADDRESS = ("0.0.0.0", "::")


def run(
    port: Annotated[int | None, Option(min=1, max=65_535, help="Default: 8501, or the next free one.")] = None,
    host: Annotated[str | None, Option(help="Address to listen on. Default: this machine only.")] = None,
    browser: Annotated[bool, Option(help="Open a browser window, where there is a screen.")] = True,
    allow_host: Annotated[
        list[str] | None, Option(metavar="NAME", help="Answer only to this name, and to localhost. Repeatable.")
    ] = None,
) -> None:
    from streamlit.web import cli

    cli.main(["run", str(APP), *streamlit_flags(port, host, allow_host or [], browser=browser)], prog_name="streamlit")


def streamlit_flags(port: int | None, host: str | None, names: list[str], *, browser: bool) -> list[str]:
    """What is not given here comes from .streamlit/config.toml beside the app."""
    settings = {"server.port": port, "server.address": host, "server.headless": None if browser else "true"}
    answers_to = [*LOOPBACK]
    if host and host not in EVERY_ADDRESS:
        answers_to.append(host)
        # This is the address that is printed and opened.
        settings["browser.serverAddress"] = f"[{host}]" if ":" in host else host
    flags = [f"--{name}={value}" for name, value in settings.items() if value is not None]
    if names:
        flags += [f"--server.allowedHosts={name}" for name in (*answers_to, *names)]
    # Behind a proxy that rewrites Host, only the page's origin still bears the name.
    return flags + [f"--server.corsAllowedOrigins=https://{name}" for name in names if "*" not in name]
