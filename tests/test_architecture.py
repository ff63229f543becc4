import ast
import subprocess
import sys

import pytest

import core
from tests.support.files import ROOT

LAYERS = [
    "base",
    "storage",
    "work",
    "scenario",
    "visibility",
    "subnetwork",
    "programme",
    "planning",
    "topologies",
    "metrics",
    "reliability",
    "options",
    "advice",
    "formats",
    "studies",
    "approval",
    "charts",
    "briefing",
    "cli",
]
MODULES = [path for path in sorted((ROOT / "core").rglob("*.py")) if path.parent.name != "core" or path.stem in LAYERS]


def forbidden_imports(source, parts):
    """`parts` is the module's path below core, without its ending."""
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.level:
            if node.level == len(parts):
                layer = (node.module or node.names[0].name).split(".")[0]
                if layer not in LAYERS[: LAYERS.index(parts[0])]:
                    found.append(layer)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            package = (getattr(node, "module", None) or node.names[0].name).split(".")[0]
            # The dashboard command starts Streamlit, and is the one place that may name it.
            if package in ("core", "pages", "launchorder") or (package == "streamlit" and parts[-1] != "dashboard"):
                found.append(package)
    return found


def test_each_layer_imports_only_from_earlier_ones():
    offences = {
        path.name: found
        for path in MODULES
        if (found := forbidden_imports(path.read_text("utf-8"), path.relative_to(ROOT / "core").with_suffix("").parts))
    }
    assert MODULES
    assert offences == {}


@pytest.mark.parametrize("line", ["from ..planning import plan", "import streamlit", "from core.base import Mask"])
def test_the_layer_check_notices_an_offence(line):
    assert forbidden_imports(line, ("visibility", "cache"))


def test_pages_import_from_packages_and_from_no_other_pages_parts():
    for path in (ROOT / "pages").rglob("*.py"):
        own_parts = f"pages.parts.{path.stem if path.parent.name == 'pages' else path.parent.name}"
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            module = getattr(node, "module", None) or ""
            if module.startswith("core.") and module != "core.storage":
                assert (ROOT / module.replace(".", "/")).is_dir(), (path, module)
            if module.startswith("pages.parts."):
                assert module.startswith(own_parts), (path, module)


def test_the_api_shows_itself():
    assert set(core.__all__) <= set(dir(core))


def test_a_plan_loads_no_library_of_charts_or_pages():
    program = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from core.cli import main; main()"
    output = subprocess.check_output([sys.executable, "-c", program, "plan", "--days", "1"], cwd=ROOT, text=True)
    imported = output.splitlines()[-1].split()
    assert "duckdb" in imported
    assert {"altair", "streamlit", "distributed"}.isdisjoint(imported)
