"""Many plans at once."""

from .results import Study
from .runner import StudyKind, study

__all__ = ["Study", "StudyKind", "study"]
