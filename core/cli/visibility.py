"""The `visibility` command."""

from ..scenario import Scenario
from ..visibility import ground_visibility_table, load_visibility
from . import options
from .output import progress_display, tell, warn, write_table
from .scenario_options import takes_scenario


@takes_scenario
def run(
    scenario: Scenario,
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    with progress_display() as progress:
        visibility = load_visibility(scenario, progress)
    write_table(ground_visibility_table(visibility), output_format, output)
    for path in visibility.files:
        if path.exists():
            tell(f"Cached in {path}")
    warn(visibility.warnings)
