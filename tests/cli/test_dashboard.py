import http.client
import socket
from urllib.parse import urlsplit

import pytest

from core import cli
from core.cli.dashboard import streamlit_flags
from tests.support.processes import eventually
from tests.support.server import server_process


def handshake(address, host, origin):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
    upgrade["Sec-WebSocket-Key"] = "AAAAAAAAAAAAAAAAAAAAAA=="
    connection.request("GET", "/_stcore/stream", headers=upgrade | {"Host": host, "Origin": origin})
    status = connection.getresponse().status
    connection.close()
    return status


@pytest.mark.parametrize("by_streamlit", [False, True])
def test_the_server_refuses_foreign_names_asks_nobody_for_its_address_and_warms_its_caches(tmp_path, by_streamlit):
    # Any web request that the server made would arrive at this stand-in for a proxy.
    with socket.create_server(("127.0.0.1", 0)) as proxy:
        proxies = dict.fromkeys(["http_proxy", "https_proxy"], f"http://127.0.0.1:{proxy.getsockname()[1]}")
        with server_process(tmp_path, by_streamlit=by_streamlit, no_proxy="", NO_PROXY="", **proxies) as (_, address):
            assert handshake(address, "localhost", "http://localhost") == 101
            assert handshake(address, "rebound.invalid", "http://rebound.invalid") == 403
            assert handshake(address, "localhost", "http://foreign.invalid") == 403
            assert eventually(lambda: list(tmp_path.glob("cache/satellites-*.duckdb")))
        proxy.setblocking(False)
        with pytest.raises(BlockingIOError):
            proxy.accept()


def test_a_server_that_is_opened_to_others_answers_to_any_name(tmp_path):
    """Any address but the loopback names counts as open. This one still cannot be reached from elsewhere."""
    with server_process(tmp_path, "--server.address=127.1", by_streamlit=True, LAUNCHORDER_WARM_UP="0") as (_, address):
        assert handshake(address, "plans.example", "http://plans.example") == 101
        assert handshake(address, "plans.example", "http://foreign.invalid") == 403


def test_behind_a_proxy_a_given_name_is_answered_whether_or_not_the_host_is_rewritten(tmp_path):
    with server_process(tmp_path, "--allow-host", "plans.example", LAUNCHORDER_WARM_UP="0") as (_, address):
        assert handshake(address, "plans.example", "https://plans.example") == 101
        assert handshake(address, urlsplit(address).netloc, "https://plans.example") == 101
        assert handshake(address, "other.invalid", "https://other.invalid") == 403


def test_the_address_that_is_printed_is_the_one_that_listens():
    assert "--browser.serverAddress=192.0.2.7" in streamlit_flags(None, "192.0.2.7", [], browser=True)
    assert streamlit_flags(None, "0.0.0.0", [], browser=True) == ["--server.address=0.0.0.0"]


def test_a_star_in_an_argument_is_not_expanded_on_windows(monkeypatch):
    options = {}
    monkeypatch.setattr(cli, "build_app", lambda _: lambda **given: options.update(given))
    monkeypatch.setattr(cli.signal, "signal", lambda *_: None)
    cli.main()
    assert options["windows_expand_args"] is False
