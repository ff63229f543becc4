"""The base of every input type, and pydantic's complaints put in a planner's words."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from ..base import InputError, message, sentences, suggestion, together

RULES = {
    "greater_than": message("it must be more than {gt}"),
    "greater_than_equal": message("it must be {ge} or more"),
    "less_than": message("it must be less than {lt}"),
    "less_than_equal": message("it must be {le} or less"),
    "literal_error": message("it must be {expected}"),
    "too_short": message("the number of entries must be {min_length} or more"),
    "too_long": message("the number of entries must be {max_length} or less"),
    "string_too_short": message("the number of characters must be {min_length} or more"),
    "string_too_long": message("the number of characters must be {max_length} or less"),
    "finite_number": message("it must be a finite number"),
    "int": message("it must be a whole number"),
    "float": message("it must be a number"),
    "bool": message("it must be true or false"),
    "string": message("it must be text"),
    "date": message("it must be a date, such as 2029-01-31"),
    "datetime": message("it must be a date with a time, such as 2029-01-31T12:00:00"),
    "tuple": message("it must be a list"),
    "model": message("it must be a table of keys and values"),
}
OTHER_RULE = message("it is the wrong kind of value here")
# Marks a field that is stored as a fraction, and shown in per cent.
IS_SHARE = "share"


def _not_empty(name: str) -> str:
    if not name:
        raise ValueError(message("a name cannot be empty."))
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
                    raise ValueError(
                        sentences(message('unknown key "{key}".', key=key), suggestion(str(key), cls.model_fields))
                    )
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
    for name, value in changes.items():
        key = str(name)  # A year can be given as a number.
        both_tables = isinstance(value, Mapping) and isinstance(result.get(key), Mapping)
        result[key] = merged(result[key], value) if both_tables else value
    return result


def _describe(error: ErrorDetails, values: Any, place: str) -> str:
    path = ""
    for step in error["loc"]:
        if isinstance(step, int) and isinstance(values, Mapping):
            # A table is validated as pairs, but was written with keys.
            path = together([path, f".{list(values)[step]}"], "")
            break
        try:
            values = values[step]
        except (LookupError, TypeError):
            values = None
        if not isinstance(step, int):
            path = together([path, step], ".")
        elif isinstance(values, Mapping) and values.get("name"):
            path = message('{key} entry {number} ("{name}")', key=path, number=step + 1, name=values["name"])
        else:
            path = message("{key} entry {number}", key=path, number=step + 1)
    if error["type"] == "value_error":
        cause = str(error["ctx"]["error"])
    elif error["type"] == "missing":
        cause = message("a value is required.")
    elif error["input"] in ([], ()):
        cause = message("an empty list is not allowed: {rule}.", rule=_rule_of(error))
    else:
        given = str(error["input"]) if isinstance(error["input"], date) else repr(error["input"])
        cause = message("{value:.60} is not allowed: {rule}.", value=given, rule=_rule_of(error))
    where = message("{place}, {key}", place=place, key=path) if place and path else place or path
    return message("{place}: {cause}", place=where, cause=cause) if where else cause


def _rule_of(error: ErrorDetails) -> str:
    """By the error's type, or else by its first word. Pydantic's own text never reaches a planner."""
    rule = RULES.get(error["type"]) or RULES.get(error["type"].partition("_")[0], OTHER_RULE)
    limits = {
        key: f"{value:,.10g}" if isinstance(value, int | float) else value
        for key, value in error.get("ctx", {}).items()
    }
    if "expected" in limits:
        limits["expected"] = together(str(limits["expected"]).split(" or "), " or ")
    return rule.format(**limits)
