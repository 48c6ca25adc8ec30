import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc.geometry.shapes import shape_triangles
from loadcalc.geometry.solid import Solid
from loadcalc.hull.compartment import SolidCompartment
from loadcalc.model.gas_tank import TankShape

R = 5.0


def tank(kind, **keys):
    shape = TankShape(kind=kind, centre=(40, 1, 7), diameter=2 * R, **keys)
    return SolidCompartment(Solid.from_triangles(shape_triangles(shape)))


def segment(height):
    return R**2 * math.acos(1 - height / R) - (R - height) * math.sqrt(height * (2 * R - height))


def cap(height):
    return math.pi * height**2 * (3 * R - height) / 3


@given(st.floats(0, 2 * R))
def test_a_sphere_holds_its_cap(level):
    sphere = tank("sphere")
    assert (sphere.floor, sphere.height) == approx((2, 10))
    assert sphere.volume_at(level) == approx(cap(level), abs=1e-4 * sphere.capacity)


def test_a_half_full_sphere_has_a_circles_inertia():
    sphere = tank("sphere")
    fill = sphere.fill(sphere.capacity / 2)
    assert fill.inertia == approx(math.pi * R**4 / 4, rel=0.003)
    assert fill.centre == approx((40, 1, 7 - 3 * R / 8), abs=0.001)


@given(st.floats(0, 2 * R), st.sampled_from([0, 2.5, 5]), st.sampled_from("xy"))
def test_a_lying_cylinder_holds_a_segment_and_its_heads(level, depth, axis):
    cylinder = tank("cylinder", length=30, head_depth=depth, axis=axis)
    volume = (30 - 2 * depth) * segment(level) + depth / R * cap(level)
    assert cylinder.volume_at(level) == approx(volume, abs=1e-4 * cylinder.capacity)
    assert np.ptp(cylinder.ends) == approx(30 if axis == "x" else 10, abs=0.07)


@pytest.mark.parametrize("depth", [0, 2.5, 5])
def test_a_standing_cylinder(depth):
    cylinder = tank("cylinder", length=14, head_depth=depth, axis="z")
    assert (cylinder.floor, cylinder.height) == approx((0, 14))
    volume = math.pi * R**2 * (6 - depth / 3)
    assert cylinder.volume_at(6) == approx(volume, abs=1e-4 * cylinder.capacity)


@given(st.floats(1, 9.5), st.sampled_from([0, 2.5, 5]))
def test_a_bilobe_is_two_cylinders_less_their_overlap(distance, depth):
    overlap = R - distance / 2
    section, heads = math.pi * R**2 - segment(overlap), cap(2 * R) - cap(overlap)
    half = (30 - 2 * depth) * section + depth / R * heads
    keys = {"length": 30, "head_depth": depth, "lobe_distance": distance}
    assert tank("bilobe", **keys).capacity == approx(2 * half, rel=5e-4)
    starboard = tank("bilobe", lobe="starboard", **keys)
    assert (starboard.capacity, starboard.solid.high[1]) == approx((half, 1), rel=5e-4)


@pytest.mark.parametrize(
    ("kind", "keys", "problem"),
    [
        ("cylinder", {}, "needs length"),
        ("sphere", {"length": 12}, "has no length"),
        ("cylinder", {"length": 8}, "less than its two heads"),
        ("bilobe", {"length": 30, "lobe_distance": 10}, "do not meet"),
    ],
)
def test_an_impossible_shape_is_refused(kind, keys, problem):
    with pytest.raises(ValueError, match=problem):
        tank(kind, **keys)
