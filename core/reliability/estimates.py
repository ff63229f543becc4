"""A figure from random futures, with its standard error."""

import math
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask

# A difference counts from this many standard errors.
CLEAR_ERRORS = 2


class Estimate(NamedTuple):
    mean: float
    error: float
    """The standard error of the mean."""

    @classmethod
    def of(cls, by_run: Floats | Ints | Mask) -> "Estimate":
        return cls(float(by_run.mean()), float(by_run.std(ddof=1)) / math.sqrt(len(by_run)))

    @property
    def sign(self) -> int:
        """0 where chance could explain it."""
        return int(np.sign(self.mean)) if abs(self.mean) > CLEAR_ERRORS * self.error + 1e-9 else 0
