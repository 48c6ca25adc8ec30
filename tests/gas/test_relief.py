import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import Manifold
from pytest import approx

from loadcalc.gas.vapour_space import HEELS, TRIM_SHARES, least_clearances, trapped_volume
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import Solid, plane_axes
from tests.builders import csv_text, stl_text
from tests.gas.carrier import BOX, BREADTH, CAPACITY, LENGTH, RAISED, carrier, loaded

HEEL = math.radians(15)
TANK = Solid.from_triangles(box_triangles(BOX))


def inlet(x, y, z, bore=0.2):
    return {"x": x, "y": y, "z": z, "bore": bore}


def triangles(solid):
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties[:, :3])[np.array(mesh.tri_verts, dtype=int)]


def block(x0, x1, y0, y1, z0, z1):
    return Manifold.cube((x1 - x0, y1 - y0, z1 - z0)).translate((x0, y0, z0))


def two_domes(folder, *inlets):
    """A box whose vapour all lies in two trunks, 2 m square and 4 m high, on its centreline."""
    solid = block(*BOX) + block(33, 35, -1, 1, 8, 13) + block(45, 47, -1, 1, 8, 13)
    files, tank = {"g.stl": stl_text(triangles(solid))}, {"box": None, "mesh": "g.stl"}
    return loaded(carrier(folder, files, tank, **RAISED, relief_inlets=list(inlets)))


@given(st.floats(0.9, 0.995))
def test_the_clearance_in_a_box_at_15_degrees_is_that_of_a_wedge(share):
    # The vapour is a triangle in the high corner, `depth` deep on the side wall.
    depth = math.sqrt(2 * (1 - share) * CAPACITY / LENGTH * math.tan(HEEL))
    (least,) = least_clearances(TANK, share, 0.0, np.array([[40, 0, 9.0]]))
    assert least.value == approx(depth * math.cos(HEEL) - BREADTH / 2 * math.sin(HEEL), abs=3e-5)
    assert abs(least.heel) == 15


def test_with_trim_the_clearance_at_half_filling_is_that_of_a_plane_through_the_centre():
    (least,) = least_clearances(TANK, 0.5, 0.015, np.array([[32, 1, 9.0]]))
    gap = 4 - 8 * 0.015 - math.tan(HEEL)
    assert least.value == approx(gap / math.hypot(1, 0.015, math.tan(HEEL)), abs=1e-6)
    assert (least.heel, least.slope) == (-15, 0.015)


def test_a_flat_roof_drowns_its_inlet_and_cuts_off_all_vapour(tmp_path):
    result = loaded(carrier(tmp_path, **RAISED, relief_inlets=[inlet(40, 0, 9)]))
    clearance, trapped = result.check("gas.relief_inlet.G"), result.check("gas.trapped_vapour.G")
    assert (clearance.status, clearance.limit) == ("fail", approx(0.08))
    vapour = CAPACITY * (1 - result.gas[0].allowance.total_percent) / 100
    assert (trapped.status, trapped.value) == ("fail", approx(vapour, abs=0.17))


def test_the_clearance_in_a_sphere_is_that_of_a_cap(tmp_path):
    tank = {"box": None, "shape": {"kind": "sphere", "centre": [40, 0, 5], "diameter": 10}}
    result = loaded(carrier(tmp_path, tank=tank, **RAISED, relief_inlets=[inlet(40, 0, 9.98)]))
    share = (1 - result.gas[0].allowance.total_percent) / 100
    cap = min(root for root in np.roots([-1, 15, 0, -500 * share]).real if root > 0)
    tilt = 1 / math.hypot(1, 0.015, math.tan(HEEL))
    assert result.check("gas.relief_inlet.G").value == approx(4.98 * tilt - 5 + cap, abs=0.003)
    assert result.check("gas.relief_inlet.G").status == "pass"
    assert result.check("gas.trapped_vapour.G").status == "pass"


def test_a_dome_without_a_valve_is_caught(tmp_path):
    result = two_domes(tmp_path, inlet(34, 0, 12.9))
    assert result.check("gas.relief_inlet.G").status == "pass"
    vapour = (CAPACITY + 32) * (1 - result.gas[0].allowance.total_percent) / 100
    trapped = result.check("gas.trapped_vapour.G")
    # Trim by the stern lowers the liquid in the forward dome by 6 m × 0.015.
    assert (trapped.status, trapped.value) == ("fail", approx(vapour / 2 + 4 * 0.09, abs=0.09))
    assert "1.20 m by the stern" in trapped.detail


def test_a_valve_in_each_dome_holds(tmp_path):
    result = two_domes(tmp_path, inlet(34, 0, 12.9), inlet(46, 0, 13))
    assert result.check("gas.trapped_vapour.G").status == "pass"


def test_a_bilobe_with_one_valve_traps_the_other_lobes_vapour(tmp_path):
    shape = {"kind": "bilobe", "centre": [40, 0, 5], "diameter": 8, "length": 24}
    tank = {"box": None, "shape": {**shape, "lobe_distance": 5}}
    result = loaded(carrier(tmp_path, tank=tank, **RAISED, relief_inlets=[inlet(40, 2.5, 9)]))
    assert result.check("gas.trapped_vapour.G").status == "fail"


def test_a_tower_that_stands_up_through_the_liquid_is_no_pocket():
    solid = Solid.from_triangles(triangles(block(*BOX) - block(34, 36, -1, 1, 0, 8)))
    assert trapped_volume(solid, 0.6, 0.015, ((35.0, 0.0, 8.8),)).value == 0


def test_an_inlet_above_the_mesh_reaches_the_vapour_only_through_the_roof():
    assert trapped_volume(TANK, 0.99, 0.015, ((40.0, 0.0, 11.5),)).value == approx(16, abs=0.01)


@settings(max_examples=4)
@given(st.floats(0.3, 1.5), st.floats(36, 44), st.floats(0.88, 0.99))
def test_pockets_are_those_that_manifold_finds(depth, x, share):
    shape = block(*BOX) - block(x, x + 0.5, -6, 6, 9 - depth, 10) + block(31, 33, -1, 1, 8, 12)
    solid, mouth = Solid.from_triangles(triangles(shape)), (32.0, 0.0, 11.9)
    share, most = round(share, 3), 0.0
    for slope in 0.015 * TRIM_SHARES:
        heels = np.radians(HEELS)
        cut = solid.filled_to(
            share * solid.volume, plane_axes(heels, np.arctan(slope * np.cos(heels)))
        )
        for normal, level in zip(cut.axes[:, 2], cut.level, strict=True):
            pockets = shape.trim_by_plane(tuple(normal), level).decompose()
            most = max(most, sum(p.volume() for p in pockets if p.bounding_box()[5] < 11))
    assert trapped_volume(solid, share, 0.015, (mouth,)).value == approx(most, abs=0.003)


@pytest.mark.parametrize(
    ("inlets", "why"), [([], "no relief_inlets"), ([inlet(60, 0, 9)], "outside the tank")]
)
def test_without_sound_inlets_nothing_is_assessed(tmp_path, inlets, why):
    result = loaded(carrier(tmp_path, **RAISED, relief_inlets=inlets))
    for check in (result.check("gas.relief_inlet.G"), result.check("gas.trapped_vapour.G")):
        assert check.status == "not_assessed" and why in check.detail


def test_for_a_table_the_approved_limit_stands_and_a_note_says_so(tmp_path):
    rows = [(h, 200 * h, 40, 0, 1 + h / 2, 1667) for h in (0, 4, 8)]
    files = {"g.csv": csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)}
    tank = {"box": None, "table": "g.csv", "x_aft": 30, "x_fwd": 50}
    result = loaded(carrier(tmp_path, files, tank, **RAISED))
    assert result.check("gas.relief_inlet.G") is None
    assert "were not recomputed" in "".join(result.notes)
    assert result.gas[0].allowance.level_percent == approx(0.099)
