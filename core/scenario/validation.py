"""The base of every input type, and pydantic's complaints put in a planner's words."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from ..base import InputError, sentences, suggestion

RULES = {
    "greater_than": "it must be more than {gt}",
    "greater_than_equal": "it must be {ge} or more",
    "less_than": "it must be less than {lt}",
    "less_than_equal": "it must be {le} or less",
    "literal_error": "it must be {expected}",
    "too_short": "the number of entries must be {min_length} or more",
    "too_long": "the number of entries must be {max_length} or less",
    "string_too_short": "the number of characters must be {min_length} or more",
    "string_too_long": "the number of characters must be {max_length} or less",
    "finite_number": "it must be a finite number",
    "int": "it must be a whole number",
    "float": "it must be a number",
    "bool": "it must be true or false",
    "string": "it must be text",
    "date": "it must be a date, such as 2029-01-31",
    "datetime": "it must be a date with a time, such as 2029-01-31T12:00:00",
    "tuple": "it must be a list",
    "model": "it must be a table of keys and values",
}
# Marks a field that is stored as a fraction, and shown in per cent.
IS_SHARE = "share"


def _not_empty(name: str) -> str:
    if not name:
        raise ValueError("a name cannot be empty.")
    return name


Label = Annotated[str, Field(max_length=200), AfterValidator(lambda text: " ".join(text.split()))]
Name = Annotated[Label, AfterValidator(_not_empty)]


class Input(BaseModel):
    """Frozen and hashable, with finite numbers and no unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, values: Any) -> Any:
        if isinstance(values, Mapping):
            for key in values:
                if key not in cls.model_fields:
                    raise ValueError(sentences(f'unknown key "{key}".', suggestion(str(key), cls.model_fields)))
        return values

    @classmethod
    def parse(cls, values: Mapping[str, Any], place: str = "") -> Self:
        """Validate, or raise an InputError that names `place`, the key and the value."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise InputError(_describe(error.errors()[0], values, place)) from None


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it. Tables merge key by key; anything else is replaced."""
    result = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, Mapping) and isinstance(result.get(key), Mapping)
        result[key] = merged(result[key], value) if both_tables else value
    return result


def _describe(error: ErrorDetails, values: Any, place: str) -> str:
    steps = []
    for step in error["loc"]:
        if isinstance(step, int) and isinstance(values, Mapping):
            # A table is validated as pairs, but was written with keys.
            steps.append(f".{list(values)[step]}")
            break
        try:
            values = values[step]
        except (LookupError, TypeError):
            values = None
        name = values.get("name") if isinstance(values, Mapping) else None
        if isinstance(step, int):
            steps.append(f" entry {step + 1}" + (f' ("{name}")' if name else ""))
        else:
            steps.append(f".{step}")
    if error["type"] == "value_error":
        cause = str(error["ctx"]["error"])
    elif error["type"] == "missing":
        cause = "a value is required."
    else:
        given = str(error["input"]) if isinstance(error["input"], date) else repr(error["input"])
        subject = "an empty list" if error["input"] in ([], ()) else f"{given:.60}"
        cause = f"{subject} is not allowed: {_rule_of(error)}."
    where = ", ".join(filter(None, [place, "".join(steps).lstrip(".")]))
    return f"{where}: {cause}" if where else cause


def _rule_of(error: ErrorDetails) -> str:
    """By the error's type, or else by its first word. Pydantic's own text never reaches a planner."""
    rule = RULES.get(error["type"]) or RULES.get(error["type"].partition("_")[0], "it is the wrong kind of value here")
    limits = {
        key: f"{value:,.10g}" if isinstance(value, int | float) else value
        for key, value in error.get("ctx", {}).items()
    }
    return rule.format(**limits)
