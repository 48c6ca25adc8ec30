import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.geometry.layers import Layers
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import UPRIGHT, Solid
from tests.meshes import lopsided_hull, octahedron

SHARES = st.floats(1e-6, 1 - 1e-6)


@given(st.floats(0.02, 1))
def test_the_tip_of_an_octahedron_is_a_pyramid(share):
    depth = 3 * share
    level, centre, inertia = Layers(Solid.from_triangles(octahedron(3))).filled(2 * depth**3 / 3)
    assert level == pytest.approx(depth - 3, abs=1e-9)
    assert centre == pytest.approx((0, 0, 0.75 * depth - 3), abs=1e-8)
    assert inertia == pytest.approx(depth**4 / 3, abs=1e-9)


@given(SHARES)
def test_a_cut_at_the_level_found_has_that_volume_centre_and_inertia(share):
    solid = Solid.from_triangles(lopsided_hull())
    level, centre, inertia = Layers(solid).filled(share * solid.volume)
    cut = solid.cut(UPRIGHT, np.array([level]))
    assert cut.volume[0] == pytest.approx(share * solid.volume, abs=1e-7)
    assert centre == pytest.approx(cut.centre[0], abs=1e-6)
    assert inertia == pytest.approx(cut.transverse_inertia[0], abs=1e-5)


def test_between_two_parts_the_level_is_at_the_top_of_the_lower():
    parts = [box_triangles((0, 2, 0, 3, z, z + 1)) for z in (0, 4)]
    layers = Layers(Solid.from_triangles(np.concatenate(parts)))
    assert [layers.filled(volume).level for volume in (3, 6, 9)] == pytest.approx([0.5, 1, 4.5])
    assert layers.filled(9).centre == pytest.approx((1, 1.5, (6 * 0.5 + 3 * 4.25) / 9))
