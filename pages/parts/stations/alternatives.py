"""Several scenarios in one table and one chart."""

import streamlit as st

from core import Comparison
from core.base import _, message
from core.charts import launch_agreement_chart
from core.options import KEY_FIGURES
from pages.shell.frame import download_table, note, show_warnings
from pages.shell.labels import without_flags
from pages.shell.tables import show_results
from pages.shell.text import plain

ACROSS_CALENDARS = ("variant", "safe", "worst_chance_too_few", "fleet_on_laser", "likely_finish", "a4", "next_launch")


def show_alternatives(comparison: Comparison) -> None:
    table = comparison.table()
    if len({each.service_dates for each in comparison.options.values()}) > 1:
        show_results(table, ACROSS_CALENDARS)
    else:
        show_results(table, ["variant", *KEY_FIGURES, "next_launch"])
    # Below the table, where a long text can be read whole.
    for row in table:
        if row["error"]:
            st.error(plain(without_flags(str(row["error"]))))
        elif row["differs_in"]:
            name, differences = plain(str(row["variant"])), plain(str(row["differs_in"]))
            note(message("**{name}** differs from the first. {differences}.", name=name, differences=differences))
    if len(comparison.options) > 1:
        st.altair_chart(launch_agreement_chart([*comparison.options.values()]))
    show_warnings(comparison.warnings)
    download_table(table, "alternatives.csv", _("Download the comparison (CSV)"))
