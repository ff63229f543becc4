"""What every layer shares."""

from .errors import InputError
from .progress import Progress, silent, usable_cores
from .types import Cell, Floats, Ints, Mask, Row, Table
from .words import Remark, counted, listed, natural_key, suggestion

__all__ = [
    "Cell",
    "Floats",
    "InputError",
    "Ints",
    "Mask",
    "Progress",
    "Remark",
    "Row",
    "Table",
    "counted",
    "listed",
    "natural_key",
    "silent",
    "suggestion",
    "usable_cores",
]
