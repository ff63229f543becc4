from tests.support.files import launchorder
from tests.support.server import download, wait_for


def test_the_downloaded_sequence_equals_the_commands(visit, address):
    page = visit(address)
    wait_for(page, "How the search went")
    assert download(page, "Download the sequence") == launchorder("plan", "--format", "csv").stdout
