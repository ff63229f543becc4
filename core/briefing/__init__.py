"""A recommendation for those who will never open the dashboard: as a page to print, and as a workbook."""

from .briefing import Briefing, briefing_files, report
