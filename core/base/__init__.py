"""What every layer shares."""

from .choices import Engine, Policy, Topology
from .errors import InputError, WorkError
from .hosts import LOOPBACK
from .progress import Progress, silent, usable_cores
from .types import Cell, Floats, Ints, Mask, Row, Table
from .version import VERSION
from .words import (
    PLAIN,
    Remark,
    Voice,
    amount,
    amount_that_suffices,
    counted,
    distinct_name,
    in_ranges,
    joined,
    listed,
    natural_key,
    percent,
    suggestion,
)
