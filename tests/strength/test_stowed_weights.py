"""Which weights lie in a hold or on its cover."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.weighing.stowed_weights import Unplaced, stowed_weights_of
from loadcalc.weighing.weigh import weigh
from tests.builders import condition
from tests.strength.bulk_box import bulk_box, holds

COVER = {"id": "C2", "x_aft": 50.0, "x_fwd": 70.0, "breadth": 12.0, "z": 13.5}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    overlapping = holds(H1={"box": [74, 105, -10, 10, 2, 12]})
    return bulk_box(tmp_path_factory.mktemp("box"), hatch_cover=[COVER], hold=overlapping)


def placed(ship, **keys):
    item = {"name": "Crate", "mass": 600.0, "lcg": 60.0, "vcg": 4.0, **keys}
    found = stowed_weights_of(ship, weigh(ship, condition(ship, weight=[item])))
    spaces = {**found.in_hold, **found.on_cover}
    return {id_: sum(p.mass for p in parcels) for id_, parcels in spaces.items() if parcels}


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, {"H2": 600}),
        ({"lcg": 50, "x_aft": 35, "x_fwd": 65}, {"H3": 200, "H2": 400}),
        ({"lcg": 50, "x_aft": 30, "x_fwd": 60}, {"H3": 150, "H2": 450}),  # a triangle
        ({"x_aft": 45, "x_fwd": 75}, {"H2": 600}),
        ({"vcg": 1.0}, {}),
        ({"vcg": 13.0}, {"H2": 600}),
        ({"vcg": 13.0, "tcg": 8.0}, {}),
        ({"vcg": 15.0}, {"C2": 600}),
        ({"vcg": 15.0, "x_aft": 45, "x_fwd": 75}, {"C2": 400}),
        ({"x_aft": 0, "x_fwd": 120}, {}),
    ],
)
def test_a_weight_is_shared_by_its_place(ship, keys, expected):
    assert placed(ship, **keys) == pytest.approx(expected)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(15, 100), st.floats(0.1, 1), st.floats(0, 1))
def test_each_tonne_within_the_holds_counts_once(ship, aft, reach, lean):
    fore = aft + reach * (105 - aft)
    found = placed(ship, x_aft=aft, x_fwd=fore, lcg=min(aft + lean * (fore - aft), fore))
    assert sum(found.values()) == pytest.approx(600, rel=0.02)


def test_an_unplaced_mass_loads_no_hold(ship):
    probe = Unplaced(name="Probe", mass=10.0, lcg=60.0, vcg=4.0)
    loading = weigh(ship, condition(ship).changed(weight=(probe,)))
    assert stowed_weights_of(ship, loading).added("H2") == 0
