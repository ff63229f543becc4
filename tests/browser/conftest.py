import os

import pytest
from playwright.sync_api import expect

from tests.support import server

# The browser fetches the code of each kind of element when it first draws one, well after the page has run.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="package", autouse=True)
def no_warm_up():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LAUNCHORDER_WARM_UP", "0")
        yield


@pytest.fixture(scope="package")
def browser():
    if not server.chromium_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no Chromium on the PATH")
    with server.chromium() as running:
        yield running


@pytest.fixture(scope="package")
def address(browser, shared_home):
    with server.dashboard(os.environ["LAUNCHORDER_HOME"]) as running:
        yield running


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. The test fails if any page asks for something from outside."""
    outside_requests, pages = [], []

    def open_address(url, **size):
        pages.append(server.new_visitor(browser, outside_requests, **size))
        pages[-1].goto(url)
        return pages[-1]

    yield open_address
    for page in pages:
        page.context.close()
    assert outside_requests == []
