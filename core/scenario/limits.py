"""The sizes past which input is refused at once."""

MAX_FILE_BYTES = 5_000_000
# A whole catalogue may be brought as a fleet list.
MAX_FLEET_BYTES = 25_000_000
MAX_STATIONS = 2_000
MAX_SATELLITES = 400
MAX_DAYS = 31
MAX_MEMORY_BYTES = 4_000_000_000
MAX_CANDIDATES = 200_000
# Visibility takes a byte per laser state and pair; this is the largest scenario in hourly states.
MAX_PAIR_STATES = MAX_SATELLITES**2 * MAX_DAYS * 24
