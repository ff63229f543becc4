"""Many plans at once."""

from .effort import is_long_study
from .results import Study
from .runner import StudyKind, study

__all__ = ["Study", "StudyKind", "is_long_study", "study"]
