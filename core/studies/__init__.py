"""Many plans at once."""

from .effort import is_long_study, is_quick_to_plan, plan_effort
from .results import Study, collect_warnings
from .runner import StudyKind, study

__all__ = ["Study", "StudyKind", "collect_warnings", "is_long_study", "is_quick_to_plan", "plan_effort", "study"]
