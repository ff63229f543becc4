"""The sliders for the launch and the hour, and Play, which moves one of them on."""

import time

import streamlit as st

from core import Scenario

FRAME_S = 0.7
PLAYS = {"launch": "Play launches", "hour": "Play hours"}


def choose_moment(scenario: Scenario, rounds: int) -> tuple[int, int]:
    """The round and the state."""
    chosen, states = st.session_state, scenario.time.laser_states
    for key, first, count in (("launch", (rounds + 1) // 2, rounds + 1), ("hour", 0, states)):
        chosen[key] = (chosen.get(key, first) + (chosen.get("next_frame") == key)) % count
    chosen["next_frame"], state_h = None, scenario.time.laser_state_s / 3600
    left, right, play = st.columns([3, 3, 3], gap="medium", vertical_alignment="center")
    number = left.slider("After launch", 0, rounds, key="launch")
    state = right.select_slider(
        f"Hour (from {scenario.start_utc:%Y-%m-%d} 00:00 UTC)",
        range(max(states, 2)),
        format_func=lambda each: f"{each * state_h:g}",
        disabled=states == 1,
        key="hour",
    )
    with play.container(horizontal=True, gap="xsmall"):
        for key, label in PLAYS.items():
            is_playing = chosen.get("playing") == key
            st.button(
                "Pause" if is_playing else label,
                icon=":material/pause:" if is_playing else ":material/play_arrow:",
                key=f"play_{key}",
                on_click=chosen.update,
                kwargs={"playing": None if is_playing else key, "next_frame": None},
            )
    return number, state


def play_on() -> None:
    """Last on the page. The next frame follows only once this one is drawn, however long that took."""
    if playing := st.session_state.get("playing"):
        time.sleep(FRAME_S)
        st.session_state["next_frame"] = playing
        st.rerun()
