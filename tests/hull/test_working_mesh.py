import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.geometry.coarsening import coarser_meshes
from loadcalc.geometry.mesh import box_triangles, unmatched_edges
from loadcalc.geometry.solid import UPRIGHT, Solid
from loadcalc.hull.interface import Waterline
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.hull.working_mesh import working_mesh
from tests.meshes import ellipsoid, subdivided

LENGTH, RADIUS = 80.0, 6.0


@pytest.fixture(scope="module")
def spindle():
    """Round in every section, so her metacentre lies on her axis at any heel and draught."""
    solid = Solid.from_triangles(ellipsoid(LENGTH, 2 * RADIUS, 2 * RADIUS, 100, 120))
    return MeshHull(solid, LENGTH, (), ())


def test_a_fine_hull_is_heeled_with_far_fewer_faces_that_are_closed(spindle):
    assert 3 * len(spindle.working.faces) < len(spindle.solid.faces)
    assert not len(unmatched_edges(spindle.working.faces))


@pytest.mark.parametrize("share", [0.17, 0.45, 0.8])
def test_her_levers_are_those_of_the_closed_form(spindle, share):
    heels, levers = spindle.carrying(share * spindle.solid.volume, (40, 0, RADIUS - 1)).curve()
    assert levers == pytest.approx(np.sin(np.radians(heels)), abs=0.001)


def test_her_draught_is_that_of_the_whole_mesh(spindle):
    upright = spindle.carrying(2000.0, (41.0, 0, 4)).upright
    level = np.array([upright.waterline.level])
    assert spindle.solid.cut(upright.waterline.axes, level).volume == pytest.approx(2000, rel=1e-7)


def test_her_buoyancy_along_the_ship_is_that_of_the_closed_form(spindle):
    x = np.linspace(0, LENGTH, 9)
    mass, _ = spindle.buoyancy(Waterline(LENGTH, RADIUS), 1.0).integrals(x)
    aft_of = np.pi * RADIUS**2 * x**2 * (3 * LENGTH - 2 * x) / (3 * LENGTH**2)
    assert mass == pytest.approx(aft_of, abs=0.001 * aft_of[-1])


def test_a_hull_that_no_coarser_mesh_can_stand_for_is_kept_whole(spindle, monkeypatch):
    monkeypatch.setattr("loadcalc.hull.working_mesh._SIZES", (60,))
    assert working_mesh(spindle.solid) is spindle.solid


def test_a_hull_of_few_faces_is_kept_whole():
    solid = Solid.from_triangles(ellipsoid(LENGTH, 12, 12, 40, 40))
    assert working_mesh(solid) is solid


def test_a_box_and_its_deckhouse_keep_their_shape():
    parts = [box_triangles(box) for box in ((0, 80, -8, 8, 0, 10), (5, 8, -1, 2, 10.5, 13))]
    triangles = subdivided(subdivided(subdivided(np.concatenate(parts))))
    (coarse,) = coarser_meshes(Solid.from_triangles(triangles), [200])
    assert len(coarse.faces) <= 200
    cut = coarse.cut(UPRIGHT.repeat(3, axis=0), np.array([4.0, 11.5, 14]))
    assert cut.volume == pytest.approx([5120, 12_809, 12_822.5])


@settings(max_examples=10)
@given(st.floats(30, 300), st.floats(8, 50), st.floats(5, 30), st.integers(300, 900))
def test_any_coarser_mesh_is_closed_and_keeps_the_volume(length, breadth, depth, size):
    solid = Solid.from_triangles(ellipsoid(length, breadth, depth, 30, 36))
    (coarse,) = coarser_meshes(solid, [size])
    assert len(coarse.faces) <= size
    assert not len(unmatched_edges(coarse.faces))
    assert coarse.volume == pytest.approx(solid.volume, rel=2e-4)
