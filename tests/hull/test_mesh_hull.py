import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import Solid
from loadcalc.hull.free_trim import FreeTrim
from loadcalc.hull.interface import Waterline
from loadcalc.hull.mesh_hull import MeshHull
from tests.meshes import lopsided_hull

HULL = MeshHull(Solid.from_triangles(lopsided_hull()), 80.0, (), ())
loadings = st.tuples(st.floats(0.1, 0.8), st.floats(33, 39), st.floats(3, 7))


@given(loadings, st.floats(-70, 70))
def test_buoyancy_equals_the_weight_and_stands_under_it(loading, heel):
    share, lcg, kg = loading
    volume, gravity = share * HULL.solid.volume, np.array([lcg, 0.1, kg])
    flotation = HULL.carrying(volume, tuple(gravity))
    waterline = flotation.waterline(heel)
    cut = HULL.solid.cut(waterline.axes, np.array([waterline.level]))
    along, across, _ = waterline.axes[0] @ (gravity - cut.centre[0])
    assert cut.volume[0] == pytest.approx(volume, rel=1e-4)
    assert along == pytest.approx(0, abs=2e-3)
    assert np.interp(heel, *flotation.curve()) == pytest.approx(across, abs=1e-3)
    assert HULL.levers(volume, tuple(gravity), np.array([heel])) == pytest.approx(across, abs=1e-3)


def test_a_start_far_from_the_hull_is_caught_by_the_bracket():
    floating = FreeTrim(HULL.solid, 0.5 * HULL.solid.volume, np.array([35.0, 0.0, 5.0]))
    heels = np.radians([0.0, 30.0, 75.0])
    lost = floating.solve(heels, np.zeros(3), np.full(3, 500.0))
    assert lost.values == pytest.approx(HULL.solve(floating, heels).values, abs=2e-4)


@pytest.mark.parametrize("heel", [2, 4, 7, 12, 25])
def test_a_low_freeboard_is_followed_past_the_deck_edge(heel):
    """The reserve of buoyancy is a triangle at the high deck edge, which has a closed form."""
    breadth, depth, draft, kg = 20.0, 4.0, 3.8, 3.0
    hull = MeshHull(Solid.from_triangles(box_triangles((0, 60, -10, 10, 0, depth))), 60.0, (), ())
    angle, dry = np.radians(heel), breadth * (depth - draft)
    wide = np.sqrt(2 * dry / np.tan(angle))
    y = -dry * (breadth / 2 - wide / 3) / (breadth * draft)
    z = (breadth * depth**2 / 2 - dry * (depth - wide * np.tan(angle) / 3)) / (breadth * draft)
    curve = hull.carrying(60 * breadth * draft, (30.0, 0.0, kg)).curve()
    expected = -y * np.cos(angle) + (z - kg) * np.sin(angle)
    assert np.interp(heel, *curve) == pytest.approx(expected, abs=5e-4)


def test_the_immersion_s_areas_are_its_rates_of_change():
    at, deeper = (HULL.immersion(Waterline(80, draft, 1.5)) for draft in (4.3, 4.3001))
    assert (deeper.volume - at.volume) / 1e-4 == pytest.approx(at.area, rel=1e-4)
    assert (deeper.moment - at.moment) / 1e-4 == pytest.approx(at.area_x, rel=1e-4)
    tipped = HULL.immersion(Waterline(80, 4.3 + 40e-6, 1.5 - 80e-6))
    assert (tipped.moment - at.moment) / 1e-6 == pytest.approx(at.area_xx, rel=1e-4)
