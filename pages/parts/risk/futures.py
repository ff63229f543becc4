"""The simulated futures: a first estimate at once, and the full one in its place when it is ready."""

from collections.abc import Mapping

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Scenario, Simulation
from core.charts import REACTING, at_risk_chart, band_chart, too_few_chart
from core.formats import to_csv
from core.planning import OLDEST_FIRST, NamedOrder, oldest_first_order
from core.risk import Policy, affordable_runs, compare_simulations
from pages.shell import results
from pages.shell.address import refusals_shown, switch_to
from pages.shell.frame import download_file, show_warnings
from pages.shell.text import plain

FULL_RUNS, FIRST_RUNS, FEWEST_RUNS = 2_000, 120, 4


def run_counts(scenario: Scenario, rounds: int) -> tuple[int, int]:
    """For the first estimate and for the full one, so that a large scenario takes about as long as the default."""
    return affordable_runs(scenario, rounds, FIRST_RUNS, FEWEST_RUNS), affordable_runs(scenario, rounds, FULL_RUNS)


def cases_for(scenario: Scenario, order: NamedOrder) -> dict[str, tuple[NamedOrder, Policy]]:
    cases: dict[str, tuple[NamedOrder, Policy]] = {order.name: (order, "keep")}
    if oldest := oldest_first_order(scenario):
        cases.setdefault(OLDEST_FIRST, (NamedOrder(OLDEST_FIRST, oldest), "keep"))
    return cases | {REACTING: (order, "react")}


def show_futures(
    scenario: Scenario, order: NamedOrder, runs: int, answer: DeltaGenerator, details: DeltaGenerator
) -> Simulation:
    """Simulates, with its progress where it is called, and then fills the two placeholders."""
    simulations = {name: results.simulate(scenario, *case, runs) for name, case in cases_for(scenario, order).items()}
    ours = simulations[order.name]
    with answer.container():
        st.markdown(_verdict(ours, simulations))
        st.caption(f"From {runs:,} simulated futures. ± is one standard error; a difference within two is not counted.")
        show_warnings(ours.warnings)
    with details.container():
        left, right = st.columns(2, gap="medium")
        keeping = {name: each for name, each in simulations.items() if name != REACTING}
        left.subheader("Satellites in service", anchor=False)
        left.altair_chart(band_chart(keeping, "in_service", "Satellites in service"))
        right.subheader("Laser network", anchor=False)
        right.altair_chart(band_chart(keeping, "subnetwork_size", "Satellites in the laser network"))
        st.caption("Lines are means, and bands hold nine futures in ten. The grey line is the number required.")
        left, right = st.columns(2, gap="medium")
        left.subheader("Chance of too few", anchor=False)
        left.altair_chart(too_few_chart(simulations))
        left.markdown(_gain_from_reacting(ours, simulations[REACTING]))
        right.subheader("Most likely to fail first", anchor=False)
        right.altair_chart(at_risk_chart(scenario, ours))
        table = [row for each in simulations.values() for row in each.table()]
        download_file("Download the risk by date (CSV)", to_csv(table), f"risk-{runs}-runs.csv")
    return ours


def _verdict(ours: Simulation, simulations: Mapping[str, Simulation]) -> str:
    sentences = [f"**{ours.order.name}**, flown as planned: {plain(ours.summary[0].lower() + ours.summary[1:])}"]
    if (oldest := simulations.get(OLDEST_FIRST)) and oldest is not ours:
        sentences.append(compare_simulations(ours, oldest, f"**oldest-first** (worst chance {_worst_chance(oldest)})"))
    worst_availability = ours.pdop_availability.mean(axis=0).min()
    return " ".join([*sentences, f"At worst, users can navigate {worst_availability:.2%} of the time."])


def _gain_from_reacting(keeping: Simulation, reacting: Simulation) -> str:
    return (
        "**Reacting** moves up the launch that fills the most empty slots. "
        f"Its worst chance is {_worst_chance(reacting)}. {compare_simulations(reacting, keeping, 'keeping the order')}"
    )


def _worst_chance(simulation: Simulation) -> str:
    return "{:.1%} ± {:.1%}".format(*simulation.worst_chance_too_few)


def offer_deadline(scenario: Scenario, simulation: Simulation) -> None:
    flown = len(scenario.programme.launched)
    round_of = {index: n for n, launch in enumerate(simulation.order.launches, 1) for index in launch if n > flown + 1}
    if not round_of:
        return
    likeliest_first = sorted(round_of, key=lambda index: -simulation.chance_failed_unreplaced[index])
    labels = {index: f"{scenario.satellites[index].name} (now round {round_of[index]})" for index in likeliest_first}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = st.selectbox("Give a satellite a deadline", labels, format_func=labels.__getitem__, width=280)
        number = st.number_input("By round", flown + 1, round_of[index], (flown + 1 + round_of[index]) // 2, width=140)
        chosen = st.button("Set the deadline and re-plan")
    if chosen:
        others = {name: n for name, n in scenario.programme.deadline_round if scenario.index_of(name, "") != index}
        name = scenario.satellites[index].name
        with refusals_shown():
            switch_to(
                scenario.with_programme(deadline_round=others | {name: number}), f"{name} now flies by round {number}."
            )
