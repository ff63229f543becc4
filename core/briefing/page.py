"""The briefing as one HTML file. Charts are embedded images, so nothing in them can run or load."""

import base64
from itertools import accumulate
from pathlib import Path

import jinja2

from ..advice import main_assumptions
from ..base import LANGUAGE, VERSION, Cell, _, amount, counted, message, message_in, sentences, translated
from ..charts import width_in_letters
from ..formats import id_of, scenario_to_toml
from ..options import Column
from ..planning import Plan
from .contents import Contents
from .drawing import FONTS, images_of
from .summary import PURPOSE, TERMS, cards_for, decision_in_words, scenario_files
from .tables import decision_sheets

# The room that the first A4 page has for its paragraphs, and what the end of one wastes of it.
FIRST_PAGE_LETTERS, LINE_LETTERS = 3_000, 110
# A letter of the request takes the room of this many others.
REQUEST_LETTERS = 3
ON_THE_FIRST_PAGE = ("error", "grounds", "effects", "changes", "reversal")
# Columns for which A4 is too narrow.
WORKBOOK_ONLY = {
    "sequence": (
        *("norad_ids", "earliest_date", "laser_satellites", "mean_microwave_support"),
        *("worst_overrun_days", "empty_slot_days"),
    ),
    "options": ("dearest_year", "action"),
}


def to_html(title: str, contents: Contents) -> tuple[bytes, tuple[str, ...]]:
    """With the warnings of drawing it."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=translated,
    )
    templates.filters |= {"cell": _cell_text, "letters": _letters, "embedded": _embedded}
    templates.globals |= {"_": _, "sentences": sentences}
    decision, (images, warnings) = contents.decision, images_of(contents)
    words, sheets = decision_in_words(contents), decision_sheets(contents)
    still_open = [
        *(contents.changes.approval.warnings if contents.changes else ()),
        *(each.text for each in decision.still_open),
    ]
    page = templates.get_template("page.html.jinja").render(
        language=LANGUAGE.get(),
        fonts=FONTS,
        title=title,
        written=contents.today,
        as_of=contents.scenario.programme.as_of,
        version=VERSION,
        purpose=PURPOSE,
        size=_size_of(decision.option.plan),
        terms=TERMS,
        signer=message_in("of a person", "Name"),
        decision=decision,
        approval=contents.changes and contents.changes.approval,
        words=words,
        cards=cards_for(decision),
        sheets={name: sheet.without(WORKBOOK_ONLY.get(name, ())) for name, sheet in sheets.items()},
        images=images,
        warnings=warnings,
        still_open=still_open,
        open_first=_fitting_the_first_page(still_open, words, len(decision.proposals.tried)),
        assumptions=main_assumptions(decision.option, contents.ours),
        files={name: (id_of(each), scenario_to_toml(each)) for name, each in scenario_files(contents).items()},
    )
    return page.encode(), warnings


def _size_of(plan: Plan) -> str:
    satellites = counted(len(plan.scenario.satellites), "satellite")
    launches = counted(len(plan.rounds), "launch", "launches")
    return message("{satellites} in {launches}", satellites=satellites, launches=launches)


def _letters(text: str) -> int:
    return width_in_letters(translated(text))


def _fitting_the_first_page(findings: list[str], words: dict[str, str], options: int) -> int:
    """How many of them do, beside the page's other text and its table."""
    room = FIRST_PAGE_LETTERS - REQUEST_LETTERS * _letters(words["request"]) - options * LINE_LETTERS
    room -= sum(_letters(words[topic]) + LINE_LETTERS for topic in ON_THE_FIRST_PAGE if topic in words)
    return sum(letters <= room for letters in accumulate(_letters(each) + LINE_LETTERS for each in findings))


def _embedded(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _cell_text(cell: Cell, column: Column) -> str:
    match cell:
        case None:
            return ""
        case bool():
            return _("yes") if cell else _("no")
        case float() | int() if column.places is not None and column.is_share:
            return _("{figure} %", figure=f"{100 * cell:z.{column.places}f}")
        case float() | int() if column.places is not None:
            return f"{cell:z,.{column.places}f}"
        case float():
            return amount(cell) if column.is_money else f"{cell:z.10g}"
    return str(cell)
