"""Messages that name a scenario file's keys or a command's flags, as a page says them."""

import re
from functools import cache

from pydantic.fields import FieldInfo

from core.base import _, message, translated
from core.options import COLUMNS
from core.scenario import IS_SHARE, ClassSettings, DeliveryLine, Links, Money, Programme, Risk, Timing, Walker
from core.studies import INPUT_TITLES

PART = r"(?:programme|risk|links|time|money|classes)"
# Quoted text is the user's own. A key stands after its part, has an underscore, or is the place before a colon.
KEY = re.compile(
    rf'["“][^"”]*["”]|^{PART}(?:: |：)'
    rf"|\b(?:{PART}(?:\.|(?:, |，)(?=\w+[.:：]))(?:(?P<orbit>[A-Z]+)\.)?(?P<placed>[a-z]\w*)"
    r"|(?P<bare>[a-z]+_\w+|(?:^|(?<=, )|(?<=，)|(?<=[)）]\.))[a-z]+(?=[:：第]| entry )))(?:\.(?P<entry>\w+)(?=[:：]))?",
    re.ASCII,
)
LISTS = {
    "stations": message("Ground stations"),
    "satellites": message("Satellites"),
    "spares": message("Spares"),
    "deliveries": message("Deliveries"),
}
FLAG = re.compile(r" ?[(（]--[^(),（），]*[)）]|(?<=[(（])--[\w-]+(?:, or |，或)")
NUMBER = re.compile(r"-?\d[\d.]*(?:e[-+]?\d+)?(?<!\.)")


def without_flags(text: str) -> str:
    return FLAG.sub("", translated(text))


def with_labels(text: str) -> str:
    """Such as "MEO, Satellites a launch" for `classes.MEO.launch_size`."""

    def label(found: re.Match[str]) -> str:
        if not (key := found["placed"] or found["bare"]):
            return found[0] if found[0][0] in '"“' else ""
        if key not in _labels():
            return found[0]
        return _("{part}, {subpart}", part="", subpart="").join(
            map(translated, filter(None, [found["orbit"], _labels()[key], found["entry"]]))
        )

    place, *cause = re.split("(: |：)", text := translated(text), maxsplit=1)
    if (field := _fields().get(re.split("[. ，]", place)[-1])) and IS_SHARE in field.metadata:
        cause = [
            NUMBER.sub(lambda number: _("{figure} %", figure=f"{100 * float(number[0]):.10g}"), each) for each in cause
        ]
    labelled = KEY.sub(label, "".join([place, *cause]))
    return labelled[:1].upper() + labelled[1:] if labelled != text else text


@cache
def _fields() -> dict[str, FieldInfo]:
    models = (Walker, DeliveryLine, Money, Timing, ClassSettings, Links, Risk, Programme)
    return {key: field for model in models for key, field in model.model_fields.items() if field.title}


@cache
def _labels() -> dict[str, str]:
    headings = {key: column.heading for key, column in COLUMNS.items()}
    return headings | LISTS | INPUT_TITLES | {key: str(field.title) for key, field in _fields().items()}
