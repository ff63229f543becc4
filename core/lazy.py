"""Lets a package import each of its parts on first use, so that a command loads only what it runs.

The package lists its imports under `if TYPE_CHECKING:`, where type checkers and editors read them.
This reads the same lines, so that no second list has to be kept in step.
"""

import ast
import importlib
import inspect
import sys
from collections.abc import Callable
from functools import cache


def on_first_use(package_name: str) -> Callable[[str], object]:
    """The package's `__getattr__`. No name that it exports may also be that of one of its modules."""

    def import_name(name: str) -> object:
        package = sys.modules[package_name]
        if name not in package.__all__:
            raise AttributeError(f"module {package_name!r} has no attribute {name!r}")
        value = getattr(importlib.import_module(_modules_by_name(package_name)[name], package_name), name)
        setattr(package, name, value)
        return value

    return import_name


@cache
def _modules_by_name(package_name: str) -> dict[str, str]:
    tree = ast.parse(inspect.getsource(sys.modules[package_name]))
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.level)
    return {alias.name: f".{node.module}" for node in imports for alias in node.names}
