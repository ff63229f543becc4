"""How long each link stays in view."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask


class Lives(NamedTuple):
    """Seen from one state. Both arrays have the shape of that state's visibility."""

    states_left: Ints
    """Within the window, this state included. 0 where the link is not visible now."""
    to_the_end: Mask
    """Visible from now until the window ends, so that nobody knows when it will be lost."""

    @property
    def visible(self) -> Mask:
        return self.states_left > 0

    @property
    def outlasts_this_state(self) -> Mask:
        return (self.states_left > 1) | self.to_the_end


def lives_by_state(visible: Mask) -> Iterator[Lives]:
    """One for each state of `visible`, shape (states, ...). A link's future is searched only as it comes into view."""
    states = len(visible)
    lost_in_state = np.zeros(visible.shape[1:], dtype=int)
    for state, visible_now in enumerate(visible):
        has_appeared = visible_now & (lost_in_state <= state)
        if has_appeared.any():
            future = visible[state:, has_appeared]
            lost_in_state[has_appeared] = np.where(future.all(axis=0), states, state + future.argmin(axis=0))
        yield Lives(np.maximum(lost_in_state - state, 0), lost_in_state == states)
