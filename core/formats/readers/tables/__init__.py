"""The one way in which a table is read, whatever it holds.

A file becomes a `SourceTable` of text cells. A `Kind` declares its fields, and guesses which column gives
which; the planner can correct that. The resulting `Mapped` table then accounts for itself: which columns
it used, which it did not, and what it assumed.
"""

from .fields import Columns, Field, Kind, Mapped, all_within, are_labels, columns_by_heading, unless_row_numbers
from .finding import MAX_TITLE_ROWS, find_table, has_numbers
from .opening import read_table
from .source import MAX_COLUMNS, NESTED, Record, SourceTable, check_width, table_of, wrong_width
