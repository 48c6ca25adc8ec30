"""Dates as people type them."""

import calendar
import re
import unicodedata
from datetime import date, timedelta

from loadcalc.model import clock
from loadcalc.model.errors import InputError

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_DAYS_AGO = {"today": 0, "yesterday": 1}
_FILLERS = {"st", "nd", "rd", "th", "of", *"年月日년월일"}
_TIME_OF_DAY = re.compile(r"[t ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?(z|utc|\+00:?00)?$")
_LONGEST = 60

Reading = tuple[int, ...]  # year, and perhaps month and day


def parse_span(text: str, place: str = "") -> tuple[date, date]:
    """The first and last day of a typed day, month or year. A time of day in UTC is dropped."""
    typed = _TIME_OF_DAY.sub("", unicodedata.normalize("NFKC", text[:_LONGEST]).lower().strip())
    if typed in _DAYS_AGO:
        day = clock.now().date() - timedelta(days=_DAYS_AGO[typed])
        return day, day
    spans = sorted({span for reading in _readings(typed) if (span := _span(reading))})
    shown = repr(text.strip()[:_LONGEST])
    if not spans or len(text) > _LONGEST:
        raise InputError(f"{shown} is not a date; write one such as 2026-03-25", place=place)
    if len(spans) > 1:
        meanings = " or ".join(str(first) for first, _ in spans)
        raise InputError(f"{shown} could mean {meanings}; write one of those", place=place)
    return spans[0]


def parse_day(text: str, place: str = "") -> date:
    first, last = parse_span(text, place)
    if first != last:
        raise InputError(f"{text.strip()!r} is more than a day; write {first}", place=place)
    return first


def parse_period(first: str, last: str) -> tuple[date | None, date | None]:
    """From the start of `first` to the end of `last`. Either may be left empty."""
    start = parse_span(first, "from")[0] if first.strip() else None
    end = parse_span(last, "to")[1] if last.strip() else None
    if start and end and start > end:
        raise InputError(f"{start} is later than {end}; swap them", place="from")
    return start, end


def _readings(typed: str) -> list[Reading]:
    if compact := re.fullmatch(r"([0-9]{4})([0-9]{2})([0-9]{2})", typed):
        return [tuple(map(int, compact.groups()))]
    parts = [
        part for part in re.findall(r"[0-9]+|[^\s0-9.,/'‐–−_-]+", typed) if part not in _FILLERS
    ]
    numbers = [part for part in parts if part.isascii() and part.isdigit()]
    words = [part for part in parts if part not in numbers]
    if not words:
        return _in_figures(numbers)
    months = [n for n, name in enumerate(_MONTHS, 1) if name.startswith(words[0])]
    if len(words) > 1 or len(words[0]) < 3 or not months:
        return []
    if len(numbers) == 1:
        return [(int(numbers[0]), months[0])] if len(numbers[0]) == 4 else []
    if len(numbers) != 2:
        return []
    # In 25-Mar-26, as spreadsheets write it, the day comes first.
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return [(_year(year), months[0], int(day))]


def _in_figures(numbers: list[str]) -> list[Reading]:
    values = tuple(map(int, numbers))
    if numbers and len(numbers[0]) == 4:
        return [values] if len(values) <= 3 else []
    if len(numbers) == 2:
        return [values[::-1]] if len(numbers[1]) == 4 else []
    if len(numbers) != 3:
        return []
    (first, second, third), year = values, _year(numbers[2])
    year_first = [(_year(numbers[0]), second, third)] if len(numbers[2]) <= 2 else []
    return [(year, second, first), (year, first, second), *year_first]


def _year(figures: str) -> int:
    return {2: 2000 + int(figures), 4: int(figures)}.get(len(figures), 0)


def _span(reading: Reading) -> tuple[date, date] | None:
    year, *rest = reading
    try:
        if not rest:
            return date(year, 1, 1), date(year, 12, 31)
        month, *day = rest
        days = day or (1, calendar.monthrange(year, month)[1])
        return date(year, month, days[0]), date(year, month, days[-1])
    except (ValueError, OverflowError):
        return None
