"""The tabs of the Comparison page."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Evaluation, Plan
from core.advice import IN_A_SENTENCE, describe_against
from core.base import Row, Table, _, listed, message, message_in, sentences, translated
from core.charts import order_lines, stacked_by_class, timeline_chart
from core.metrics import CLASSES, STANDINGS, labelled_row, metric_differences, schedule_effort
from core.options import Option
from core.planning import RECOMMENDED
from pages.shell import results
from pages.shell.address import address_with
from pages.shell.frame import download_table, lead, say, show_warnings, table_height_px
from pages.shell.history import go_to
from pages.shell.legend import class_legend, show_legend
from pages.shell.orders import ShownOrder
from pages.shell.text import FEEDER_HELP, NO_DATES, plain

Shown = TypeVar("Shown")
# In default scenarios. Past this, the first microwave schedule takes long enough to ask before starting it.
LONG_SCHEDULE = 2.5


class Evaluations(NamedTuple):
    by_order: dict[str, Evaluation]
    has_microwave: bool

    @property
    def tables(self) -> dict[str, Table]:
        return {
            name: each.table() if self.has_microwave else each.laser_table() for name, each in self.by_order.items()
        }


def show_verdicts(ours: Option, rivals: Sequence[Option]) -> None:
    """The first is the page's answer."""
    if not rivals:
        lead(_("Choose an order to compare with, or enter your own."))
    for place, theirs in enumerate(rivals):
        verdict, grounds = describe_against(ours, theirs, IN_A_SENTENCE[theirs.name])
        if place:
            say(f"**{plain(verdict)}** {plain(grounds)}")
        else:
            lead(verdict, plain(grounds))


def waiver_switch() -> None:
    effect = message(
        "With this on, those are waived for every order but this plan, as the published "
        "comparison seems to assume. It holds on the Map and Resources too."
    )
    label = _("Let one ground link serve any network size in the other orders")
    is_waived = bool(st.query_params.get("waive"))
    wants_waiver = st.toggle(
        label, is_waived, key=f"waive_{is_waived}", help=translated(sentences(FEEDER_HELP, effect))
    )
    if wants_waiver != is_waived:
        go_to(address_with(waive="1" if wants_waiver else ""), "")
        st.rerun()


def show_side_by_side(plans: Mapping[str, Plan]) -> None:
    rows: Table = []
    for number, rounds in enumerate(zip_longest(*(each.rounds for each in plans.values())), start=1):
        first = next(filter(None, rounds))
        label = _("{number} (flown)", number=number) if first.is_flown else str(number)
        row: Row = {_("Round"): label, _("Date"): str(first.launch_date or "")}
        for (name, plan), launch in zip(plans.items(), rounds, strict=True):
            row[translated(name)] = plan.scenario.names(launch.launch) if launch else None
        rows.append(row)
    st.dataframe(rows, hide_index=True, placeholder="", height=min(table_height_px(len(rows)), 670))


def evaluations_of(orders: Mapping[str, ShownOrder]) -> Evaluations:
    is_quick = schedule_effort(orders[RECOMMENDED].scenario) <= LONG_SCHEDULE
    has_microwave = is_quick or st.toggle(_("Add the microwave metrics (slow the first time)"), key="with_microwave")
    by_order = {name: results.laser_evaluation(*each) for name, each in orders.items()}
    if has_microwave:
        by_order = {name: results.add_microwave_metrics(each) for name, each in by_order.items()}
    show_warnings(note for each in by_order.values() for note in each.warnings if note not in each.plan.warnings)
    return Evaluations(by_order, has_microwave)


def show_metrics(evaluations: Evaluations) -> None:
    if len(evaluations.by_order) > 1:
        _show_differences(evaluations.by_order)
    rows = [
        labelled_row(row, name) | {"breaks": evaluations.by_order[name].plan.breaches}
        for name, table in evaluations.tables.items()
        for row in table
    ]
    download_table(rows, "comparison.csv", _("Download every metric by round (CSV)"))


def _show_differences(evaluations: Mapping[str, Evaluation]) -> None:
    table: Table = []
    for name, other in evaluations.items():
        if name != RECOMMENDED:
            no_yardstick: Row = {"Recommended is": STANDINGS[None]} if other.plan.breaches else {}
            rows = metric_differences(evaluations[RECOMMENDED], other)
            table += [{"Compared with": name, **row, **no_yardstick} for row in rows]
    number = st.column_config.NumberColumn
    columns: dict[str, Any] = {
        "Compared with": _("Compared with"),
        "Metric": _("Metric"),
        "Recommended": number(translated(RECOMMENDED), format="%g"),
        "Other": number(translated(message_in("order", "Other")), format="%g"),
        "Difference": number(_("Difference"), format="%+g"),
        "Recommended is": _("This plan is"),
        "Worse in rounds": _("Worse in rounds"),
    }
    height_px = min(table_height_px(len(table)), 600)
    shown = [{key: translated(cell) for key, cell in row.items()} for row in table]
    st.dataframe(shown, hide_index=True, height=height_px, column_config=columns, placeholder="")
    st.caption(
        _(
            "Where rounds are counted, a metric is taken over those in which both orders have a value for it. "
            "Otherwise it covers each order whole."
        )
    )
    download_table(table, "differences.csv", _("Download the differences (CSV)"))


def _show_stacks(tables: Mapping[str, Table], prefix: str, title: str) -> None:
    """A stacked chart for each order, two abreast, all on the same axes."""
    totals = [
        sum(cell for kind in CLASSES if isinstance(cell := row[prefix + kind], float))
        for table in tables.values()
        for row in table
    ]
    last_round = max(map(len, tables.values())) - 1
    show_legend(class_legend())
    for name, table, column in _two_abreast(tables):
        column.markdown(f"**{translated(name)}**")
        column.altair_chart(stacked_by_class(table, prefix, title, last_round, round(max(totals), 6)))


def show_timelines(plans: Mapping[str, Plan]) -> None:
    dated = {name: plan for name, plan in plans.items() if plan.worst_overrun_days is not None}
    if not dated:
        st.info(translated(NO_DATES))
    for name, plan, column in _two_abreast(dated):
        with column:
            say(
                message("**{order}**: at most {days:,} days past design life", order=name, days=plan.worst_overrun_days)
            )
            st.altair_chart(timeline_chart(plan))
    scenario = plans[RECOMMENDED].scenario
    if dated and (failed := [scenario.satellites[index].name for index in scenario.failed_satellites]):
        st.caption(_("Left out, since they have failed: {names}.", names=plain(listed(failed, 10))))


def _two_abreast(by_order: Mapping[str, Shown]) -> Iterator[tuple[str, Shown, DeltaGenerator]]:
    for place, (name, shown) in enumerate(by_order.items()):
        if place % 2 == 0:
            columns = st.columns(2, gap="medium")
        yield name, shown, columns[place % 2]


def show_microwave_layer(evaluations: Evaluations) -> None:
    tables = evaluations.tables
    st.subheader(_("How satellites reach the ground"), anchor=False)
    _show_stacks(tables, "", _("Satellites (mean)"))
    if not evaluations.has_microwave:
        return
    if all(row["ranging_a1"] is None for table in tables.values() for row in table):
        st.info(_("No satellite ever depends on microwave relay, so there is no ranging or waiting to show."))
        return
    st.subheader(_("Whom the satellites on microwave relay range with"), anchor=False)
    _show_stacks(tables, "ranging_", _("Partners per schedule cycle"))
    st.caption(
        _(
            "The distinct microwave partners of such a satellite in one cycle (superframe), by the partner's class. "
            "Only the first three classes lead to the ground. A round has no bar where none is on relay."
        )
    )
    st.subheader(_("How long they wait for a relay"), anchor=False)
    if all(row["mean_wait_s"] is None for table in tables.values() for row in table):
        st.info(_("No satellite on microwave relay ever meets one that reaches the ground, so no wait is shown."))
        return
    left, right = st.columns(2, gap="medium")
    left.altair_chart(order_lines(tables, "mean_wait_s", _("Mean wait (s)")))
    right.altair_chart(order_lines(tables, "max_wait_s", _("Longest wait (s)")))
    st.caption(
        _(
            "The wait for a microwave time slot with a satellite that reaches the ground. A line ends where no "
            "satellite is left on relay. Those that never meet such a partner are counted under Every metric. Time "
            "slots go to all pairs in turn (a Fair Contact Plan)."
        )
    )
