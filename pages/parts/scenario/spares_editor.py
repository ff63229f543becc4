"""The spares in orbit, in a table."""

from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario
from core.base import counted
from core.scenario import Spare, pool_of, with_spares
from pages.shell.address import form_key, refusals_shown, switch_to
from pages.shell.inputs import records_of

COLUMN_TYPES: dict[str, Any] = {
    "name": str,
    "pool": object,
    "launch_date": "datetime64[s]",
    "norad_id": float,
    "failed": bool,
}


def edit_spares(scenario: Scenario) -> None:
    pools = {label: each for each in scenario.satellites if (label := pool_of(each))}
    st.caption(
        "A spare stands in at once for any failed satellite of its pool: one plane, or all geostationary slots. "
        "It is never replaced, and has no laser. To take spares from an orbit file, use the tab Orbit file."
    )
    rows = [
        spare.model_dump() | {"pool": pool_of(spare), "failed": index in scenario.failed}
        for index, spare in enumerate(scenario.spares, start=len(scenario.satellites))
    ]
    config = st.column_config
    columns: dict[str, Any] = {
        "name": "Name",
        "pool": config.SelectboxColumn("Pool", options=sorted(pools)),
        "launch_date": config.DateColumn("Launched", format="YYYY-MM-DD", help="Empty: counted as new."),
        "norad_id": config.NumberColumn("NORAD id", format="%d", step=1, help="Optional."),
        "failed": config.CheckboxColumn("Failed", default=False),
    }
    with st.form("spares", border=False):
        edited = st.data_editor(
            pd.DataFrame(rows, columns=list(COLUMN_TYPES)).astype(COLUMN_TYPES),
            key=form_key("spares", (scenario.spares, scenario.failed)),
            hide_index=True,
            num_rows="dynamic",
            placeholder="",
            column_config=columns,
        )
        applied = st.form_submit_button("Apply the spares", type="primary")
    if not applied:
        return
    with refusals_shown():
        spares, failed = [], []
        for number, row in enumerate(records_of(edited), start=1):
            if not any(row.values()):
                continue
            if not (row["name"] and row["pool"]):
                raise InputError(f"Spares, row {number}: a spare needs a name and a pool.")
            mate, day = pools[row["pool"]], row["launch_date"] and row["launch_date"].date()
            values = {"orbit": mate.orbit, "plane": "" if mate.orbit == "GEO" else mate.plane, "launch_date": day}
            spares.append(
                Spare.parse(values | {key: row[key] for key in ("name", "norad_id")}, f"Spares, row {number}")
            )
            failed += [spares[-1].name] if row["failed"] else []
        switch_to(with_spares(scenario, spares, failed), f"The scenario now has {counted(len(spares), 'spare')}.")
