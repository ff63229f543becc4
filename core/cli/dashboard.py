"""Starts the Streamlit app."""

from pathlib import Path
from typing import Annotated

from typer import Option

APP = Path(__file__).resolve().parents[2] / "app.py"


def start_dashboard(
    port: Annotated[int | None, Option(min=1, max=65_535, help="Default: 8501, or the next free one.")] = None,
    host: Annotated[str | None, Option(help="Address to listen on. Default: this machine only.")] = None,
    browser: Annotated[bool, Option(help="Open a browser window, where there is a screen.")] = True,
) -> None:
    """Start the dashboard."""
    from streamlit.web import cli

    # What is not given here comes from .streamlit/config.toml beside the app.
    settings = {"port": port, "address": host, "headless": None if browser else "true"}
    flags = [f"--server.{name}={value}" for name, value in settings.items() if value is not None]
    cli.main(["run", str(APP), *flags], prog_name="streamlit")
