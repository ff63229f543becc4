"""Many plans at once."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .calendar import calendar_study, chance_by_start
    from .curve import overrun_curve, without_overrun_limit
    from .effort import is_long_study
    from .overrun import overrun_baselines, overrun_study
    from .results import Study, StudyKind, collect_warnings
    from .runner import STATION_STUDIES, study
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "STATION_STUDIES",
    "Study",
    "StudyKind",
    "calendar_study",
    "chance_by_start",
    "collect_warnings",
    "is_long_study",
    "overrun_baselines",
    "overrun_curve",
    "overrun_study",
    "study",
    "without_overrun_limit",
]
