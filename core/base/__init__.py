"""What every layer shares."""

from .errors import InputError
from .hosts import LOOPBACK
from .progress import Progress, silent, usable_cores
from .types import Cell, Floats, Ints, Mask, Row, Table
from .version import VERSION
from .words import PLAIN, Remark, Voice, counted, distinct_name, in_ranges, listed, natural_key, percent, suggestion

__all__ = [
    "LOOPBACK",
    "PLAIN",
    "VERSION",
    "Cell",
    "Floats",
    "InputError",
    "Ints",
    "Mask",
    "Progress",
    "Remark",
    "Row",
    "Table",
    "Voice",
    "counted",
    "distinct_name",
    "in_ranges",
    "listed",
    "natural_key",
    "percent",
    "silent",
    "suggestion",
    "usable_cores",
]
