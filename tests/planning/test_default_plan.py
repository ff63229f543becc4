"""The default scenario against an independent implementation's figures."""

import pytest

from core.planning import explain_round, historical_order, score_order
from tests.support.scenarios import names_of

# Launch, mean size, mean support, historical size, historical size with the thresholds waived.
REFERENCE = [
    ("IGSO-2", 1, 145.7, 0, 0),
    ("M2 + M14", 2.810, 517.0, 0, 0),
    ("M8 + M21", 5, 925.4, 0, 0),
    ("M1 + M20", 7, 1269.3, 0, 0),
    ("M9 + M16", 9, 1518.6, 0, 0),
    ("IGSO-3", 10, 1568.8, 0, 0),
    ("M12 + M18", 12, 1700.7, 0, 0),
    ("M5 + M23", 14, 1774.3, 0, 0),
    ("M6 + M24", 16, 1751.2, 9, 17),
    ("M11 + M17", 18, 1670.1, 9, 19),
    ("G2", 19, 1622.3, 17.75, 20),
    ("M10 + M15", 21, 1425.6, 20.75, 21),
    ("M7 + M22", 23, 1169.1, 22.50, 23),
    ("M4 + M19", 25, 826.8, 24, 24),
    ("M3 + M13", 27, 435.1, 26, 26),
    ("G1", 28, 290.6, 28, 28),
    ("G3", 29, 145.9, 29, 29),
    ("IGSO-1", 30, 0, 30, 30),
]
LAUNCHES, SIZES, SUPPORTS, HISTORICAL_SIZES, WAIVED_SIZES = map(list, zip(*REFERENCE, strict=True))


def sizes(plan):
    return pytest.approx([each.mean_subnetwork_size for each in plan.rounds], abs=0.02)


def test_the_sequence_and_its_scores(default_plan):
    assert names_of(default_plan) == LAUNCHES
    assert sizes(default_plan) == SIZES
    assert [each.mean_microwave_support for each in default_plan.rounds] == pytest.approx(SUPPORTS, rel=0.003)
    assert default_plan.warnings == ()


def test_the_search_counts(default_plan):
    search = default_plan.search
    assert (search.candidates, search.admissible, search.evaluated, search.states_by_cbc) == (591, 455, 102, 0)


def test_the_historical_order(bds3):
    order = historical_order(bds3)
    assert sizes(score_order(bds3, order)) == HISTORICAL_SIZES
    assert sizes(score_order(bds3.changed(links={"thresholds": [[1, 1]]}), order)) == WAIVED_SIZES


def test_why_the_first_launch_is_a_feeder_satellite(default_plan):
    explanation = explain_round(default_plan, 1)
    (exclusion,) = explanation.excluded
    assert (explanation.ranked[0].launch, len(explanation.ranked)) == (default_plan.order[0], 6)
    assert len(exclusion.launches) == 3 * 28
    assert "needs 1 feeder link" in exclusion.reason


def test_alternatives_are_ranked_by_exact_score_with_ties_marked(default_plan):
    ranked = explain_round(default_plan, 7).ranked
    margins = [(each.size_margin, each.support_margin) for each in ranked]
    assert margins == sorted(margins, reverse=True)
    assert margins[0] == (0, 0)
    assert [each.as_good_as_tied for each in ranked] == [size == 0 and lead > -1.7 for size, lead in margins]
    runner_up = score_order(default_plan.scenario, (*default_plan.order[:6], ranked[1].launch)).rounds[-1]
    assert runner_up.mean_microwave_support == ranked[1].mean_support
