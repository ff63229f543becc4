"""The spares in orbit, in a table."""

from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario
from core.base import _, counted, message
from core.scenario import Satellite, Spare, pool_of, with_spares
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.inputs import records_of
from pages.shell.notices import refusals_shown
from pages.shell.text import labels_of

COLUMN_TYPES: dict[str, Any] = {
    "name": str,
    "pool": object,
    "launch_date": "datetime64[s]",
    "norad_id": float,
}


def edit_spares(scenario: Scenario) -> None:
    pools = {label: each for each in scenario.satellites if (label := pool_of(each))}
    st.caption(
        _(
            "A spare stands in at once for any failed satellite of its pool: one plane, or all geostationary slots. "
            "It is never replaced, and has no laser. To take spares from an orbit file, use the tab Orbit file."
        )
    )
    rows = [spare.model_dump() | {"pool": pool_of(spare)} for spare in scenario.spares]
    config = st.column_config
    columns: dict[str, Any] = {
        "name": _("Name"),
        "pool": config.SelectboxColumn(
            _("Stands in for"), options=sorted(pools), format_func=labels_of({each: each for each in pools})
        ),
        "launch_date": config.DateColumn(
            _("Launch date"),
            format="YYYY-MM-DD",
            help=_("With a date still ahead, it stands in from then. Empty: counted as new."),
        ),
        "norad_id": config.NumberColumn(_("NORAD id"), format="%d", step=1, help=_("Optional.")),
    }
    draft = Draft("the spares", "scenario", scenario.spares)
    table = pd.DataFrame(rows, columns=list(COLUMN_TYPES)).astype(COLUMN_TYPES)
    edited = records_of(draft.table("spares", table, num_rows="dynamic", column_config=columns))
    if not draft.apply_button(_("Apply the spares"), is_changed=edited != records_of(table)):
        return
    with refusals_shown():
        spares = [_spare_of(row, number, pools) for number, row in enumerate(edited, start=1) if any(row.values())]
        outcome = message("The scenario now has {spares}.", spares=counted(len(spares), "spare"))
        change_to(with_spares(scenario, spares), outcome)
        draft.finish()


def _spare_of(row: dict[str, Any], number: int, pools: dict[str, Satellite]) -> Spare:
    """`pools` has a satellite of each."""
    if not (row["name"] and row["pool"]):
        raise InputError(
            message("Spares, row {number}: a spare needs a name, and what it stands in for.", number=number)
        )
    mate = pools[row["pool"]]
    day = row["launch_date"].date() if row["launch_date"] else None
    values = {"orbit": mate.orbit, "plane": "" if mate.orbit == "GEO" else mate.plane, "launch_date": day}
    place = message("Spares, row {number}", number=number)
    return Spare.parse(values | {key: row[key] for key in ("name", "norad_id")}, place)
