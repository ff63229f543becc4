import os
import subprocess
import sys

from tests.support.files import ROOT, csv_rows


def test_the_installed_wheel_plans_and_reports_from_another_folder(tmp_path):
    """The dependencies are this environment's, so that the test needs no network."""

    def run(*command, **options):
        return subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE, **options).stdout

    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path / "dist", ROOT)
    (wheel,) = (tmp_path / "dist").glob("*.whl")
    run(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", tmp_path / "site", wheel)
    (command,) = (tmp_path / "site").glob("*/launchorder*")
    installed = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    rows = csv_rows(
        run(command, "plan", "data/examples/bds3-fleet.toml", "--days", "1", "--format", "csv", env=installed)
    )
    one_plane = ["--orbits", "data/examples/bds3-plane-a.tle", "--orbits-mode", "replace", "--feeders", "M1*"]
    run(command, "report", *one_plane, "--days", "1", "--language", "zh", "-o", "briefing.html", env=installed)
    assert len(rows) == 18
    assert "卫星不足概率" in (tmp_path / "briefing.html").read_text("utf-8")
