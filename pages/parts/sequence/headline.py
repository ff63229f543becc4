"""A plan's key figures, and any plan that beats it."""

import streamlit as st

from core import Plan
from core.base import counted
from pages.shell.text import GAIN_HELP, YEARS_HELP, plain


def show_key_figures(plan: Plan) -> None:
    first, years = plan.first_connected_round, plan.connected_satellite_years
    days, limit_days = plan.worst_overrun_days, plan.scenario.programme.max_overrun_days
    figures = [
        ("Next launch", plain(plan.next_launch or "None"), None, None),
        ("Network reaches the ground", f"Launch {first}" if first else "Never", None, None),
        (
            "Connected satellite-rounds",
            f"{plan.connected_satellite_rounds:.1f}",
            None if years is None else f"{years:.1f} satellite-years",
            f"{GAIN_HELP} {YEARS_HELP}",
        ),
        (
            "Worst overrun",
            "None known" if days is None else counted(days, "day"),
            "no limit set" if limit_days is None else f"limit {limit_days} days",
            "The longest that any satellite flies past its design life before it is replaced.",
        ),
    ]
    for column, (label, value, beside, meaning) in zip(st.columns(len(figures), border=True), figures, strict=True):
        column.metric(label, value, beside, "off", delta_arrow="off", help=meaning)
