from core import load_scenario, plan
from tests.support.files import SAMPLES

from .measure import Figure, cold_home, command_cost, one_core, seconds


def search():
    """The fast search against the algorithm as published. Takes some minutes."""
    scenario = load_scenario()
    with cold_home(), one_core():
        plan(scenario)
        fast_s, fast = seconds(lambda: plan(scenario), repeats=5)
        published_s, published = seconds(lambda: plan(scenario, engine="ilp"))
    assert fast.rounds == published.rounds
    yield Figure("search, one core", fast_s, "s")
    yield Figure(f"search with --engine ilp, one core ({published.search.states_by_cbc:,} states)", published_s, "s")
    yield Figure("speed-up", published_s / fast_s, "×", at_least=1000)


def plan_command():
    with cold_home():
        cold_s, cold_mb = command_cost("plan")
        warm_s, _ = command_cost("plan")
    yield Figure("plan, cold", cold_s, "s", at_most=4)
    yield Figure("plan, warm", warm_s, "s", at_most=1.5)
    yield Figure("plan, peak memory", cold_mb, "MB", at_most=500)


def evaluate_command():
    arguments = ["evaluate", "--order", "recommended", "--order", "historical"]
    with cold_home():
        yield Figure("evaluate, two orders, cold", command_cost(*arguments)[0], "s", at_most=15)
        yield Figure("evaluate, two orders, warm", command_cost(*arguments)[0], "s", at_most=3)


def sample_inputs():
    if not SAMPLES.exists():
        print("Skipped: the IGS and Galileo samples are not beside this checkout.")
        return
    galileo = ["--orbits", SAMPLES / "orbits" / "galileo-2026-08-22.tle", "--orbits-mode", "replace"]
    with cold_home():
        igs_s, _ = command_cost("plan", "--stations", SAMPLES / "stations" / "igs_network.csv")
        yield Figure("plan with the 513 IGS stations, cold", igs_s, "s", at_most=10)
        yield Figure("plan for Galileo, cold", command_cost("plan", *galileo)[0], "s", at_most=60)
