from dataclasses import replace

import pytest

from core import approve, report
from core.base import message
from tests.support.scenarios import handful, priced

# A4 less the page's margins.
PRINTED_HEIGHT_PX = (297 - 2 * 13) * 96 / 25.4


@pytest.mark.usefixtures("no_workers", "few_futures", "briefings_without_studies")
def test_the_signatures_stay_on_the_first_page_however_much_is_still_open(visit, one_day, monkeypatch):
    monkeypatch.setattr("core.briefing.page.images_of", lambda _: ({}, ()))
    approved = priced(handful(one_day), unit="bn yuan").with_programme(first_launch="2031-01-01", interval_days=300)
    lost = [{"launch_date": "2031-10-28", "satellites": ["M1", "M2"]}]
    now = approved.with_programme(launched=[["G1"]], lost=lost, as_of="2031-12-01").with_risk(degraded={"M7": 0.3})
    notes = [message("Not used: {items}.", items=f"{number} " + "column " * 16) for number in range(12)]
    briefing, page = report(now, approved=approve(approved), notes=notes), visit("about:blank")
    page.emulate_media(media="print")
    for language in ("en", "zh"):
        page.set_content(replace(briefing, language=language).html().decode())
        signatures = page.locator(".signatures").bounding_box()
        assert signatures["y"] + signatures["height"] < PRINTED_HEIGHT_PX, language
        assert "column" in page.inner_text("body")
