"""What does the network look like after a given launch, at a given hour?"""

import streamlit as st

from core.base import _, message, message_in, sentences, translated
from core.charts import Snapshot
from core.planning import RECOMMENDED
from pages.parts.map.actions import offer_downloads, offer_solver_check
from pages.parts.map.globe import show_globe
from pages.parts.map.player import choose_moment, play_on
from pages.parts.map.view import SATELLITE, describe, describe_path, show_flat_map, show_map_legend
from pages.shell import results
from pages.shell.address import as_parameter, view_in_address
from pages.shell.frame import lead, open_page, say, show_warnings
from pages.shell.inputs import choose_satellite, choose_topology
from pages.shell.orders import available_orders, choose_order
from pages.shell.text import labels_of

FLAT = "flat-map"
VIEWS = {FLAT: message("Flat map"), "globe": message("Globe")}

scenario = open_page("map")
with st.container(gap="xsmall"):
    answer = st.container(gap="xxsmall")
    control_row = st.container(horizontal=True, vertical_alignment="center")
    legend, maps = st.container(), st.container()
with answer:
    orders = available_orders(scenario)

with control_row:
    number, state = choose_moment(scenario, max(len(each.order) for each in orders.values()))
    bound = view_in_address("tab", {each: each for each in VIEWS}, FLAT)
    view = st.segmented_control(
        _("View"), VIEWS, format_func=labels_of(VIEWS), required=True, label_visibility="collapsed", **bound
    )
    with st.popover(_("Orders"), key="map_orders", size="medium"):
        first = choose_order(_("Launch order"), orders)
        others = {name: each.label(name) for name, each in orders.items() if name != first}
        bound = view_in_address("beside", {as_parameter(each): each for each in others})
        second = st.selectbox(
            _("Beside it"),
            others,
            None,
            others.__getitem__,
            placeholder=translated(message_in("no order", "Nothing")),
            width=260,
            **bound,
        )
        bound = view_in_address(SATELLITE, {str(each.norad_id): at for at, each in enumerate(scenario.satellites)})
        picked = choose_satellite(_("Path of"), scenario, index=None, placeholder=_("No satellite"), width=260, **bound)
        topology = choose_topology(_("Links"), **view_in_address("links", {"steady": "steady"}, "shortest"))

names = [first, second] if second else [first]
snapshots = []
for name, column in zip(names, maps.columns(len(names)), strict=True):
    rules, order = orders[name]
    with answer:
        snapshot = Snapshot(results.network_after(rules, order[:number], topology), state, picked)
        who, how = describe(snapshot, order, number)
        if name == first:
            lead(who, how if names == [RECOMMENDED] else message("**{title}.** {text}", title=name, text=how))
        else:
            say(message("**{title}.** {text}", title=name, text=sentences(who, how)))
    with column:
        if second:
            say(f"**{translated(name)}**")
        if view == FLAT:
            show_flat_map(snapshot, name.split()[0], is_narrow=bool(second))
        else:
            show_globe(snapshot, name.split()[0])
        say(describe_path(snapshot))
        offer_downloads(snapshot.schedule, topology, name, len(order[:number]))
        offer_solver_check(snapshot, order[:number], name)
    snapshots.append(snapshot)

with legend:
    show_map_legend(snapshots, has_coverage=view == FLAT)
show_warnings(each for snapshot in snapshots for each in snapshot.schedule.warnings)
if not second:  # The next launch is the likeliest to be asked for.
    results.network_after.start(rules, order[: number + 1], topology)
play_on()
