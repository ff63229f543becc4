"""What every study gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from ..base import Row, Table, listed, message
from ..options import Option

StudyKind = Literal[
    "overrun",
    "station-loss",
    "sites",
    "terminals",
    "windows",
    "calendar",
    "next-launch",
    "slack",
    "options",
    "funding",
    "spending",
]


@dataclass(frozen=True)
class Study:
    rows: tuple[Row, ...]
    summary: str
    warnings: tuple[str, ...]
    headline: str = ""
    """The answer in one short sentence, where the study has one."""
    options: tuple[Option, ...] = ()
    """Where they are worth a chart, the current plan and each variant's own. Otherwise, those that can be adopted."""
    grounds: str = ""
    """The rest of the summary, where that begins with the headline."""

    def table(self) -> Table:
        """One row a variant, with the columns of `launchorder study`."""
        return [dict(row) for row in self.rows]


def collect_warnings(by_variant: Mapping[str, Iterable[str]]) -> tuple[str, ...]:
    """Each once: plainly if all variants share it, otherwise under the names of those that have it."""
    variants_by_warning: dict[str, list[str]] = {}
    for variant, warnings in by_variant.items():
        for warning in dict.fromkeys(warnings):
            variants_by_warning.setdefault(warning, []).append(variant)
    collected = []
    for warning, variants in variants_by_warning.items():
        needs_no_name = len(variants) == len(by_variant) or all(f'"{name}"' in warning for name in variants)
        collected.append(warning if needs_no_name else under_name(listed(variants, 4), warning))
    return tuple(collected)


def under_name(name: str, text: str) -> str:
    """A remark stays one."""
    return type(text)(message("{name}: {text}", name=name, text=text))
