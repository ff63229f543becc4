from concurrent.futures import ThreadPoolExecutor

import pytest

from core import InputError
from core.formats import keep_scenario, kept_scenarios, open_scenario, remove_kept, rename_kept, save_scenario

pytestmark = pytest.mark.usefixtures("empty_home")


def names():
    return [each.name for each in kept_scenarios()[0].values()]


def test_only_kept_scenarios_are_listed_and_links_outlast_them(bds3, one_day):
    save_scenario(bds3)
    entry = keep_scenario("../Plan 10", one_day, "horizon")
    (key,) = kept_scenarios()[0]
    assert rename_kept(key, "方案 2") == entry.model_copy(update={"name": "方案 2"})
    assert names() == ["方案 2"]
    remove_kept(key)
    assert names() == []
    assert open_scenario(entry.scenario_id) == one_day
    with pytest.raises(InputError, match="removed"):
        rename_kept(key, "Back")


def test_a_taken_name_replaces_nothing_and_a_repeat_adds_nothing(bds3, one_day):
    for name, scenario in [("Plan 10", bds3), ("Plan 2", bds3), ("Plan 2", one_day), ("Plan 2", bds3)]:
        keep_scenario(name, scenario, "greedy")
    assert names() == ["Plan 2", "Plan 2 (2)", "Plan 10"]
    with pytest.raises(InputError, match="cannot be empty"):
        keep_scenario("  ", bds3, "greedy")


def test_visitors_who_keep_at_once_lose_nothing(bds3):
    scenarios = [bds3.changed(time={"days": days}) for days in range(1, 17)]
    with ThreadPoolExecutor(16) as pool:
        list(pool.map(lambda each: keep_scenario("Mine", each, "greedy"), scenarios))
    assert {open_scenario(each.scenario_id) for each in kept_scenarios()[0].values()} == set(scenarios)


def test_a_damaged_entry_is_named_and_hides_no_other(bds3, empty_home):
    keep_scenario("Good", bds3, "greedy")
    (empty_home / "library" / "torn.json").write_text("{")
    assert names() == ["Good"]
    assert "torn.json" in kept_scenarios()[1][0]
