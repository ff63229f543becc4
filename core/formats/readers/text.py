"""From bytes to text, and the words for a place in a file. For every reader."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeVar

from ...base import InputError, listed, message, sentences

Item = TypeVar("Item")
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
LATIN_CODE_PAGES = ["cp1252", "cp1250", "cp1254"]
CONTROL_CODES = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f]")
INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ud800-\udfff]")
ALPHABET_CODE_PAGES = ["cp1251", "cp1253"]
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
# The letters in brackets are those that name no unit.
FOOTNOTE_MARK = re.compile(r"(?<=\S) ?(\[(note |注)?\d{1,3}\]|\[[abce]\]|[†‡※]+|[*¹²³⁴⁵⁶⁷⁸⁹①-⑳]+$)", re.IGNORECASE)
CUT_OFF = message("The file may be cut off.")
PLACES = {"row": message("row {number}"), "line": message("line {number}"), "entry": message("entry {number}")}
WIDE_CODE_PAGES = ["gb18030", "big5", "cp932", "cp949"]


class Decoded(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()


def decode(content: bytes, name: str) -> Decoded:
    """Text with "\\n" line ends. A guessed code page comes with a note that says so."""
    marked = next((encoding for mark, encoding in MARKS.items() if content.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(content) or _declared_by_xml(content) or "utf-8"
    notes: tuple[str, ...] = ()
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            cause = message("damaged {encoding} text at byte {start}.", encoding=encoding, start=error.start)
            raise refusal(name, cause) from None
        text = content.decode(encoding, "replace")
        if _is_mostly_sound(text):
            line = content.count(b"\n", 0, error.start) + 1
            notes = (message("Line {line} holds a byte that is not UTF-8. It was read as �.", line=line),)
        else:
            encoding = _code_page(content)
            text = content.decode(encoding, "replace")
            notes = (
                message(
                    "The file is not UTF-8, and was read as {encoding}. If names look wrong, save it as UTF-8.",
                    encoding=encoding,
                ),
            )
    text = re.sub("\r+\n|\r", "\n", text)
    text = text.rstrip("\x00").replace("\ufeff", "")
    text, controls = CONTROL_CODES.subn("", text)
    if controls > 4 + len(text) / 20:
        raise refusal(name, message("this is not a text file, nor a format that can be read here."))
    text = re.sub(r"(?m)^```\w*$", "", text)  # The fence round text that was copied from a chat or a wiki.
    if not text.strip():
        raise refusal(name, message("the file is empty."))
    return Decoded(text, notes)


def tidy(cell: str) -> str:
    """Without invisible or full-width characters, and with each run of white space as one plain space."""
    if cell.isascii() and cell.isprintable():
        return " ".join(cell.split())
    visible = cell if cell.isprintable() else INVISIBLE.sub("", CONTROL_CODES.sub("", cell))
    return " ".join(unicodedata.normalize("NFC", visible).translate(FULL_WIDTH).split())


def without_footnotes(text: str) -> str:
    """As in "Retired[4]", "Status*" or "2017†". A mark by itself stays."""
    return FOOTNOTE_MARK.sub("", text[:200]) + text[200:]


def ends_in_mid_line(text: str) -> bool:
    """As a file that was cut off nearly always does. So do many that were typed or pasted."""
    return bool(text.rpartition("\n")[2].strip())


def place_in_words(place: str) -> str:
    """A place such as "row 4" is a bare key, since a table may have a million. In a text, it must be a message."""
    noun, _, number = place.partition(" ")
    return PLACES[noun].format(number=number) if noun in PLACES and number.isdecimal() else place


def within(outer: str, inner: str) -> str:
    """As in: sites.csv, row 4."""
    return message("{outer}, {inner}", outer=outer, inner=place_in_words(inner))


def named_place(place: str, name: str) -> str:
    """For an error, as in: row 4 ("Kashi")."""
    place = place_in_words(place)
    return message('{place} ("{name:.60}")', place=place, name=name) if name else place


def row_title(place: str, cells: Iterable[str]) -> str:
    return message("{place} ({cells:.60})", place=place_in_words(place), cells=" | ".join(filter(None, cells)))


def quoted(text: str) -> str:
    return message('"{text:.60}"', text=text)


def said_of(place: str, *texts: str) -> str:
    return message("{place}: {cause}", place=place_in_words(place), cause=sentences(*texts))


def refusal(place: str, cause: str, remedy: str = "") -> InputError:
    return InputError(said_of(place, cause, remedy))


def listed_as(describe: Callable[[Item], str], items: Sequence[Item], most: int, separator: str = ", ") -> str:
    """As `listed`. Of perhaps a million items, only those that it names are put into words."""
    return listed([describe(each) if at < most else "" for at, each in enumerate(items)], most, separator)


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) < max(2, len(content[:2000]) / 8):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _declared_by_xml(content: bytes) -> str | None:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""", content)
    name = declared[1].decode().lower() if declared else ""
    # Text that has been saved anew often keeps a UTF declaration that is no longer true.
    return name if re.fullmatch(r"iso-8859-([1-9]|15)|windows-125[0-8]|gb2312|gbk|gb18030|big5", name) else None


def _is_mostly_sound(text: str) -> bool:
    """Chinese in GB18030 often passes for UTF-8 too, but then comes out as stray marks and modifiers."""
    wide = re.findall(r"[^\x00-\x7f]", text)
    odd = sum(each == "\ufffd" or unicodedata.category(each) in ("Mn", "Lm", "Sk", "Cn", "Cc") for each in wide)
    return len(wide) > 4 * odd


def _code_page(content: bytes) -> str:
    """A few names are too little for statistics alone, so the shape of the bytes narrows the choice first."""
    from charset_normalizer import from_bytes

    with suppress(UnicodeDecodeError):
        if re.search("[\u3041-\u30fc]{2}", content.decode("cp932")):  # Kana.
            return "cp932"
    with suppress(UnicodeDecodeError):
        wide = [each.encode("gb18030") for each in content.decode("gb18030") if not each.isascii()]
        everyday = [each for each in wide if 0xA1 <= each[0] <= 0xD7 and each[1] >= 0xA1]
        if len(everyday) >= 0.7 * len(wide):
            return "gb18030"
    runs = re.findall(rb"[\x80-\xff]+", content)
    latin = sum(map(len, runs)) < 2 * len(runs)
    # Both alphabets keep their small letters at the very top of the code page.
    alphabetic = sum(byte >= 0xDC for run in runs for byte in run) > 0.7 * sum(map(len, runs))
    if latin:
        choices = LATIN_CODE_PAGES
    elif alphabetic:
        choices = ALPHABET_CODE_PAGES
    else:
        choices = WIDE_CODE_PAGES + ALPHABET_CODE_PAGES
    words = b" ".join(re.findall(rb"[^\s,;]*[\x80-\xff][^\s,;]*", content[:200_000]))
    matches = list(from_bytes(words, cp_isolation=choices))
    western = next((each for each in matches if "cp1252" in each.could_be_from_charset), None)
    if not matches or (western and western.chaos <= matches[0].chaos):
        return "cp1252"
    return matches[0].encoding
