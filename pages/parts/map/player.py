"""The sliders for the launch and the hour, and Play, which moves one of them on."""

import time
from typing import Any

import streamlit as st

from core import Scenario
from core.base import _, message, message_in, translated
from pages.shell.address import view_in_address
from pages.shell.history import set_parameters

FRAME_S = 0.7
PLAYS = {"launch": message("Play launches"), "hour": message("Play hours")}


def choose_moment(scenario: Scenario, rounds: int) -> tuple[int, int]:
    """The round and the state."""
    states, state_h = scenario.time.laser_states, scenario.time.laser_state_s / 3600
    number = st.slider(_("After launch"), 0, rounds, width=230, **_bound("launch", (rounds + 1) // 2, rounds + 1))
    _offer_to_play("launch")
    state = st.select_slider(
        _("Hour"),
        range(max(states, 2)),
        format_func=lambda each: f"{each * state_h:g}",
        disabled=states == 1,
        width=230,
        **_bound("hour", 0, states),
    )
    _offer_to_play("hour")
    st.session_state["next_frame"] = None
    return number, state


def _offer_to_play(key: str) -> None:
    def toggle() -> None:
        if playing := st.session_state.get("playing"):
            set_parameters({playing: str(st.session_state[playing])})
        st.session_state.update(playing=None if playing == key else key, next_frame=None)

    is_playing = st.session_state.get("playing") == key
    icon = ":material/pause:" if is_playing else ":material/play_arrow:"
    label = translated(message_in("playing", "Pause") if is_playing else PLAYS[key])
    st.button(label, f"play_{key}", on_click=toggle, icon=icon, size="medium")


def _bound(key: str, start: int, positions: int) -> dict[str, Any]:
    """A slider follows the address, but not while it plays: each frame would be a step in the browser's history."""
    position = st.session_state.get(key, start) + (st.session_state.get("next_frame") == key)
    bound = view_in_address(key, {str(each): each for each in range(positions)}, start)
    if st.session_state.get("playing") == key:
        st.session_state[key] = position % positions
    return bound


def play_on() -> None:
    """Last on the page. The next frame follows only once this one is drawn, however long that took."""
    if playing := st.session_state.get("playing"):
        time.sleep(FRAME_S)
        st.session_state["next_frame"] = playing
        st.rerun()
