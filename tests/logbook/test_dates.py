from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import InputError
from loadcalc.logbook.dates import parse_day, parse_period, parse_span

SPELLINGS = """2026-03-25|2026/3/25|2026.03.25|20260325|25.03.2026|25/3/2026|3/25/2026|25-03-2026
25 Mar 2026|25-MAR-26|March 25th, 2026|25. march 2026|2026 Mar 25|25Mar2026|2026年3月25日
２０２６－０３－２５| 2026-03-25 |2026-03-25T14:05:00Z|2026-03-25 14:05 UTC|2026–03–25"""


@pytest.mark.parametrize("text", SPELLINGS.replace("\n", "|").split("|"))
def test_spellings_of_one_day(text):
    assert parse_day(text) == date(2026, 3, 25)


@pytest.mark.parametrize("text", ["03/04/2026", "3.4.2026", "25-03-26"])
def test_an_ambiguous_date_names_its_meanings(text):
    with pytest.raises(InputError, match=r"could mean 20\d\d-\d\d-\d\d or 20"):
        parse_day(text)


@pytest.mark.parametrize(
    "text", ["", "soon", "2026-02-30", "31 ma 2026", "12", "2026-03-25T1:00+09"]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(InputError, match="not a date"):
        parse_day(text)


def test_a_month_or_year_counts_whole():
    assert parse_period("2023", "feb 2024") == (date(2023, 1, 1), date(2024, 2, 29))
    assert parse_span("2026-12") == parse_span("12/2026") == (date(2026, 12, 1), date(2026, 12, 31))
    with pytest.raises(InputError, match="swap"):
        parse_period("2026", "2025")


@settings(max_examples=200)
@given(
    st.dates(date(2000, 1, 1), date(2099, 12, 31)),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%y-%m-%d", "%m-%d-%y", "%d %B %Y"]),
)
def test_a_date_is_never_misread(day, pattern):
    try:
        assert parse_day(day.strftime(pattern)) == day
    except InputError as error:
        assert str(day) in error.problem.partition("could mean")[2]


@settings(max_examples=200)
@given(st.text("0123456789 -./:marTz年²٣", max_size=24))
def test_any_text_gives_a_span_or_a_message(text):
    try:
        first, last = parse_span(text)
    except InputError as error:
        assert "write one" in error.problem
    else:
        assert first <= last
