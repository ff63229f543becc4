"""Long work: in other processes, shared, with progress, and stoppable."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .board import Board, Request, Task
    from .cluster import executor_for
    from .executors import Executor, Failure, InProcessExecutor, LocalExecutor, all_or_none
    from .processes import child_path, kill_children, kill_tree, resident_bytes
    from .slots import slot_folder, solver_slot
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "Board",
    "Executor",
    "Failure",
    "InProcessExecutor",
    "LocalExecutor",
    "Request",
    "Task",
    "all_or_none",
    "child_path",
    "executor_for",
    "kill_children",
    "kill_tree",
    "resident_bytes",
    "slot_folder",
    "solver_slot",
]
