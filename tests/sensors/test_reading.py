import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sensors.channel import Channel
from sensors.frames import Sample
from sensors.ranges import Span
from sensors.reading import ReadingFilter

SPAN = Span(low=0, high=10, step=1, rate=0.02)


def reading_filter(*numbers, median=1, verified=True):
    """Fed once a second from 0 s on."""
    made = ReadingFilter(Channel(tank="T", quantity="sounding", median=median), SPAN, patience=5)
    for second, number in enumerate(numbers):
        made.take(Sample(made.channel, number, verified=verified), second)
    return made


@pytest.mark.parametrize(
    ("numbers", "value", "quality"),
    [
        ((), None, "missing"),
        ((None,), None, "invalid"),
        ((5, None), 5, "invalid"),
        ((5, 10.5), 5, "out_of_range"),
        ((5, 0), 5, "jump"),
        ((5, 0, 5.1), 5, "jump"),
        ((5, *[0] * 1000), 5, "jump"),
        ((5, *[0] * 200, 8), 5, "jump"),
        ((5, 5.9, 6.8, 7.7), 5, "jump"),
    ],
)
def test_the_last_good_value_stays(numbers, value, quality):
    made = reading_filter(*numbers)
    assert (made.value, made.state(len(numbers))[0]) == (value, quality)


@pytest.mark.parametrize(
    ("numbers", "quality"),
    [((0, 5), "good"), ((0, 0, 5), "good"), ((0, 0, 0, 5), "jump"), ((0, 5) * 3, "jump")],
)
def test_only_what_the_median_outvotes_leaves_no_doubt(numbers, quality):
    made = reading_filter(5, 5, 5, *numbers, 5, 5, 5, median=5)
    assert (made.value, made.state(len(numbers) + 6)[0]) == (5, quality)


def test_an_outage_after_one_stray_sample_keeps_the_doubt():
    made = reading_filter(5, 5, 0, median=5)
    made.take(Sample(made.channel, 5), 9)
    assert made.state(9)[0] == "jump"


def test_a_swell_that_was_accepted_is_not_doubted_again():
    swell = [5 + 0.9 * math.cos(math.tau * second / 12) for second in range(90)]
    made = reading_filter(*swell[:20], median=5)
    assert made.state(20)[0] == "jump"
    made.trust()
    for second in range(20, 90):
        made.take(Sample(made.channel, swell[second]), second)
        assert made.state(second)[0] == "good"


def test_silence_makes_it_stale_and_earns_no_allowance():
    made = reading_filter(5, 5, 5, median=5)
    assert (made.state(7)[0], made.state(7.1)[0], made.value, made.stamp) == ("good", "stale", 5, 2)
    made.take(Sample(made.channel, 8), 200)
    assert (made.state(200)[0], made.value) == ("jump", 5)


def test_the_officer_can_accept_a_jump():
    made = reading_filter(5, 5, 0, median=5)
    made.trust()
    made.take(Sample(made.channel, 0), 3)
    assert (made.state(3)[0], made.value) == ("good", 0)


def test_without_a_checksum_the_first_reading_needs_a_second():
    assert reading_filter(1, verified=False).value is None
    assert reading_filter(1, 7, verified=False).value is None
    assert reading_filter(1, 7, 7.1, verified=False).value == 7.1


def test_the_median_steadies_a_swell():
    swell = [5 + 0.4 * math.sin(math.tau * second / 5) for second in range(20)]
    assert {reading_filter(*swell[:end], median=5).value for end in range(5, 20)} == {5}


@given(st.lists(st.none() | st.floats(-5, 15), max_size=30))
def test_a_value_lies_among_those_that_were_sent_in_range(numbers):
    made = reading_filter(*numbers, median=5)
    sent = [round(n, 3) for n in numbers if n is not None and 0 <= n <= 10]
    assert min(sent) <= made.value <= max(sent) if sent else made.value is None
