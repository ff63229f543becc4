"""Which option is looked at, and what adopting it would change."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import streamlit as st

from core import Scenario
from core.advice import recommended_remedy, remedy_of
from core.base import Row, Table, _, together
from core.charts import PICKED_OPTION, spending_chart
from core.options import Kind, Option, Proposal, difference
from core.studies import input_differences
from pages.shell.frame import note, say
from pages.shell.remedies import offer_remedy
from pages.shell.tables import show_results
from pages.shell.text import labels_of, plain

MOST_ROWS = 7


class Choice:
    """One of some titles, chosen in a list, a table or a chart. A change of the scenario goes back to the default."""

    def __init__(self, name: str, scenario: Scenario, titles: Sequence[str], default: str) -> None:
        self.key, self._titles = f"{name}_{hash(scenario)}", titles
        chosen = st.session_state.get(self.key)
        # A chart gives bare text. The title that equals it is the one that can be translated.
        st.session_state[self.key] = next((each for each in titles if each == chosen), default)

    @property
    def title(self) -> str:
        return str(st.session_state[self.key])

    def ask(self, label: str) -> str:
        labels = labels_of({each: each for each in self._titles})
        return st.selectbox(label, self._titles, format_func=labels, key=self.key, placeholder="")

    def on_a_table(self) -> dict[str, Any]:
        def take() -> None:
            for row, _column in st.session_state[f"{self.key}_table"].selection.cells:
                st.session_state[self.key] = self._titles[row]

        return {"key": f"{self.key}_table", "on_select": take, "selection_mode": "single-cell"}

    def on_a_chart(self) -> dict[str, Any]:
        def take() -> None:
            for point in st.session_state[f"{self.key}_chart"].selection.get(PICKED_OPTION, ()):
                st.session_state[self.key] = point.get("title", self.title)

        return {"key": f"{self.key}_chart", "on_select": take}


def show_change(
    ours: Option, proposal: Proposal, end: date | None, choice: Choice, *, is_recommended: bool = False
) -> None:
    option = proposal.option
    remedy = (recommended_remedy if is_recommended else remedy_of)(ours, proposal, end)
    say(plain(remedy.text))
    if proposal.kind is Kind.LIBRARY and (differences := input_differences(ours.scenario, option.scenario)):
        note(plain(_("{differences}.", differences=together(differences, ". "))))
    if option.scenario != ours.scenario:
        offer_remedy(ours.scenario, remedy, _("Adopt: {option}", option=choice.title), f"{choice.key}_adopt")
    spending, launches = st.tabs([_("Spending by year"), _("The launches that change")], key=f"{choice.key}_tabs")
    if option.years:
        spending.altair_chart(spending_chart(option))
    else:
        spending.caption(_("Spending by year needs a calendar and all prices."))
    with launches:
        if rows := _changed_launches(ours, option):
            show_results(rows, rows[0], MOST_ROWS)
        else:
            st.caption(_("No launch changes."))


def _changed_launches(ours: Option, option: Option) -> Table:
    rows: Table = []
    for then, now in difference(ours, option).pairs:
        before, after = ours.scenario.names(then.launch), option.scenario.names(now.launch)
        if (before, then.launch_date) != (after, now.launch_date):
            row: Row = {"round": now.number, "satellites": after, "launch_date": now.launch_date}
            row["satellites_before"] = before if before != after else None
            row["date_before"] = then.launch_date if then.launch_date != now.launch_date else None
            rows.append(row)
    return rows
