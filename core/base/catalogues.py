"""The translations, as gettext catalogues. They are read as they are written, so that none needs compiling."""

import gettext
import io
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "zh"]
LANGUAGE_NAMES: dict[Language, str] = {"en": "English", "zh": "中文"}
CATALOGUE_FOLDER = Path(__file__).resolve().parents[2] / "data" / "locale"


def translation_of(language: Language, template: str, context: str | None, count: object) -> str:
    """`count` chooses among the plural forms, where the message has some. Without a translation, it is the template."""
    catalogue = catalogue_of(language)
    if context:
        return catalogue.pgettext(context, template)
    # `ngettext` finds only messages with plural forms. In Python 3.11.2, `gettext` finds only those without.
    by_count = catalogue.ngettext(template, template, count if isinstance(count, int) else 2)
    return catalogue.gettext(template) if by_count == template else by_count


@cache
def catalogue_of(language: Language) -> gettext.GNUTranslations:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    with (CATALOGUE_FOLDER / f"{language}.po").open("rb") as file:
        write_mo(compiled := io.BytesIO(), read_po(file))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
