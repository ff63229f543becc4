from itertools import permutations

import numpy as np
import pytest

from core import plan
from core.programme import nearest_possible, standing_of
from core.reliability.dice import draw_luck
from core.reliability.futures import Futures
from core.reliability.manifest import Manifest
from tests.reference.calendar import is_legal
from tests.support.fleets import random_fleet

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


@pytest.mark.parametrize("seed", range(30))
def test_reacting_flies_the_launch_that_fills_most_of_those_after_which_every_limit_can_be_kept(bds3, seed):
    drawn = random_fleet(bds3, seed).changed(risk={"launch_failure": 0, "wearout_mean_years": 9})
    scenario, _ = nearest_possible(drawn)  # Some draws have limits that conflict.
    order = plan(scenario, strategy="greedy").order
    standing, manifest = standing_of(scenario), Manifest(scenario, order)
    legal = [each for each in permutations(manifest.launches) if is_legal(scenario, standing.flown + each)]
    futures = Futures(manifest, "react", next(draw_luck(manifest.odds, 40, seed)))
    flights = [()] * 40
    assert manifest.launches

    def empty_after(is_lost, launch):
        return standing.shortfalls(is_lost & ~np.isin(np.arange(len(is_lost)), launch)).sum()

    for date, attempt in enumerate(manifest.attempts):
        was_new, is_lost = futures.is_new.copy(), futures.is_lost(attempt.launch_day)
        futures.attempt_launch(attempt)
        for run, so_far in enumerate(flights):
            launch = tuple(np.flatnonzero(futures.is_new[run] & ~was_new[run]).tolist())
            allowed = {each[date] for each in legal if each[:date] == so_far}
            assert launch in allowed
            assert empty_after(is_lost[run], launch) == min(empty_after(is_lost[run], each) for each in allowed)
            flights[run] += (launch,)
