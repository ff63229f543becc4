"""Text that can be shown in another language.

A `Message` is the English text, as a `str`, and also keeps its template and fields. So the API, the files and the
caches see plain English, and whoever draws it calls `translated`. An f-string, `+` or `join` gives a bare `str`, which
stays English: use a field, or `together`. A bare `str` is never looked up, so users' text stays as it is.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from numbers import Number
from typing import Any, Self, TypeVar, cast

from .catalogues import Language, translation_of

Shown = TypeVar("Shown")
# Each visitor's page runs in a thread of its own, and so has its own value.
LANGUAGE: ContextVar[Language] = ContextVar("language", default="en")


class Message(str):
    template = ""
    context: str | None = None
    fields: Mapping[str, Any] | None = None
    """None while the template is still to be filled."""
    parts: tuple[str, ...] = ()
    """In place of a template: texts that follow each other."""

    def __new__(cls, text: str = "") -> Self:
        return cls.spelt(text, like=text)

    @classmethod
    def spelt(cls, english: str, like: str) -> Self:
        """With this English text, and the translations of another message."""
        made = super().__new__(cls, english)
        vars(made).update(getattr(like, "__dict__", {}))
        return made

    def __str__(self) -> str:
        """So that `str(error)` is still a message."""
        return self

    def format(self, *_: object, **fields: Any) -> Self:
        """Fills the template. For one that is kept in a table."""
        filled = type(self)(self.template.format(**fields))
        plain = {name: each if isinstance(each, str | Number | date) else str(each) for name, each in fields.items()}
        filled.template, filled.context, filled.fields = self.template, self.context, plain
        return filled


class Remark(Message):
    """A note that only informs. Any other note asks whoever reads it to check or decide something."""


def message(template: str, /, **fields: Any) -> str:
    """The template is a literal: a whole sentence or label, with named fields as for `str.format`."""
    unfilled = Message(template)
    unfilled.template = template
    return unfilled.format(**fields) if fields else unfilled


def message_in(context: str, template: str, /, **fields: Any) -> str:
    """For an English word with several meanings. The context says which, and is not shown."""
    made = Message(message(template, **fields))
    made.context = context
    return made


def plural(one: str, several: str, count: float, /, **fields: Any) -> str:
    """Both templates may have the field `count`."""
    made = Message(message(one if count == 1 else several, count=count, **fields))
    made.template = one
    return made


# Each is what stands between two texts.
SEPARATORS = {
    " ": message("{sentence} {next}", sentence="", next=""),
    ", ": message("{item}, {next}", item="", next=""),
    "; ": message("{item}; {next}", item="", next=""),
    ". ": message("{sentence}. {next}", sentence="", next=""),
    " or ": message("{item} or {next}", item="", next=""),
    " and ": message("{item} and {next}", item="", next=""),
}


def together(texts: Iterable[str | None], separator: str = " ") -> str:
    """As `join`, for whole sentences or the items of a list. Empty ones are left out."""
    parts: list[str] = []
    for text in filter(None, texts):
        parts += [SEPARATORS.get(separator, separator), text] if parts else [text]
    made = Message("".join(parts))
    made.parts = tuple(parts)
    return made


def sentences(*texts: str | None) -> str:
    return together(texts)


def translated(text: Shown) -> Shown:
    """In the language in force, as a bare `str`. Anything but a message comes back as it is."""
    if not isinstance(text, Message):
        return text
    language, words = LANGUAGE.get(), str.__str__(text)
    if language != "en" and text.parts:
        words = "".join(map(translated, text.parts))
    elif language != "en" and text.template:
        fields = {name: translated(each) for name, each in (text.fields or {}).items()}
        template = translation_of(language, text.template, text.context, fields.get("count"))
        words = template if text.fields is None else template.format(**fields)
    return cast(Shown, words)


def _(template: str, /, **fields: Any) -> str:
    """A message that is drawn at once."""
    return translated(message(template, **fields))


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = LANGUAGE.set(language)
    try:
        yield
    finally:
        LANGUAGE.reset(token)
