"""The approved plan: its snapshot and its file, what has changed since, and why the chance of too few has moved."""

from .changes import Changes, changes
from .files import (
    LastProgramme,
    keep_approval,
    kept_approvals,
    last_programme,
    open_approval,
    parse_approval,
    read_approval,
    remember_programme,
)
from .snapshot import Approval, approval_of, approve, refuse_another_constellation
from .steps import STEP_TITLES, Step, describe_steps, has_new_record, steps_in_short, steps_since
