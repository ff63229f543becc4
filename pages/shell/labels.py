"""Messages that name a scenario file's keys or a command's flags, as a page says them."""

import re
from functools import cache

from pydantic.fields import FieldInfo

from core.options import COLUMNS
from core.scenario import IS_SHARE, ClassSettings, DeliveryLine, Links, Money, Programme, Risk, Timing, Walker
from core.studies import INPUT_TITLES

PART = r"(?:programme|risk|links|time|money|classes)"
# Quoted text is the user's own. A key stands after its part, has an underscore, or is the place before a colon.
KEY = re.compile(
    rf'"[^"]*"|^{PART}: |\b(?:{PART}(?:\.|, (?=\w+[.:]))(?:(?P<orbit>[A-Z]+)\.)?(?P<placed>[a-z]\w*)'
    r"|(?P<bare>[a-z]+_\w+|(?:^|(?<=, )|(?<=\)\.))[a-z]+(?=:)))(?:\.(?P<entry>\w+)(?=:))?"
)
FLAG = re.compile(r" \(--[^(),]*\)|(?<=\()--[\w-]+, or ")
NUMBER = re.compile(r"-?\d[\d.]*(?:e[-+]?\d+)?(?<!\.)")


def without_flags(message: str) -> str:
    return FLAG.sub("", message)


def with_labels(message: str) -> str:
    """Such as "MEO, Satellites a launch" for `classes.MEO.launch_size`."""

    def label(found: re.Match[str]) -> str:
        if not (key := found["placed"] or found["bare"]):
            return found[0] if found[0].startswith('"') else ""
        if key not in _labels():
            return found[0]
        return ", ".join(filter(None, [found["orbit"], _labels()[key], found["entry"]]))

    place, mark, cause = message.partition(": ")
    if (field := _fields().get(re.split("[. ]", place)[-1])) and IS_SHARE in field.metadata:
        cause = NUMBER.sub(lambda number: f"{100 * float(number[0]):.10g} %", cause)
    labelled = KEY.sub(label, place + mark + cause)
    return labelled[:1].upper() + labelled[1:] if labelled != message else message


@cache
def _fields() -> dict[str, FieldInfo]:
    models = (Walker, DeliveryLine, Money, Timing, ClassSettings, Links, Risk, Programme)
    return {key: field for model in models for key, field in model.model_fields.items() if field.title}


@cache
def _labels() -> dict[str, str]:
    headings = {key: column.heading for key, column in COLUMNS.items()}
    return headings | INPUT_TITLES | {key: str(field.title) for key, field in _fields().items()}
