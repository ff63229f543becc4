"""Widgets and editable tables for the scenario's types.

No widget has a range, and dates are text. Streamlit drops a value outside the range, or a date that is half typed, and
the page would go on with the old one.
"""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

import pandas as pd
import streamlit as st
from pydantic.fields import FieldInfo

from core import InputError, Scenario
from core.base import _, message, natural_key, translated
from core.charts import TOPOLOGY_LABELS
from core.scenario import FIRST_DAY, IS_SHARE, LAST_DAY, MAX_FILE_BYTES, Input

from .drafts import Draft
from .frame import note
from .text import LINKS_HELP, labels_of
from .typed_cells import day_in, number_as_text, number_in

NO_FULL_DATE = message(
    '{label}: "{text}" is not a full date from {first} to {last}. Give the year, the month and the day, '
    "as in 2035-12-31."
)


class TypedDate(NamedTuple):
    label: str
    text: str

    @property
    def day(self) -> date | None:
        """None if it is empty, or no date."""
        return day_in(self.text)

    def read(self) -> date | None:
        """None if it is empty."""
        return self.required() if self.text.strip() else None

    def required(self) -> date:
        if not self.day:
            raise InputError(
                NO_FULL_DATE.format(label=self.label, text=self.text, first=FIRST_DAY.year, last=LAST_DAY.year - 1)
            )
        return self.day

    @property
    def as_entered(self) -> date | str | None:
        """For a model, which refuses text that is no date."""
        return self.day or self.text.strip() or None


def field_inputs(
    model: type[Input],
    values: Mapping[str, Any],
    draft: Draft,
    columns: int = 3,
    *,
    part: str = "",
    captioned: bool = False,
) -> dict[str, Any]:
    """A widget for each field in `values`, with the field's title and help. The model checks the ranges."""
    entered = {}
    for place, (name, value) in enumerate(values.items()):
        if place % columns == 0:
            row = st.columns(columns, vertical_alignment="top" if captioned else "bottom")
        with row[place % columns]:
            entered[name] = field_input(model.model_fields[name], value, draft.widget(part + name))
            if captioned:
                note(model.model_fields[name].description or "")
    return entered


def records_of(table: pd.DataFrame) -> list[dict[str, Any]]:
    """An edited table's rows, with None in empty cells."""
    cells = table.astype(object).where(table.notna(), None)
    return [{str(key): None if cell == "" else cell for key, cell in row.items()} for row in cells.to_dict("records")]


def field_input(field: FieldInfo, value: Any, widget: dict[str, Any]) -> Any:
    label, kinds = translated(str(field.title)), get_args(field.annotation) or (field.annotation,)
    kinds = tuple(get_args(kind)[0] if get_origin(kind) is Annotated else kind for kind in kinds)
    shared: dict[str, Any] = widget | {"help": translated(field.description)}
    if get_origin(field.annotation) is Literal:
        return st.selectbox(label, kinds, kinds.index(value), **shared)
    if bool in kinds:
        return st.checkbox(label, value, wrap=True, **shared)
    if str in kinds:
        return st.text_input(label, value, **shared)
    if date in kinds:
        return date_input(label, value, **shared).as_entered
    if IS_SHARE in field.metadata:
        return percent_input(_("{label} (%)", label=label), value, **shared)
    if type(None) in kinds:
        return optional_number_input(label, value, **shared)
    if int in kinds:
        return st.number_input(label, value=value, step=1, **shared)
    step = 0.01 if isinstance(field.default, float) and field.default < 1 else 1.0
    return st.number_input(label, value=float(value), step=step, format="%g", **shared)


def date_input(label: str, value: date | None, **options: Any) -> TypedDate:
    return TypedDate(label, st.text_input(label, str(value or ""), placeholder=_("YYYY-MM-DD"), **options))


def optional_number_input(label: str, value: float | None, **options: Any) -> float | str | None:
    """Text that is no number comes back as it is, for a model to refuse.

    Streamlit's number box can be emptied only if it starts out empty. A value put in later is lost in a closed popover.
    """
    text: str = st.text_input(label, number_as_text(value), **options)
    try:
        number = number_in(text)
    except ValueError:
        return text.strip()
    return int(number) if number is not None and number.is_integer() else number


def percent_input(label: str, share: float, **options: Any) -> float:
    """It takes and gives a fraction. One that is not edited comes back exactly."""
    shown = round(100.0 * share, 10)
    entered: float = st.number_input(label, value=shown, step=1.0, format="%g", **options)
    return share if entered == shown else round(entered / 100, 12)


def ask_for_file(label: str, **options: Any) -> Any:
    return st.file_uploader(label, max_upload_size=MAX_FILE_BYTES // 10**6, **options)


def satellite_names(scenario: Scenario, among: Iterable[int] | None = None) -> dict[int, str]:
    """By index, in the order in which people count: M2 before M10."""
    indices = range(len(scenario.satellites)) if among is None else among
    return dict(sorted(((i, scenario.satellites[i].name) for i in indices), key=lambda each: natural_key(each[1])))


def choose_satellite(label: str, scenario: Scenario, among: Iterable[int] | None = None, **options: Any) -> int | None:
    names = satellite_names(scenario, among)
    options.setdefault("width", 220)
    chosen: int | None = st.selectbox(label, names, format_func=names.__getitem__, **options)
    return chosen


def choose_topology(label: str, **options: Any) -> str:
    chosen: str = st.segmented_control(
        label,
        TOPOLOGY_LABELS,
        format_func=labels_of(TOPOLOGY_LABELS),
        help=translated(LINKS_HELP),
        required=True,
        **options,
    )
    return chosen
