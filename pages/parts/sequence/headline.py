"""The answer at the top of the Sequence page, and any plan that beats it."""

from collections.abc import Mapping

import streamlit as st

from core import Plan
from core.base import counted
from core.charts import HISTORICAL, OLDEST_FIRST
from core.planning import objective_unit
from pages.shell import results
from pages.shell.address import refusals_shown, switch_to
from pages.shell.text import GAIN_HELP, YEARS_HELP, plain

IN_A_SENTENCE = {HISTORICAL: "the historical order", OLDEST_FIRST: "oldest-first"}


def headline(plan: Plan, baselines: Mapping[str, Plan]) -> str:
    upcoming = _next_launch(plan)
    sentences = [f"Launch **{plain(upcoming)}** next." if upcoming else "All launches have flown."]
    if plan.first_connected_round is None:
        sentences.append("The laser network never reaches the ground, so this order is as good as any.")
    else:
        sentences += [_first_network(plan, baselines.get(HISTORICAL)), *_gains(plan, baselines)]
    return " ".join(sentences + _ageing(plan))


def _next_launch(plan: Plan) -> str:
    upcoming = plan.order[len(plan.scenario.programme.launched) :]
    return plan.scenario.names(upcoming[0]) if upcoming else ""


def _first_network(plan: Plan, historical: Plan | None) -> str:
    sentence = (
        f"The laser network reaches the ground with **launch {plan.first_connected_round}** of {len(plan.rounds)}"
    )
    if historical is None:
        return f"{sentence}. There is no historical order to compare with: not every satellite has a launch date."
    if historical.first_connected_round is None:
        return f"{sentence}; in the historical order it never does."
    return f"{sentence} (historical order: launch {historical.first_connected_round})."


def _gains(plan: Plan, baselines: Mapping[str, Plan]) -> list[str]:
    gains, caveats = [], []
    for name, other in baselines.items():
        if len(other.rounds) != len(plan.rounds):
            caveats.append(f"Totals do not compare with {IN_A_SENTENCE[name]}, which has {len(other.rounds)} launches.")
        elif other.objective_value:
            gain = plan.objective_value / other.objective_value - 1
            share = f"**{_share(abs(gain))} {'more' if gain > 0 else 'fewer'}** than" if gain else "**as many** as"
            gains.append(f"{share} {IN_A_SENTENCE[name]}")
    return [f"Over the whole programme it connects {' and '.join(gains)}.", *caveats] if gains else caveats


def _share(fraction: float) -> str:
    return f"{fraction:.0%}" if fraction >= 0.01 else f"{fraction:.1%}" if fraction >= 0.001 else "under 0.1%"


def _ageing(plan: Plan) -> list[str]:
    if (days := plan.worst_overrun_days) is None:
        return []
    if not days:
        which = "satellite" if all(each.launch_date for each in plan.scenario.satellites) else "dated satellite"
        in_time = f"Every {which} is replaced within its design life"
        return [f"{in_time}, on a calendar that is in the past." if _is_backdated(plan) else f"{in_time}."]
    oldest = next(
        satellite.name
        for each in plan.rounds
        for satellite, overrun in zip(each.satellites, each.overrun_days, strict=True)
        if overrun == days
    )
    return [f"In this order, {plain(oldest)} flies **{counted(days, 'day')}** past its design life."]


def _is_backdated(plan: Plan) -> bool:
    unflown = plan.rounds[len(plan.scenario.programme.launched) :]
    return any(each.launch_date and each.launch_date < plan.scenario.start_utc.date() for each in unflown)


def show_key_figures(plan: Plan) -> None:
    first, years = plan.first_connected_round, plan.connected_satellite_years
    days, limit_days = plan.worst_overrun_days, plan.scenario.programme.max_overrun_days
    figures = [
        ("Next launch", plain(_next_launch(plan) or "None"), None, None),
        ("Network reaches the ground", f"Launch {first}" if first else "Never", None, None),
        (
            "Connected satellite-rounds",
            f"{plan.connected_satellite_rounds:.1f}",
            None if years is None else f"{years:.1f} satellite-years",
            f"{GAIN_HELP} {YEARS_HELP}",
        ),
        (
            "Worst overrun",
            "No dates" if days is None else counted(days, "day"),
            "no limit set" if limit_days is None else f"limit {limit_days} days",
            "The longest that any satellite flies past its design life before it is replaced.",
        ),
    ]
    for column, (label, value, beside, meaning) in zip(st.columns(len(figures), border=True), figures, strict=True):
        column.metric(label, value, beside, "off", delta_arrow="off", help=meaning)


def offer_better_plans(plan: Plan) -> None:
    for place, offer in enumerate(results.better_plans(plan)):
        case, action = st.columns([6, 1], vertical_alignment="center")
        case.success(_case_for(offer, plan), icon=":material/trending_up:")
        if action.button("Adopt this plan", key=f"adopt_{place}", type="secondary" if place else "primary"):
            with refusals_shown():
                switch_to(offer.scenario, "The better plan is now the sequence.", strategy="horizon")


def _case_for(offer: Plan, plan: Plan) -> str:
    unit, days, now_days = objective_unit(plan.scenario), offer.worst_overrun_days, plan.worst_overrun_days
    overrun = f"**{counted(days or 0, 'day')}** of overrun" + (f" instead of {now_days:,}" if days != now_days else "")
    if f"{offer.objective_value:.2f}" == f"{plan.objective_value:.2f}" and (days or 0) < (now_days or 0):
        return f"Another order connects as much ({offer.objective_value:.2f} {unit}) with {overrun}."
    lead = f"{_share(offer.objective_value / plan.objective_value - 1)} more" if plan.objective_value else "more"
    sentence = f"Another order connects **{lead}** ({offer.objective_value:,.2f} {unit} to {plan.objective_value:,.2f})"
    return f"{sentence}." if days is None else f"{sentence}, with {overrun}."
