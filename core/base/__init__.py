"""What every layer shares."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .choices import Engine, Policy, Topology
    from .errors import InputError, WorkError
    from .hosts import LOOPBACK
    from .progress import Progress, silent, usable_cores
    from .types import Cell, Floats, Ints, Mask, Row, Table
    from .version import VERSION
    from .words import PLAIN, Remark, Voice, counted, distinct_name, in_ranges, listed, natural_key, percent, suggestion
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "LOOPBACK",
    "PLAIN",
    "VERSION",
    "Cell",
    "Engine",
    "Floats",
    "InputError",
    "Ints",
    "Mask",
    "Policy",
    "Progress",
    "Remark",
    "Row",
    "Table",
    "Topology",
    "Voice",
    "WorkError",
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
