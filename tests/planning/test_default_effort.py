"""The default effort proves ordinary programmes."""

import random

import pytest

from core import load_scenario, plan
from core.storage import DATA_FOLDER
from tests.support.files import CASES

# Of 300 seeds, the last two take most effort.
SEEDS = (*range(1, 13), 162, 249)


def mixture(fleet, seed):
    """More spares, failed and degraded satellites, kept satellites and a factory."""
    rng = random.Random(seed)
    models = rng.choices([each for each in fleet.satellites if each.orbit != "IGSO"], k=rng.choice([0, 1, 2, 3]))
    spares = [
        {"name": f"X{number}", "orbit": each.orbit, "plane": each.plane, "launch_date": "2026-06-01"}
        for number, each in enumerate(models)
    ]
    sick = rng.sample([each.name for each in fleet.satellites], 4)
    factory = load_scenario(DATA_FOLDER / "examples" / "bds3-factory.toml").deliveries if rng.random() < 0.5 else ()
    failed = sick[: rng.choice([0, 1, 2])]
    degraded = {name: rng.choice([0.2, 0.5]) for name in sick[2 : 2 + rng.choice([0, 1, 2])]}
    mixed = fleet.changed(spares=[*fleet.spares, *spares], deliveries=factory, time={"days": 1 if seed % 2 else 7})
    mixed = mixed.with_risk(out_of_service=failed, degraded=degraded)
    return mixed.with_programme(keep_replaced=rng.random() < 0.5, interval_days=rng.choice([90, 140, 140]))


def test_two_more_spares_do_not_lose_the_proof():
    assert plan(load_scenario(CASES / "scenarios" / "unproven.toml")).proof == "proven best"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mixture_of_ordinary_events_is_proven(fleet, seed):
    assert plan(mixture(fleet, seed)).proof == "proven best"
