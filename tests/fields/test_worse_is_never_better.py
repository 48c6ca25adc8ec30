"""More KG, more slack or more mass never improves a check that it should worsen."""

from fnmatch import fnmatch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.fields.specimens import practice, specimens

_RANK = {"fail": 0, "not_assessed": 0, "pass": 1}
_STABILITY = ("is.*", "min_gm", "max_kg", "weather.heel", "grain.*", "lift.*area*", "draft.list")
# Left out: `weather.area`, since a smaller GM lengthens the roll period, and the rule then takes
# a smaller roll; `lift.loss`, whose first area shrinks with GZ; and the angle of the largest GZ,
# which can jump from one hump of the curve to another.
_EXCEPTIONS = ("is.angle_gz_max",)
CASES = ["barge", "table barge", "booklet barge", "bulker/grain", "heavy-lift/roller"]


def named(name):
    return next(specimen for specimen in specimens() if specimen.name == name)


def assert_no_better(before, after, patterns):
    compared = 0
    for check in before.result.checks:
        other = after.result.check(check.id)
        if check.id in _EXCEPTIONS or not any(fnmatch(check.id, p) for p in patterns):
            continue
        compared += 1
        assert after.result.verdict == "fail" or other is not None, check.id
        assert other is None or _RANK[other.status] <= _RANK[check.status], check.id
        if other and check.margin is not None and other.margin is not None:
            assert other.margin <= check.margin + 1e-4, check.id
    assert compared


@pytest.mark.parametrize("name", CASES)
@settings(max_examples=3)
@given(st.floats(0, 3), st.floats(0.01, 2))
def test_a_higher_centre_of_gravity(name, first, more):
    specimen, place = named(name), ("ship", "lightship", "vcg")
    vcg = specimen.ship.data.lightship.vcg + first
    before, after = (specimen.changed({place: vcg + rise}) for rise in (0, more))
    assert_no_better(before, after, _STABILITY)


@pytest.mark.parametrize("name", CASES)
@settings(max_examples=3)
@given(st.floats(0, 3000), st.floats(10, 5000))
def test_more_free_surface(name, first, more):
    specimen, place = named(name), ("condition", "weight", 0, "free_surface_moment")
    before, after = (specimen.changed({place: first + moment}) for moment in (0, more))
    assert_no_better(before, after, _STABILITY)


@pytest.mark.parametrize("name", CASES[:3])
def test_the_largest_free_surface_of_a_tank(name):
    specimen = named(name)
    for tank in specimen.condition.tanks:
        slacker = specimen.changed({("condition", "tanks", tank, "free_surface"): "max"})
        assert_no_better(specimen, slacker, _STABILITY)


@pytest.mark.parametrize(
    ("ship", "state", "place", "patterns"),
    [
        ("bulker", "alternate", ("holds", "H3", "mass"), ["load_line", "tank_top.H3", "*.H3.max"]),
        ("bulker", "deck-cargo", ("hatch_cargo", 0, "mass"), ["load_line", "hatch.*.load"]),
        ("heavy-lift", "loss-of-load", ("lift", 0, "load"), ["load_line", "lift.swl.*"]),
        ("lpg", "propane", ("weight", 0, "mass"), ["load_line"]),
    ],
)
@settings(max_examples=3)
@given(st.floats(1.001, 1.1))
def test_more_mass(ship, state, place, patterns, factor):
    specimen = practice(ship, state)
    mass = specimen.keys["condition"]
    for step in place:
        mass = mass[step]
    assert_no_better(specimen, specimen.changed({("condition", *place): mass * factor}), patterns)
