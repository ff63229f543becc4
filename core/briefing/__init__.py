"""A recommendation for those who will never open the dashboard: as a page to print, and as a workbook."""

from .briefing import Briefing, briefing_files, report
from .sentences import PURPOSE, case_for, headline, reason_for_launch

__all__ = ["PURPOSE", "Briefing", "briefing_files", "case_for", "headline", "reason_for_launch", "report"]
