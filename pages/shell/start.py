"""What the server does before its first visitor."""

import os
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from streamlit import cli_util, config, net_util
from streamlit.web.server import server_util

from core.base import LOOPBACK

from .results import warm_up


@asynccontextmanager
async def while_serving(_: object) -> AsyncIterator[None]:
    # Streamlit would ask a web service for this machine's address whenever a foreign page knocks. It has no setting.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    # Otherwise a foreign page could reach a private server under a name of its own (DNS rebinding).
    if config.get_option("server.address") in LOOPBACK and not config.get_option("server.allowedHosts"):
        config.set_option("server.allowedHosts", list(LOOPBACK))
    if os.environ.get("LAUNCHORDER_WARM_UP") != "0":
        threading.Thread(target=warm_up, daemon=True).start()
    if not config.get_option("server.headless"):
        cli_util.open_browser(server_util.get_url(config.get_option("browser.serverAddress")))
    yield
