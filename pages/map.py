"""What does the network look like after a given launch, at a given hour?"""

import streamlit as st

from core.programme import standing_of
from core.visibility import coverage_of
from pages.parts.map.actions import offer_downloads, offer_solver_check
from pages.parts.map.player import choose_moment, play_on
from pages.parts.map.scenes import show_in_space, show_map_legend, show_on_ground
from pages.parts.map.snapshot import Snapshot
from pages.shell import results
from pages.shell.earth import FULL_WIDTH_PX
from pages.shell.frame import open_page, show_warnings
from pages.shell.inputs import choose_satellite, choose_topology
from pages.shell.orders import available_orders, choose_order
from pages.shell.text import plain

SINGLE_SIDE_PX = 560

scenario = open_page("Map")
answer = st.container()
orders = available_orders(scenario)

with st.container(horizontal=True, vertical_alignment="bottom", gap="small"):
    first = choose_order("Launch order", orders, 170)
    others = [name for name in orders if name != first]
    second = st.selectbox(
        "Beside it", others, None, format_func=lambda each: orders[each].label(each), placeholder="Nothing", width=170
    )
    picked = choose_satellite("Path of", scenario, index=None, placeholder="No satellite", key="picked", width=170)
    topology = choose_topology("Links", "shortest")
names = [first, second] if second else [first]
number, state = choose_moment(scenario, max(len(each.order) for each in orders.values()))

# One order has its legend beside the globe; two have it below them.
globes = st.columns([1, 1] if second else [SINGLE_SIDE_PX, FULL_WIDTH_PX - SINGLE_SIDE_PX])
notes = st.container() if second else globes[1]
width_px = FULL_WIDTH_PX // len(names) - 5
flat_maps, exports = st.columns(len(names)), st.columns(len(names))

for place, name in enumerate(names):
    rules, order = orders[name]
    launches = order[:number]
    with answer:
        schedule = results.network_after(rules, launches, topology)
    snapshot = Snapshot(schedule, state, picked)
    moment = "at the start"
    if launches:
        flown = ", flown" if standing_of(scenario).is_flown(order, len(launches)) else ""
        moment = f"after launch {len(launches)} ({plain(scenario.names(launches[-1]))}{flown})"
    answer.markdown(f"{name}, {moment}: {snapshot.summary()}")
    ended = f", which ends at launch {len(order)}" if number > len(order) else ""
    with globes[place]:
        show_in_space(snapshot, min(width_px, SINGLE_SIDE_PX), str(place))
    with globes[place if second else 1]:
        st.markdown(f"**{name}**{ended}, {schedule.geometry.state_start_utc(state):%Y-%m-%d %H:%M} UTC")
        st.markdown(snapshot.describe_path())
    with flat_maps[place]:
        show_on_ground(snapshot, width_px, str(place))
    with exports[place]:
        offer_downloads(rules, launches, name)
        offer_solver_check(snapshot, launches, name)

with notes:
    show_map_legend()
    st.caption(f"Drag to turn the globe. Positions are halfway to the next step. {coverage_of(scenario).caption}")
with answer:
    show_warnings(schedule.warnings)
if len(names) == 1:  # The next launch is the likeliest to be asked for.
    results.network_after.start(rules, order[: number + 1], topology)
play_on()
