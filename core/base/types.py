"""Names for arrays and for tables."""

from datetime import date, datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]

Cell = str | int | float | bool | date | datetime | None
Row = dict[str, Cell]
Table = list[Row]
