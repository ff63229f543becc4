"""Dates as people write them. One such as 01/02/2026 has two meanings: its column may settle it, but no guess does."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta

from ...base import message
from .spellings import meanings
from .text import refusal

DAY_FORMS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y-%j", "%Y年%m月%d日", "%Y年%m月%d号", "%Y %b %d", "%Y-%b-%d"),
    *("%Y. %m. %d.", "%Y. %m. %d", "%Y년 %m월 %d일", "%d. %b %Y", "%d. %B %Y", "%d de %b de %Y"),
    *("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y", "%b %d %Y", "%B %d %Y"),
)
SHORT_YEARS = ("%d.%m.%y", "%d/%m/%y", "%m/%d/%y", "%d-%b-%y", "%y/%m/%d", "%y.%m.%d", "%y-%m-%d")
ISO = "ISO 8601"
ENGLISH_WEEKDAY = r"\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*\.?"
# In any language: a word before a date in numbers, or one in brackets after a date that has no time of day.
WEEKDAY = re.compile(
    rf"^{ENGLISH_WEEKDAY},? +|,? +{ENGLISH_WEEKDAY}$|^[^\W\d]+\.?,? +(?=\d+[./-]\d+[./-]\d)"
    r"|(?<!:\d\d)(?<=[\d日]) ?\([^\W\d]+\.?\)$| ?((星期|周).|.曜日|.요일)$"
)
YEAR_AFTER_CLOCK = re.compile(r"(\d\d:\d\d[\d:]*(?: UTC| GMT)?) (\d{4})$")  # Nov 17 09:30:00 2028
CHINESE_CLOCK = re.compile(r"(\d\d?)[时時点](?:(\d\d?)分?)?(?:(\d\d?)秒)?")
THREE_NUMBERS = re.compile(r"'?(\d\d?)([./-])(\d\d?)\2(\d\d|\d{4})(?!\d)")
# Since the leap second of 2016.
AHEAD_OF_UTC_S = {"UTC": 0, "UTCG": 0, "GMT": 0, "BDT": 4, "GPST": 18, "TAI": 37, "TT": 69.184, "TDB": 69.184}
SPREADSHEET_DAY_0 = datetime(1899, 12, 30)
LAUNCH_YEARS = range(1957, 2200)
UNCLEAR_EPOCH = message('the epoch "{text:.60}" is unclear. Write it as 2026-08-22T12:00:00.')
UNCLEAR_DATE = message('the launch date "{text:.60}" is unclear. Write it as 2026-08-22.')


def meanings_of(text: str, forms: Sequence[str] = DAY_FORMS) -> dict[str, datetime]:
    """By each form that fits, in UTC where the text names another zone or scale."""
    plain = unicodedata.normalize("NFKC", text[:100]).strip().removeprefix("'")
    plain = CHINESE_CLOCK.sub(_as_clock, re.sub(r" ?([年月]) ?| (?=日)", r"\1", plain))
    plain = YEAR_AFTER_CLOCK.sub(r"\2 \1", WEEKDAY.sub("", plain))
    plain = re.sub(r"[^\W\d]{3,}", lambda word: meanings("months").get(word[0].casefold(), word[0]), plain)
    scale = re.search(rf"(?<![A-Za-z])({'|'.join(AHEAD_OF_UTC_S)})$", plain)
    ahead = timedelta(seconds=AHEAD_OF_UTC_S[scale[0]] if scale else 0)
    plain = plain[: scale.start()].strip() if scale else plain
    with suppress(ValueError, OverflowError):
        return {ISO: _in_utc(datetime.fromisoformat(plain)) - ahead}
    # Split before the first h:mm, and then drop what strptime does not know: "5th of", "Sept", "Nov.".
    day, clock = re.split(r"[T ,]*(?=(?<![\d:])\d\d?:\d\d|$)", plain, maxsplit=1)
    day = re.sub(r"(?<=\d)(st|nd|rd|th)\b( of)?|(?<=Sep)t\b\.?|(?<=[A-Z][a-z]{2})\.", "", day)
    by_form = {}
    for form in forms:
        if form == "%Y-%j" and not re.fullmatch(r"\d{4}-\d{3}", day):  # Or 2028-10 would be the tenth day.
            continue
        with suppress(ValueError, OverflowError):
            by_form[form] = _in_utc(datetime.combine(datetime.strptime(day, form), _time_of_day(clock))) - ahead
    return by_form


def parse_moment(text: str, where: str, unclear: str = UNCLEAR_EPOCH, forms: Sequence[str] = DAY_FORMS) -> datetime:
    moments = set(meanings_of(text, forms).values())
    if len(moments) != 1:
        raise refusal(where, unclear.format(text=text))
    return moments.pop()


def settled(cells: Sequence[str], last_year: int | None = None) -> list[str]:
    """Dates such as 3/6/21 as ISO, where their column leaves them one meaning. All other cells stay as they are.

    Example: "3/6/2021" beside "8/27/2019" is "2021-03-06", since 27 is no month. If the dates cannot lie after
    `last_year`, that counts too: with 2026, "29.07.18" is in 2018.
    """
    found = {cell: match for cell in set(cells) if (match := THREE_NUMBERS.match(cell))}
    by_order = {cell: _by_order(*match.groups()) for cell, match in found.items()}
    orders = {order for order in ("dmy", "mdy", "ymd") if all(order in each for each in by_order.values() if each)}
    too_late = {order for each in by_order.values() for order, day in each.items() if day.year > (last_year or 9999)}
    orders = orders - too_late or orders
    rewritten = {}
    for cell, each in by_order.items():
        if len(days := {each[order] for order in orders & each.keys()}) == 1:
            rewritten[cell] = f"{days.pop()}{cell[found[cell].end() :]}"
    return [rewritten.get(cell, cell) for cell in cells]


def full_year(two_digits: int) -> int:
    """As in a TLE, whose years start with the first satellite's."""
    return two_digits + (1900 if two_digits >= 57 else 2000)


def _by_order(first: str, mark: str, second: str, third: str) -> dict[str, date]:
    """The day by each order of its parts that gives one."""
    orders = {"dmy": (third, second, first)}
    if mark != ".":
        orders["mdy"] = (third, first, second)
    if len(first) == len(third) == 2:
        orders["ymd"] = (first, second, third)
    days = {}
    for order, (year, month, day) in orders.items():
        with suppress(ValueError):
            days[order] = date(full_year(int(year)) if len(year) == 2 else int(year), int(month), int(day))
    return days


def parse_launch_date(text: str, where: str) -> date | None:
    """Also from a spreadsheet's day number."""
    forms = (*DAY_FORMS, "%d-%b-%y")
    return parse_moment(serial_as_date(text), where, UNCLEAR_DATE, forms).date() if text else None


def zone_in(heading: str) -> timedelta:
    """How far the times under a heading such as "Epoch (UTC+8)" are ahead of UTC."""
    if offset := re.search(r"(?:UTC|GMT) ?([-+])(\d\d?)(?::?(\d\d))?", heading, re.IGNORECASE):
        sign, hours, minutes = offset.groups(default="0")
        size = timedelta(hours=int(hours), minutes=int(minutes))
        return -size if sign == "-" else size
    return timedelta(hours=8 if re.search("北京时|beijing|BJT", heading, re.IGNORECASE) else 0)


def _as_clock(parts: re.Match[str]) -> str:
    return " {:0>2}:{:0>2}:{:0>2}".format(*parts.groups(default="0"))


def _in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def _time_of_day(clock: str) -> time:
    digits, *half = re.split(r" ?([AP])M$", clock.upper())
    read = time.fromisoformat(re.sub(r"^(?=\d:)", "0", digits) or "00")
    return read.replace(hour=read.hour % 12 + (12 if half[0] == "P" else 0)) if half else read


def serial_as_date(text: str) -> str:
    """A spreadsheet's date that has lost its format, from 1982 on."""
    is_serial = re.fullmatch(r"[3-7]\d{4}(\.\d+)?", text)
    return (SPREADSHEET_DAY_0 + timedelta(float(text))).isoformat() if is_serial else text
