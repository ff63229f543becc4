"""What every layer shares."""

from .catalogues import LANGUAGE_NAMES, Language, catalogue_of
from .choices import Engine, Policy, Topology
from .errors import InputError, WorkError
from .hosts import LOOPBACK
from .messages import (
    LANGUAGE,
    Message,
    Remark,
    _,
    message,
    message_in,
    plural,
    sentences,
    speaking,
    together,
    translated,
)
from .progress import Progress, silent, usable_cores
from .types import Cell, Floats, Ints, Mask, Row, Table
from .version import VERSION
from .words import (
    PLAIN,
    Voice,
    amount,
    amount_that_suffices,
    counted,
    distinct_name,
    in_ranges,
    joined,
    listed,
    lower_first,
    natural_key,
    percent,
    suggestion,
    upper_first,
)
