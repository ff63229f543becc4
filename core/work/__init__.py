"""Long work: in other processes, shared, with progress, and stoppable."""

from .board import Board, Request, Task
from .cluster import executor_for
from .executors import Executor, Failure, InProcessExecutor, LocalExecutor, all_or_none
from .processes import child_path, kill_children, kill_tree
from .slots import slot_folder, solver_slot
from .worker import WorkError

__all__ = [
    "Board",
    "Executor",
    "Failure",
    "InProcessExecutor",
    "LocalExecutor",
    "Request",
    "Task",
    "WorkError",
    "all_or_none",
    "child_path",
    "executor_for",
    "kill_children",
    "kill_tree",
    "slot_folder",
    "solver_slot",
]
