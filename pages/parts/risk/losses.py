"""What particular losses do: to the laser network, and to those who navigate."""

import streamlit as st

from core import Scenario
from core.base import _, message, percent, sentences
from core.charts import service_chart, single_loss_chart
from core.planning import NamedOrder
from core.programme import standing_of
from core.reliability import set_effort
from pages.shell import results
from pages.shell.frame import download_table, note, say, show_warnings
from pages.shell.inputs import satellite_names
from pages.shell.text import labels_of, plain

# In laser sets of the default scenario.
QUICK_LOSSES = 8_000
SERVICE_VIEWS = {"outages": message("Time without service"), "worst_pdop": message("Worst PDOP")}


def show_single_losses(scenario: Scenario, order: NamedOrder) -> None:
    sets = len(order.launches) * len(scenario.satellites) / 2
    is_slow = sets * set_effort(scenario) > QUICK_LOSSES
    if is_slow and not st.toggle(_("Work out the single losses (takes minutes)"), key="run_single_losses"):
        return
    losses = results.single_losses(scenario, order)
    st.markdown(plain(losses.summary))
    show_warnings(losses.warnings)
    if any(each.size_change for each in losses.losses):
        st.altair_chart(single_loss_chart(losses))
        exact = _("Losses on which the effort ran out are drawn as small as they could be.")
        exact = exact if any(each.size_doubt for each in losses.losses) else _("Each cell is exact.")
        note(sentences(exact, _("A satellite's row begins with its launch, and counts the satellite itself.")))
    download_table(losses.table(), "single-losses.csv", _("Download the single losses (CSV)"))


def show_service(scenario: Scenario) -> None:
    names = satellite_names(scenario)
    failed = list(standing_of(scenario).empty_slots)
    key = f"taken_out_{hash(scenario)}"
    lost = st.multiselect(_("Take these satellites out"), names, failed, names.__getitem__, key, placeholder=_("None"))
    service, limit = results.service_map(scenario, tuple(sorted(lost))), scenario.risk.pdop_limit
    mean = "" if service.mean_pdop is None else _("The mean PDOP is {pdop:.2f}.", pdop=service.mean_pdop)
    answer = _(
        "With {satellites} satellites, users can navigate **{served:.2f} %** of the time, "
        "and {least} in the worst place.",
        satellites=len(names) - len(lost),
        served=100 * service.availability.mean(),
        least=percent(service.availability.min()),
    )
    say(sentences(answer, mean))
    is_always_served = service.availability.min() == 1
    default = "worst_pdop" if is_always_served else "outages"
    view = st.segmented_control(
        _("Show"),
        SERVICE_VIEWS,
        default=default,
        format_func=labels_of(SERVICE_VIEWS),
        key=f"service_view_{default}",
        required=True,
    )
    st.altair_chart(service_chart(service, limit, worst=view == "worst_pdop"))
    meaning = _(
        "PDOP is the factor by which the satellites' geometry magnifies ranging errors; lower is better. "
        "Service means a PDOP of at most {limit:g}, with satellites above {mask:g}°. Land: Natural Earth.",
        limit=limit,
        mask=scenario.risk.user_mask_deg,
    )
    st.caption(meaning)
