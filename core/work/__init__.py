"""Long work: in other processes, shared, with progress, and stoppable."""

from .board import Board, Request, Task
from .cluster import executor_for
from .executors import REPORT_INTERVAL_S, Failure, InProcessExecutor, LocalExecutor, all_or_none, meanwhile
from .processes import child_path, kill_children, kill_tree, resident_bytes, run_confined
from .slots import slot_folder, solver_slot
from .worker import Worker
