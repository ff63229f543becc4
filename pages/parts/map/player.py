"""The sliders for the launch and the hour, and Play, which moves one of them on."""

import time

import streamlit as st

from core import Scenario

FRAME_S = 0.7
PLAYS = {"launch": "Play launches", "hour": "Play hours"}


def choose_moment(scenario: Scenario, rounds: int) -> tuple[int, int]:
    """The round and the state."""
    session = st.session_state
    states = scenario.time.laser_states
    state_h = scenario.time.laser_state_s / 3600
    _set_slider("launch", start=(rounds + 1) // 2, positions=rounds + 1)
    _set_slider("hour", start=0, positions=states)
    session["next_frame"] = None
    number = st.slider("After launch", 0, rounds, key="launch", width=230)
    _offer_to_play("launch")
    state = st.select_slider(
        "Hour",
        range(max(states, 2)),
        format_func=lambda each: f"{each * state_h:g}",
        disabled=states == 1,
        key="hour",
        width=230,
    )
    _offer_to_play("hour")
    return number, state


def _offer_to_play(key: str) -> None:
    is_playing = st.session_state.get("playing") == key
    st.button(
        "Pause" if is_playing else PLAYS[key],
        icon=":material/pause:" if is_playing else ":material/play_arrow:",
        key=f"play_{key}",
        on_click=st.session_state.update,
        kwargs={"playing": None if is_playing else key, "next_frame": None},
        size="medium",
    )


def _set_slider(key: str, start: int, positions: int) -> None:
    """One step on if it is playing, and back to 0 after its end."""
    position = st.session_state.get(key, start)
    if st.session_state.get("next_frame") == key:
        position += 1
    st.session_state[key] = position % positions


def play_on() -> None:
    """Last on the page. The next frame follows only once this one is drawn, however long that took."""
    if playing := st.session_state.get("playing"):
        time.sleep(FRAME_S)
        st.session_state["next_frame"] = playing
        st.rerun()
