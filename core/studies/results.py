"""What every study gives."""

from dataclasses import dataclass
from typing import Any

from ..base import Row, Table, listed


@dataclass(frozen=True)
class Study:
    rows: tuple[Row, ...]
    """Each begins with `variant` and `connected_satellite_rounds`, and has an `error`."""
    summary: str
    warnings: tuple[str, ...]

    def table(self) -> Table:
        """One row a variant, with the columns of `launchorder study`."""
        return [dict(row) for row in self.rows]


def collect_warnings(outcomes: dict[str, dict[str, Any]]) -> tuple[str, ...]:
    """Each once: plainly if all variants share it, otherwise under the names of those that have it."""
    variants_by_warning: dict[str, list[str]] = {}
    for variant, outcome in outcomes.items():
        for warning in dict.fromkeys(outcome.get("warnings", ())):
            variants_by_warning.setdefault(warning, []).append(variant)
    return tuple(
        warning if len(variants) == len(outcomes) else f"{listed(variants, 4)}: {warning}"
        for warning, variants in variants_by_warning.items()
    )
