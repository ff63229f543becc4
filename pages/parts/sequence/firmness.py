"""How firm the next launch of a whole-sequence plan is."""

from typing import Any

import streamlit as st

from core import Plan
from core.advice import NETWORK_TIE
from core.planning import objective_unit
from pages.shell import results
from pages.shell.frame import download_table
from pages.shell.text import A4_HELP, CHANCE_HELP, OVERRUN_HELP, SHARE_HELP, plain


def show_firmness(plan: Plan) -> None:
    study = results.next_launch_study(plan)
    st.markdown(plain(study.summary))
    if not (table := study.table()):
        return
    number, unit = st.column_config.NumberColumn, objective_unit(plan.scenario)
    columns: dict[str, Any] = {
        "next_launch": "Next launch",
        "loss": number("Loss", format="%.2f", help=f"Against this plan, in {unit}."),
        "network_share": number("On laser network", format="percent", step=0.001, help=SHARE_HELP),
        "worst_chance_too_few": number("Chance of too few", format="percent", step=0.001, help=CHANCE_HELP),
        "a4": number("On microwave relay", format="%.2f", help=A4_HELP),
        "worst_overrun_days": number("Days past design life", help=OVERRUN_HELP),
        "proof": "Proof",
    }
    shown = [column for column in columns if any(row[column] is not None for row in table)]
    st.dataframe(table, hide_index=True, height="content", column_order=shown, column_config=columns)
    st.caption(
        "Each row is the best whole plan found with that launch next. A plane has one row, with its best launch. "
        f"A loss of {NETWORK_TIE:g} or less counts as a tie. To choose one, press Set a limit, and fix the launch."
    )
    download_table(table, "next-launch.csv")
