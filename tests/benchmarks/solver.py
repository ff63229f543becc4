"""The search against the algorithm as published, in which the solver alone scores every state."""

from core import load_scenario, plan

from .measure import Figure, cold_home, one_core, seconds


def solver_alone():
    """Over one day, since the solver takes minutes for the default week."""
    scenario = load_scenario().changed(time={"days": 1})
    with cold_home(), one_core():
        plan(scenario)
        fast_s, fast = seconds(lambda: plan(scenario), repeats=5)
        published_s, published = seconds(lambda: plan(scenario, engine="ilp"))
    assert fast.rounds == published.rounds
    yield Figure("the search, one core", fast_s, "s")
    yield Figure(
        f"{published.search.solver} alone, one core ({published.search.states_by_cbc:,} states)", published_s, "s"
    )
    yield Figure("speed-up", published_s / fast_s, "×", at_least=300)
