"""What particular losses do: to the laser network, and to those who navigate."""

import streamlit as st

from core import Scenario
from core.base import percent
from core.charts import service_chart, single_loss_chart
from core.planning import NamedOrder
from core.programme import standing_of
from core.reliability import set_effort
from pages.shell import results
from pages.shell.frame import download_table, say, show_warnings
from pages.shell.inputs import satellite_names
from pages.shell.text import plain

# In laser sets of the default scenario.
QUICK_LOSSES = 8_000


def show_single_losses(scenario: Scenario, order: NamedOrder) -> None:
    sets = len(order.launches) * len(scenario.satellites) / 2
    if sets * set_effort(scenario) > QUICK_LOSSES and not st.toggle("Work out the single losses (takes minutes)"):
        return
    losses = results.single_losses(scenario, order)
    st.markdown(plain(losses.summary))
    show_warnings(losses.warnings)
    if any(each.size_change for each in losses.losses):
        st.altair_chart(single_loss_chart(losses))
        exact = "Losses on which the effort ran out are drawn as small as they could be."
        exact = exact if any(each.size_doubt for each in losses.losses) else "Each cell is exact."
        st.caption(f"{exact} A satellite's row begins with its launch, and counts the satellite itself.")
    download_table(losses.table(), "single-losses.csv", "Download the single losses (CSV)")


def show_service(scenario: Scenario) -> None:
    names = satellite_names(scenario)
    failed = list(standing_of(scenario).empty_slots)
    lost = st.multiselect("Take these satellites out", names, failed, format_func=names.__getitem__, placeholder="None")
    service, limit = results.service_map(scenario, tuple(sorted(lost))), scenario.risk.pdop_limit
    mean = "" if service.mean_pdop is None else f" The mean PDOP is {service.mean_pdop:.2f}."
    say(
        f"With {len(names) - len(lost)} satellites, users can navigate "
        f"**{100 * service.availability.mean():.2f} %** of the time, and {percent(service.availability.min())} in the "
        f"worst place.{mean}"
    )
    outages, worst_pdop = "Time without service", "Worst PDOP"
    is_always_served = service.availability.min() == 1
    default = worst_pdop if is_always_served else outages
    view = st.segmented_control("Show", [outages, worst_pdop], default=default, required=True)
    st.altair_chart(service_chart(service, limit, worst=view == worst_pdop))
    st.caption(
        "PDOP is the factor by which the satellites' geometry magnifies ranging errors; lower is better. "
        f"Service means a PDOP of at most {limit:g}, with satellites above {scenario.risk.user_mask_deg:g}°. "
        "Land: Natural Earth."
    )
