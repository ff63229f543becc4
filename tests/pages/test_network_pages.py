import re

import pytest

from core.formats.library.store import save_scenario
from tests.support.widgets import PAPER, labelled, text_of


def test_the_map_sets_two_orders_side_by_side_and_checks_a_state(open_page):
    app = open_page("map", **PAPER)
    labelled(app.selectbox, "Beside it").select("Historical").run()
    assert "After launch 9 (M6 + M24), the laser network has 16 of 16 new satellites." in text_of(app)
    assert "Historical. After launch 9 (G1), the laser network has 9 of 17 new" in text_of(app)
    labelled(app.button, "Check this hour").click().run()
    assert "CBC agrees: 16 satellites" in text_of(app)
    labelled(app.slider, "After launch").set_value(0).run()
    assert "No new satellite has been launched" in text_of(app)


def test_resources_say_where_feeder_links_fall_short(open_page):
    app = open_page("resources", **PAPER)
    assert "are always enough" in text_of(app)
    labelled(app.selectbox, "Launch order").select("Historical").run()
    assert "are at times too few, in 13 rounds" in text_of(app)


def test_the_verdict_follows_the_waiver(open_page):
    app = open_page("comparison", **PAPER)
    assert "on the laser network over 99.9 % of the time against 72.3 %" in text_of(app)
    labelled(app.toggle, "Let one ground link").set_value(True).run()
    assert "no verdict against the historical order, which is scored by easier rules" in text_of(app)
    assert "against 72.3 %" not in text_of(app)


def test_an_order_that_stops_early_is_compared_as_far_as_it_goes(open_page):
    app = open_page("comparison", "every-metric", order="45807_45344_43683", **PAPER)
    assert all(words in text_of(app) for words in ("your order, which stops early.", "Up to round 3"))
    table = next(each.value for each in app.dataframe if "Metric" in each.value).set_index("Metric")
    assert table["Recommended is"]["Feeder links available"] == "▼ Behind"


@pytest.mark.parametrize(
    ("tab", "words"), [("ageing", "at most 1,881 days past"), ("microwave-relay", "wait for a microwave time slot")]
)
def test_the_other_charts_wait_behind_their_tabs(open_page, tab, words):
    assert words not in text_of(open_page("comparison"))
    assert words in text_of(open_page("comparison", tab))


def test_an_order_without_a_network_has_reasons_in_place_of_charts(open_page):
    app = open_page("resources", order="43001.43002")
    labelled(app.selectbox, "Launch order").select("Your order").run()
    assert "have no values, because no network reaches the ground" in text_of(app)


def test_the_sequence_page_never_needs_the_microwave_schedule(open_page, empty_home, one_day):
    unseen = save_scenario(one_day.changed(name="Not yet in the server's memory"))[0]
    assert "Replace IGSO-2 first" in text_of(open_page("sequence", scenario=unseen))
    assert list(empty_home.rglob("ground-*"))
    assert list(empty_home.rglob("schedule-*")) == []


def test_the_map_shows_a_picked_satellites_path_in_the_steady_topology(open_page, bds3):
    app = open_page("map", **PAPER)
    labelled(app.segmented_control, "Links").set_value("steady").run()
    labelled(app.selectbox, "Path of").set_value([each.name for each in bds3.satellites].index("M6")).run()
    assert re.search(r"M6 → .*(Sanya|Weinan|Kashi), with a delay of 0\.\d\d s", text_of(app))
    app.session_state["schedule_This plan"] = True
    assert "no schedule can have fewer than" in text_of(app.run())


def test_resources_set_the_two_topologies_side_by_side(open_page, one_day):
    text = text_of(open_page("resources", "re-pointing", scenario=save_scenario(one_day)[0]))
    found = re.search(r"re-points a laser (\S+) times .* do so (\S+) times.* fewer than (\S+)\.", text)
    steady, shortest, bound = (int(each.replace(",", "")) for each in found.groups())
    assert 0 < bound < steady < shortest / 5
