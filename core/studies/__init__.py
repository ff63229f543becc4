"""Many plans at once."""

from .effort import is_long_study, is_quick_to_plan
from .results import Study
from .runner import StudyKind, study

__all__ = ["Study", "StudyKind", "is_long_study", "is_quick_to_plan", "study"]
