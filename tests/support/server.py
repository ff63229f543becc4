"""A real dashboard on loopback, and a real browser that can reach nothing else."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from core.formats import open_scenario
from pages.shell.text import unbroken

from .files import COMMAND, ROOT

# The last words that the Sequence page adds.
SEQUENCE_DONE = "would do as well"
IDLE = '[data-test-script-state="notRunning"]'
BROWSER_FLAGS = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    # Only the maps need the emulated graphics card. Drawing whole pages through it would take a core.
    "--disable-gpu-compositing",
    "--disable-gpu-rasterization",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
# Drawn in software, a spinner takes time from the server that it waits for.
NO_ANIMATIONS = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("*, ::before, ::after { animation-duration: 0s !important; transition-duration: 0s !important }");
    document.adoptedStyleSheets = [sheet];
}"""


def chromium_path():
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for_port(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server exited"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError(f"nothing listens on port {port}")


@contextmanager
def server_process(home, *flags, by_streamlit=False, folder=ROOT, **settings):
    """Yields a newly started server and its address."""
    port = free_port()
    start = [*COMMAND, "dashboard", "--port", str(port), "--no-browser"]
    if by_streamlit:
        start = [COMMAND[0], "-m", "streamlit", "run", "app.py", f"--server.port={port}", "--server.headless=true"]
    server = subprocess.Popen(
        [*start, *flags],
        cwd=folder,
        env={**os.environ, "LAUNCHORDER_HOME": str(home), **settings},
        stdout=subprocess.DEVNULL,
    )
    try:
        wait_for_port(port, server)
        yield server, f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait(30)


@contextmanager
def dashboard(home, **options):
    with server_process(home, **options) as (_, address):
        yield address


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=BROWSER_FLAGS)
        yield browser
        browser.close()


def new_visitor(browser, outside_requests, width=1366, height=768, locale="en-GB"):
    """A page with its own session. Requests that would leave this machine are blocked and listed."""
    page = browser.new_context(viewport={"width": width, "height": height}, locale=locale).new_page()
    page.add_init_script(NO_ANIMATIONS)
    page.set_default_timeout(90_000)

    # The resolver rules do the blocking. Routing would too, but it switches the browser's cache off.
    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            outside_requests.append(request.url)

    page.on("request", note)
    return page


def wait_for(page, text):
    """Until the text shows and the page has finished running."""
    page.get_by_text(unbroken(text)).first.wait_for()
    page.wait_for_selector(IDLE)


def count_clicks(page):
    """From now on. Gives the function that reads the count."""
    page.evaluate("""() => {
        window.clicks = 0;
        window.count ??= each => window.clicks += each.detail > 0;
        document.addEventListener("click", window.count, true);
    }""")
    return lambda: page.evaluate("window.clicks")


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).first.click()
    return started.value.path().read_bytes()


def upload(page, name, content):
    with page.expect_response(lambda response: response.request.method == "PUT"):
        page.locator("input[type=file]").first.set_input_files(
            {"name": name, "mimeType": "text/csv", "buffer": content}
        )
    page.wait_for_timeout(300)


def scenario_on(page):
    return open_scenario(page.url.partition("scenario=")[2][:20])
