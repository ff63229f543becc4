"""What does the network look like after a given launch, at a given hour?"""

import streamlit as st

from pages.parts.map import view
from pages.shell import results
from pages.shell.earth import FULL_WIDTH_PX
from pages.shell.frame import open_page, show_warnings
from pages.shell.orders import available_orders, waiver_switch
from pages.shell.text import plain

scenario = open_page("Map")
answer = st.container()
orders = available_orders(scenario)

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    first = st.selectbox("Launch order", orders, width=220)
    second = st.selectbox(
        "Beside it", [name for name in orders if name != first], None, placeholder="Nothing", width=220
    )
    waiver_switch(orders)
names = [first, second] if second else [first]
rounds = max(len(each.order) for each in orders.values())
state_h = scenario.time.laser_state_s / 3600
left, right = st.columns(2, gap="large")
number = left.slider("After launch", 0, rounds, (rounds + 1) // 2)
state = right.select_slider(
    f"Hour (from {scenario.start_utc:%Y-%m-%d} 00:00 UTC)",
    range(max(scenario.time.laser_states, 2)),
    format_func=lambda each: f"{each * state_h:g}",
    disabled=scenario.time.laser_states == 1,
)
view.show_map_legend()

for name, column in zip(names, st.columns(len(names)), strict=True):
    rules, order = orders[name]
    launches = order[:number]
    with column:
        launch_round = results.network_after(rules, launches)
        snapshot = view.Snapshot(launch_round, state)
        moment = f"after launch {len(launches)} ({plain(scenario.names(launches[-1]))})" if launches else "at the start"
        answer.markdown(f"{name}, {moment}: {view.summary(snapshot)}")
        width_px = FULL_WIDTH_PX // len(names) - 5
        ended = f", which ends at launch {len(order)}" if number > len(order) else ""
        start_utc = launch_round.geometry.state_start_utc(state)
        st.markdown(f"**{name}**{ended}, {start_utc:%Y-%m-%d %H:%M} UTC")
        view.show_in_space(snapshot, width_px, str(names.index(name)))
        view.show_on_ground(snapshot, width_px, str(names.index(name)))
        view.offer_link_schedule(launch_round, f"links-{name}-round-{len(launches)}.csv".lower().replace(" ", "-"))
        view.offer_solver_check(snapshot, launches, name)

orbit, _ = view.commonest_orbit(launch_round.geometry)
st.caption(
    "Drag to turn the globe, and point at anything for its details. Positions are at the middle of the state; "
    f"laser satellites are named. Coverage is for satellites at {orbit} height. "
    "Land: Natural Earth."
)
with answer:
    show_warnings(launch_round.warnings)
