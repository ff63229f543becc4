"""Finds the messages in the source, and brings the catalogues up to date with them: `make messages`.

Babel's own finder reads tokens, and so misses a message that is a field of another.
"""

import ast
import io
import re
from string import Formatter
from typing import get_args

import jinja2
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2.ext import extract_from_ast

from core.base import Language
from core.base.catalogues import CATALOGUE_FOLDER
from tests.support.files import ROOT

LANGUAGES = [each for each in get_args(Language) if each != "en"]
# For each function that makes a message: the places of its literal arguments.
MAKERS = {"_": (0,), "message": (0,), "message_in": (0, 1), "plural": (0, 1), "counted": (1, 2)}
MECHANISM = ("messages.py", "words.py")
# Babel fills these with placeholders.
HEADERS_ABOUT_PEOPLE = re.compile(rb'"(Report-Msgid-Bugs-To|PO-Revision-Date|Last-Translator|Language-Team):.*\n')


def messages_in(path):
    """Each as its context and its template, or its two templates."""
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        if not (isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id in MAKERS):
            continue
        literals = [call.args[place] for place in MAKERS[call.func.id] if place < len(call.args)]
        if not all(isinstance(each, ast.Constant) for each in literals):
            assert path.name in MECHANISM, f"{path}:{call.lineno}: a message's template must be a literal"
            continue
        first, *rest = (each.value for each in literals)
        if call.func.id == "counted":
            yield None, ("{count:,} " + first, "{count:,} " + (rest[0] if rest else first + "s"))
        elif call.func.id == "message_in":
            yield first, rest[0]
        else:
            yield None, (first, *rest) if rest else first


def messages_in_template(path):
    parsed = jinja2.Environment().parse(path.read_text("utf-8"))
    return [(None, template) for _, _, (template, *_) in extract_from_ast(parsed, ("_",), babel_style=False)]


def all_messages():
    found = Catalog()
    for path in sorted([*ROOT.glob("core/**/*.py"), *ROOT.glob("pages/**/*.py"), *ROOT.glob("core/**/*.jinja")]):
        for context, template in (messages_in if path.suffix == ".py" else messages_in_template)(path):
            found.add(template, context=context, locations=[(path.relative_to(ROOT).as_posix(), 0)])
    return found


def catalogue(language):
    if not (path := CATALOGUE_FOLDER / f"{language}.po").exists():
        return Catalog(language, project="Launch Order", fuzzy=False)
    with path.open("rb") as file:
        return read_po(file)


def fields_of(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def write(language, translations):
    for each in translations:
        each.flags.clear()  # Babel takes "5 % of" for a format of C's kind.
    write_po(written := io.BytesIO(), translations, width=0, ignore_obsolete=True, include_lineno=False)
    (CATALOGUE_FOLDER / f"{language}.po").write_bytes(HEADERS_ABOUT_PEOPLE.sub(b"", written.getvalue()))


if __name__ == "__main__":
    for each_language in LANGUAGES:
        updated = catalogue(each_language)
        updated.update(all_messages(), no_fuzzy_matching=True, update_creation_date=False)
        write(each_language, updated)
