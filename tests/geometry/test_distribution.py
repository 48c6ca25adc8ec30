import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.geometry.body import Body
from loadcalc.geometry.distribution import Distribution, combined, trapezoid
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import Solid, plane_axes
from tests.meshes import lopsided_hull, octahedron


def whole(triangles):
    return Body.of(triangles).whole


def test_an_even_block():
    mass, moment = trapezoid(100, 15, 10, 20).integrals(np.array([5.0, 14, 20, 30]))
    assert mass == pytest.approx([0, 40, 100, 100])
    assert moment == pytest.approx([0, 80, 500, 1500])


def test_a_centre_far_to_one_end_makes_a_shorter_triangle():
    assert trapezoid(90, 11, 10, 40).ramps[0] == pytest.approx([10, 13, 60, 0])


def test_without_an_extent_it_is_a_point():
    mass, moment = trapezoid(7, 3, None, None).integrals(np.array([2.9, 3.1, 5]))
    assert mass == pytest.approx([0, 7, 7])
    assert moment == pytest.approx([0, 0.7, 14])


@given(st.floats(0, 1), st.floats(0.1, 50))
def test_a_spread_weight_keeps_its_mass_and_centre_and_never_lifts(share, length):
    lcg = 20 + share * length
    spread = trapezoid(300, lcg, 20, 20 + length)
    assert spread.totals() == pytest.approx((300, 300 * lcg))
    assert (spread.ramps[:, 2:] >= -1e-6).all()


def test_a_force_with_a_couple_acts_beyond_it_as_the_force_moved():
    hook = Distribution(points=np.array([[10.0, 5]]), couples=np.array([[10.0, 5 * 4]]))
    assert hook.totals() == pytest.approx((5, 5 * 14))
    assert hook.scaled(2).integrals(np.array([9.0, 30]))[1] == pytest.approx([0, 10 * 16])


def test_an_octahedron_grows_as_a_pyramid():
    x = np.array([-7.0, -3, 0, 4, 6])
    mass, moment = whole(octahedron(6)).integrals(x)
    assert mass == pytest.approx([0, 18, 144, 288 - 16 / 3, 288], abs=1e-9)
    assert moment[[1, 2, 4]] == pytest.approx([3**4 / 6, 6**4 / 6, 288 * 6])


@given(st.floats(1, 9), st.floats(-0.05, 0.05), st.floats(-200, 200))
def test_a_body_under_a_plane_agrees_with_the_cutting_kernel(level, pitch, shift):
    solid = Solid.from_triangles(lopsided_hull() + np.array([shift, 0, 0]))
    axes = plane_axes(0.0, pitch)
    level = float(axes[0, 2] @ (shift + 40, 0, level))
    cut, body = solid.cut(axes, np.array([level])), Body.of(solid.triangles)
    volume, area = body.immersion(axes[0, 2], level)[[0, 2]]
    assert (volume, area) == pytest.approx((cut.volume[0], cut.area[0] * np.cos(pitch)))
    mass, moment = body.below(axes[0, 2], level).integrals(shift + np.array([-1.0, 81]))
    assert mass == pytest.approx([0, cut.volume[0]], abs=1e-4)
    assert moment[1] == pytest.approx(cut.volume[0] * (shift + 81 - cut.centre[0, 0]))


def test_every_station_agrees_with_a_cut_across_the_ship():
    solid, x = Solid.from_triangles(lopsided_hull()), np.linspace(0.3, 79.9, 37)
    cut = solid.cut(plane_axes(np.zeros(len(x)), np.pi / 2), x)
    mass, moment = whole(solid.triangles).integrals(x)
    assert mass == pytest.approx(cut.volume)
    assert moment == pytest.approx(cut.volume * (x - cut.centre[:, 0]))


def test_a_nearly_square_bulkhead_leaves_no_rounding_behind():
    box = box_triangles((150, 180, -15, 15, 0, 16))
    box[:, :, 0] += 1e-7 * box[:, :, 2]
    mass, _ = combined([whole(box)]).integrals(np.array([0.0, 149, 165, 300]))
    assert mass == pytest.approx([0, 0, 7200, 14_400], abs=1e-3)


def test_a_cut_gives_its_plan_area_and_moments():
    box, up = Body.of(box_triangles((10, 40, -5, 5, 0, 8))), np.array([0, 0, 1.0])
    assert box.below(up, 3).totals() == pytest.approx((900, 900 * 25))
    assert box.immersion(up, 3)[2:] == pytest.approx([300, 300 * 25, 10 * (40**3 - 10**3) / 3])


def test_a_part_of_a_body_can_be_taken_from_it_and_be_cut_again():
    box, up = Body.of(box_triangles((10, 40, -5, 5, 0, 8)), 2.0), np.array([0, 0, 1.0])
    upper = Body.joined([(box, 1.0), (box.cut_off(up, 3), -1.0)])
    assert upper.mass == pytest.approx(2 * 300 * 5)
    assert upper.immersion(up, 2) == pytest.approx(np.zeros(5), abs=1e-6)
    assert upper.below(up, 7).integrals(np.array([25.0]))[:, 0] == pytest.approx([1200, 9000])
