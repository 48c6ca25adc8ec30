import manifold3d
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.geometry.clipping import area_and_centre, intersection, outline_below
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import UPRIGHT, Solid, plane_axes
from loadcalc.geometry.splines import hermite, spline_slopes
from loadcalc.model.errors import InputError
from tests.meshes import lopsided_hull, octahedron, subdivided

HULL = Solid.from_triangles(lopsided_hull())
heels, pitches = st.floats(-3.1, 3.1), st.floats(-0.5, 0.5)


def box(*bounds):
    return Solid.from_triangles(box_triangles(bounds))


def test_a_box_cut_level_has_its_closed_forms():
    cut = box(0, 10, -2, 4, 1, 5).cut(UPRIGHT, np.array([2.5]))
    assert cut.volume[0] == pytest.approx(90)
    assert cut.centre[0] == pytest.approx([5, 1, 1.75])
    assert cut.transverse_inertia[0] == pytest.approx(10 * 6**3 / 12)
    assert cut.longitudinal_inertia[0] == pytest.approx(6 * 10**3 / 12)


@pytest.mark.parametrize("divisions", [0, 1, 2])
def test_a_waterline_through_vertices(divisions):
    triangles = octahedron(3.0)
    for _ in range(divisions):
        triangles = subdivided(triangles)
    cut = Solid.from_triangles(triangles).cut(UPRIGHT.repeat(4, 0), np.array([-3, -1.5, 0, 3.0]))
    assert cut.volume == pytest.approx([0, 2.25, 18, 36], abs=1e-9)
    assert cut.area == pytest.approx([0, 4.5, 18, 0], abs=1e-9)


def test_a_heeled_waterline_along_two_edges():
    cut = box(0, 1, -1, 1, -1, 1).cut(plane_axes(np.pi / 4), np.zeros(1))
    assert (cut.volume[0], cut.area[0]) == pytest.approx((2, 8**0.5))
    assert cut.centre[0] == pytest.approx([0.5, -1 / 3, -1 / 3])


@given(heels, pitches, st.floats(0.05, 0.95))
def test_cuts_agree_with_manifold(heel, pitch, share):
    axes = plane_axes(heel, pitch)
    low, high = HULL.span(axes)
    level = low + share * (high - low)
    peer = manifold3d.Manifold(manifold3d.Mesh64(HULL.vertices, HULL.faces.astype(np.uint64)))
    under = peer.trim_by_plane(tuple(-axes[0, 2]), -level[0])
    assert HULL.cut(axes, level).volume[0] == pytest.approx(under.volume(), rel=1e-7)
    assert HULL.volume_below(axes[0, 2], level[0]) == pytest.approx(under.volume(), rel=1e-7)


@given(heels, pitches, st.floats(0.001, 0.999))
def test_the_two_sides_of_a_plane_make_the_whole(heel, pitch, share):
    below = HULL.filled_to(share * HULL.volume, plane_axes(heel, pitch))
    above = HULL.cut(plane_axes(heel + np.pi, -pitch), -below.level)
    assert below.volume[0] == pytest.approx(share * HULL.volume, rel=1e-5)
    assert below.volume[0] + above.volume[0] == pytest.approx(HULL.volume)
    moment = below.volume[0] * below.centre[0] + above.volume[0] * above.centre[0]
    assert moment == pytest.approx(HULL.volume * HULL.centre)
    assert below.transverse_inertia == pytest.approx(above.transverse_inertia, rel=1e-5, abs=1e-6)


def test_a_box_is_cut_to_the_hull():
    diamond = Solid.from_triangles(octahedron(3.0))
    assert intersection(box(0, 5, 0, 5, 0, 5), diamond).volume == pytest.approx(4.5)
    with pytest.raises(InputError, match="outside the hull"):
        intersection(box(4, 5, 4, 5, 4, 5), diamond)


def test_an_outline_is_clipped():
    triangle = np.array([[0, 0], [6, 0], [0, 6.0]])
    area, centre = area_and_centre(outline_below(triangle, 3 - triangle[:, 1]))
    assert (area, *centre) == pytest.approx((4.5, 1, 4))


def test_the_spline_reproduces_a_parabola():
    knots, x = np.array([0, 1, 3, 4, 7.0]), np.linspace(0, 7, 30)
    assert hermite(knots, knots**2, spline_slopes(knots, knots**2, 0), x) == pytest.approx(x**2)
