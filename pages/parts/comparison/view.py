"""The verdict, the differences and the side-by-side charts of the Comparison page."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Evaluation, Plan
from core.advice import IN_A_SENTENCE, describe_against
from core.base import Table
from core.charts import order_lines, stacked_by_class, timeline_chart
from core.metrics import CLASSES, Difference, compare
from core.planning import OWN, RECOMMENDED
from core.risk import compare_service
from pages.shell import results
from pages.shell.frame import download_table
from pages.shell.legend import class_legend, show_legend
from pages.shell.text import MARKDOWN, NO_DATES

Shown = TypeVar("Shown")
STANDINGS = {1: "▲ Ahead", 0: "About equal", -1: "▼ Behind", None: "Not comparable"}


def _differences(ours: Evaluation, theirs: Evaluation) -> list[Difference]:
    connected, *rest = compare(ours, theirs)
    return [connected, *compare_service(ours.plan, theirs.plan), *rest]


def verdict(name: str, recommended: Evaluation, other: Evaluation) -> str:
    ours, theirs = results.scorecard(RECOMMENDED, recommended.plan), results.scorecard(name, other.plan)
    return describe_against(ours, theirs, "your order" if name == OWN else IN_A_SENTENCE[name], MARKDOWN)


def difference_table(evaluations: Mapping[str, Evaluation]) -> Table:
    return [
        {
            "Compared with": name,
            "Metric": each.metric.label,
            "Recommended": round(each.ours, each.metric.decimals),
            "Other": round(each.theirs, each.metric.decimals),
            "Difference": round(each.ours - each.theirs, each.metric.decimals) + 0.0 if each.is_like_for_like else None,
            "Recommended is": STANDINGS[None if other.plan.breaches else each.advantage],
            "Worse in rounds": f"{each.worse_rounds} of {each.rounds}" if each.rounds else None,
        }
        for name, other in evaluations.items()
        if name != RECOMMENDED
        for each in _differences(evaluations[RECOMMENDED], other)
    ]


def show_differences(table: Table) -> None:
    formats = {"Recommended": "%g", "Other": "%g", "Difference": "%+g"}
    columns = {name: st.column_config.NumberColumn(format=style) for name, style in formats.items()}
    st.dataframe(table, hide_index=True, height=min(38 + 35 * len(table), 430), column_config=columns, placeholder="")
    st.caption(
        "Where rounds are counted, a metric is taken over those in which both orders have a value for it. "
        "Otherwise it covers each order whole."
    )
    download_table(table, "differences.csv", "Download the differences (CSV)")


def show_stacks(tables: Mapping[str, Table], prefix: str, title: str) -> None:
    """A stacked chart for each order, two abreast, all on the same axes."""
    totals = [
        sum(cell for kind in CLASSES if isinstance(cell := row[prefix + kind], float))
        for table in tables.values()
        for row in table
    ]
    last_round = max(map(len, tables.values())) - 1
    show_legend(class_legend())
    for name, table, column in _two_abreast(tables):
        column.markdown(f"**{name}**")
        column.altair_chart(stacked_by_class(table, prefix, title, last_round, round(max(totals), 6)))


def show_timelines(plans: Mapping[str, Plan]) -> None:
    dated = {name: plan for name, plan in plans.items() if plan.worst_overrun_days is not None}
    if not dated:
        st.info(NO_DATES)
    for name, plan, column in _two_abreast(dated):
        column.markdown(f"**{name}**: worst overrun {plan.worst_overrun_days} days")
        column.altair_chart(timeline_chart(plan))
        with column.expander("Launches, dates and overruns"):
            shown = {
                "round": "Round",
                "satellites": "Launch",
                "launch_date": "Date",
                "overrun_days": "Overrun (days)",
                "flown": "Flown",
            }
            st.dataframe(plan.table(), hide_index=True, column_order=list(shown), column_config=shown)


def _two_abreast(by_order: Mapping[str, Shown]) -> Iterator[tuple[str, Shown, DeltaGenerator]]:
    for place, (name, shown) in enumerate(by_order.items()):
        if place % 2 == 0:
            columns = st.columns(2, gap="medium")
        yield name, shown, columns[place % 2]


def show_microwave_layer(tables: Mapping[str, Table]) -> None:
    if all(row["ranging_a1"] is None for table in tables.values() for row in table):
        st.info("No satellite ever depends on microwave relay, so there is no ranging or waiting to show.")
        return
    st.subheader("Whom the satellites on microwave relay (A4) range with", anchor=False)
    show_stacks(tables, "ranging_", "Partners per schedule cycle")
    st.caption(
        "The distinct microwave partners of an A4 satellite in one cycle (superframe), by the partner's class. "
        "Only A1 to A3, the anchors, lead to the ground. A round has no bar where no A4 satellite is left."
    )
    st.subheader("How long they wait for a relay", anchor=False)
    if all(row["mean_wait_s"] is None for table in tables.values() for row in table):
        st.info("No A4 satellite ever meets an anchor, so there is no waiting time to show.")
        return
    left, right = st.columns(2, gap="medium")
    left.altair_chart(order_lines(tables, "mean_wait_s", "Mean wait (s)"))
    right.altair_chart(order_lines(tables, "max_wait_s", "Longest wait (s)"))
    st.caption(
        "Time to the next microwave slot with an anchor. A line ends where no A4 satellite is left; those that meet "
        "no anchor at all are counted in the table above. Slots go to all pairs in turn (a Fair Contact Plan)."
    )
