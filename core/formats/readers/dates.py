"""Dates as people write them. One such as 01/02/2026 has two meanings, and is never guessed."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta

from ...base import InputError

DAY_FORMS = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d", "%Y-%j", "%Y年%m月%d日", "%Y %b %d", "%Y-%b-%d"),
    *("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y"),
    *("%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%b %d, %Y", "%B %d, %Y", "%b %d %Y", "%B %d %Y"),
)
SHORT_YEARS = ("%d.%m.%y", "%d/%m/%y", "%m/%d/%y", "%d-%b-%y", "%y/%m/%d", "%y.%m.%d", "%y-%m-%d")
# Too coarse for an epoch, but enough to put launches in order.
ROUGH_FORMS = ("%Y-%m", "%Y/%m", "%Y.%m", "%m/%Y", "%b %Y", "%B %Y", "%Y %b", "%b-%y", "%Y年%m月", "%Y年", "%Y")
ANY_FORM = DAY_FORMS + ROUGH_FORMS + SHORT_YEARS
# The forms that start with one of these can be mistaken for each other.
RIVAL_STARTS = (r"%d.%m", r"%m.%d", r"%y.%m")
ISO = "ISO 8601"
# Since the leap second of 2016.
AHEAD_OF_UTC_S = {"UTC": 0, "UTCG": 0, "GMT": 0, "BDT": 4, "GPST": 18, "TAI": 37, "TT": 69.184, "TDB": 69.184}
SPREADSHEET_DAY_0 = datetime(1899, 12, 30)
# No launch order is about earlier years, which helps to tell the year from the day in 28/03/05.
FIRST_LIKELY_YEAR = 2020


def meanings_of(text: str, forms: Sequence[str] = DAY_FORMS) -> dict[str, datetime]:
    """By each form that fits, in UTC where the text names another zone or scale."""
    plain = unicodedata.normalize("NFKC", text[:100]).strip().removeprefix("'")
    scale = re.search(rf"(?<![A-Za-z])({'|'.join(AHEAD_OF_UTC_S)})$", plain)
    ahead = timedelta(seconds=AHEAD_OF_UTC_S[scale[0]] if scale else 0)
    plain = plain[: scale.start()].strip() if scale else plain
    with suppress(ValueError, OverflowError):
        return {ISO: _in_utc(datetime.fromisoformat(plain)) - ahead}
    # Split before the first h:mm, and then drop what strptime does not know: "5th of", "Sept", "Nov.".
    day, clock = re.split(r"[T ,]*(?=(?<![\d:])\d\d?:\d\d|$)", plain, maxsplit=1)
    day = re.sub(r"(?<=\d)(st|nd|rd|th)\b( of)?|(?<=Sep)t\b\.?|(?<=[A-Z][a-z]{2})\.", "", day)
    meanings = {}
    for form in forms:
        with suppress(ValueError, OverflowError):
            meanings[form] = _in_utc(datetime.combine(datetime.strptime(day, form), _time_of_day(clock))) - ahead
    return meanings


def parse_moment(text: str, what: str, where: str) -> datetime:
    meanings = set(meanings_of(text).values())
    if len(meanings) != 1:
        raise InputError(f'{where}: the {what} "{text:.60}" is unclear. Write it as 2026-08-22T12:00:00.')
    return meanings.pop()


def zone_in(heading: str) -> timedelta:
    """How far the times under a heading such as "Epoch (UTC+8)" are ahead of UTC."""
    if offset := re.search(r"(?:UTC|GMT) ?([-+])(\d\d?)(?::?(\d\d))?", heading, re.IGNORECASE):
        sign, hours, minutes = offset.groups(default="0")
        size = timedelta(hours=int(hours), minutes=int(minutes))
        return -size if sign == "-" else size
    return timedelta(hours=8 if re.search("北京时|beijing|BJT", heading, re.IGNORECASE) else 0)


def are_dates(cells: Sequence[str]) -> bool:
    """Most are. Cells without a digit, such as "TBD", have no say."""
    with_digits = [cell for cell in cells if re.search(r"\d", cell)]
    return 2 * sum(bool(meanings_of(_quarter_as_month(cell), ANY_FORM)) for cell in with_digits) > len(with_digits)


def readings_of_column(cells: Sequence[str]) -> list[list[datetime]]:
    """Each way to read all the cells as dates. One day above 12 settles day and month for the whole column."""
    meanings = [meanings_of(_serial_as_date(_quarter_as_month(cell)), ANY_FORM) for cell in cells]
    readings = []
    for start in RIVAL_STARTS:
        ruled_out = re.compile("|".join(other for other in RIVAL_STARTS if other != start))
        kept = [[moment for form, moment in each.items() if not ruled_out.match(form)] for each in meanings]
        if all(kept):
            readings.append([each[0] for each in kept])
    likely = [each for each in readings if all(moment.year >= FIRST_LIKELY_YEAR for moment in each)]
    return likely or readings


def _in_utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def _time_of_day(clock: str) -> time:
    digits, *half = re.split(r" ?([AP])M$", clock.upper())
    read = time.fromisoformat(re.sub(r"^(?=\d:)", "0", digits) or "00")
    return read.replace(hour=read.hour % 12 + (12 if half[0] == "P" else 0)) if half else read


def _quarter_as_month(text: str) -> str:
    found = re.fullmatch(r"Q(?P<q>[1-4])[ /-]?(?P<y>\d{4})", text) or re.fullmatch(
        r"(?P<y>\d{4})[ /-]?Q(?P<q>[1-4])", text
    )
    return f"{found['y']}-{3 * int(found['q']) - 2}" if found else text


def _serial_as_date(text: str) -> str:
    """A spreadsheet's date that has lost its format."""
    is_serial = re.fullmatch(r"[4-7]\d{4}(\.\d+)?", text)
    return (SPREADSHEET_DAY_0 + timedelta(float(text))).isoformat() if is_serial else text
