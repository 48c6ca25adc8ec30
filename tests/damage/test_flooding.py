from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.damage.assessment import assess_casualty
from loadcalc.files.library import find_ship
from loadcalc.geometry.clipping import as_manifold
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import Solid, plane_axes
from loadcalc.geometry.solid_set import SolidSet
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.model.damage import Casualty
from loadcalc.weighing.weigh import weigh
from tests.builders import TONNES_PER_METRE
from tests.damage.ships import KM, holed, lever, subdivided

HOLD = {"id": "H", "box": [30, 50, -8, 8, 0, 10]}


@pytest.mark.parametrize(
    ("load", "permeability", "stays"),
    [
        ({"mass": 0}, 0.95, 0),
        ({"mass": 656, "density": 2.0}, 0.90, 656),
        ({"mass": 656, "density": 1.025, "ballast": True}, 0.95, 0),
    ],
)
def test_a_flooded_hold_keeps_its_dry_cargo_and_loses_its_ballast(
    tmp_path, load, permeability, stays
):
    ship = subdivided(tmp_path, hold=[HOLD], compartment=None)
    (case,) = holed(ship, ["H"], holds={"H": load}).damage.cases
    draft = (4 + stays / TONNES_PER_METRE) * 80 / (80 - 20 * permeability)
    assert case.draft_fwd_m == approx(draft, abs=1e-4)
    assert case.spaces[0].water_t == approx(permeability * 20 * 16 * draft * 1.025, rel=1e-4)
    assert case.spaces[0].outflow_t == approx(load["mass"] - stays)


def test_a_ballast_hold_that_is_also_a_tank_floods_once(tmp_path):
    tank = {**HOLD, "id": "HT", "kind": "ballast", "density": 1.025, "permeability": 0.95}
    ship = subdivided(tmp_path, hold=[HOLD], tank=[tank], compartment=None)
    for flooded in (["H"], ["HT"], ["H", "HT"]):
        (case,) = holed(ship, flooded, tanks={"HT": {"percent": 50}}).damage.cases
        assert case.draft_aft_m == approx(4 * 80 / 61, abs=1e-4)


def test_only_the_part_of_a_space_inside_the_hull_loses_buoyancy(tmp_path):
    tall = {"id": "M", "kind": "void", "box": [32, 48, -8, 8, 0, 15], "damage_permeability": 1}
    on_deck = {"id": "D", "kind": "fuel", "density": 1, "box": [10, 20, -8, -4, 10.5, 14]}
    plain = holed(subdivided(tmp_path)).damage.cases[0]
    ship = subdivided(tmp_path, compartment=[tall], tank=[on_deck])
    case = holed(ship, ["M", "D"], tanks={"D": {"percent": 50}}).damage.cases[0]
    assert [p.gz_m for p in case.gz] == approx([p.gz_m for p in plain.gz], abs=1e-3)
    assert case.gz[20].gz_m == approx(lever(KM - 5, 20), abs=5e-4)


def test_capsizing_and_sinking_are_verdicts(tmp_path):
    ship = subdivided(tmp_path)
    # With 1.25 m of freeboard left, KM is 6.81 m, and no lever beyond the deck edge rights her.
    for outcome, keys in (("capsizes", {"draft": 7, "kg": 6.9}), ("sinks", {"draft": 8.01})):
        result = holed(ship, **keys)
        assert result.damage.cases[0].outcome == outcome
        assert outcome in result.check("damage.afloat").detail and result.verdict == "fail"


def test_a_stage_governs_where_a_low_space_ends_full(tmp_path):
    bottom = {"id": "B", "kind": "void", "box": [10, 70, -8, 8, 0, 2], "damage_permeability": 1}
    cases = [{"id": "1", "flooded": ["B"]}]
    ship = subdivided(tmp_path, "load_line", compartment=[bottom], damage_case=cases)
    result = holed(ship, (), draft=3.0)

    def gm(stage):
        water, draft = 320 * stage, 3 + stage / 4
        surfaces = (80 - 60) * 16**3 / 12
        return (1280 * draft**2 / 2 + surfaces - water * stage / 6) / 3840 - 5

    (case,) = result.damage.cases
    assert case.gm_m == approx(2.875 + 16**2 / 36 - 5, abs=1e-4)
    assert [stage.gm_m for stage in case.stages] == approx([gm(n) for n in range(1, 6)], abs=1e-3)
    check = result.check("damage.gm")
    assert (check.status, check.inputs) == ("fail", {"case": "1", "stage": "1"})
    assert holed(ship, ["B"], draft=3.0).damage.cases[0].status == "pass"


@pytest.mark.parametrize("flooded", [("HS1", "DB1P", "COFF"), ("ER",)])
def test_lost_buoyancy_agrees_with_a_hull_that_has_the_spaces_cut_out(flooded):
    ship = load_ship(find_ship("lpg"))
    loading = weigh(ship, load_condition(ship.folder / "conditions" / "propane.toml", ship))
    solid_weights = tuple(replace(w, free_surface_moment=0.0) for w in loading.weights)
    loading = loading.with_weights(solid_weights)
    loading = replace(loading, tanks={id_: loading.tanks[id_] for id_ in flooded if id_ == "DB1P"})
    casualty = Casualty(flooded=flooded, permeability=dict.fromkeys(flooded, 1.0))
    (case,) = assess_casualty(ship, [(loading, None)], casualty)[0][0].cases

    rest = as_manifold(ship.hull.solid)
    for id_ in flooded:
        rest -= as_manifold(ship.solid_of(id_))
    mesh = rest.to_mesh64()
    solid = Solid(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.intp))
    floating = MeshHull(solid, ship.lpp, (), ()).carrying(loading.volume, loading.centre)
    curve = GzCurve(*floating.curve())
    sea = floating.waterline(curve.equilibrium())
    assert (case.draft_aft_m, case.draft_fwd_m) == approx((sea.draft_aft, sea.draft_fwd), abs=0.002)
    levers = [curve.towards(case.side).at(heel) for heel in range(61)]
    assert [point.gz_m for point in case.gz[:61]] == approx(levers, abs=0.002)


@settings(max_examples=6)
@given(
    aft=st.floats(0, 60), length=st.floats(5, 20), inner=st.floats(0, 6), fill=st.floats(0, 100)
)  # fmt: skip
def test_mirrored_cases_give_mirrored_figures(tmp_path, aft, length, inner, fill):
    tanks = [
        {"id": id_, "kind": "cargo", "density": 0.8, "box": [aft, aft + length, *y, 0, 10]}
        for id_, y in (("P", (inner, 8)), ("S", (-8, -inner)))
    ]
    cases = [{"id": id_, "flooded": [id_]} for id_ in "PS"]
    ship = subdivided(tmp_path, tank=tanks, compartment=None, damage_case=cases)
    fills = {id_: {"percent": fill} for id_ in "PS"}
    port, starboard = holed(ship, (), draft=3.0, kg=4.0, tanks=fills).damage.cases
    assert port.status == starboard.status
    for one, other in zip((port, *port.stages), (starboard, *starboard.stages), strict=True):
        assert one.heel_deg == approx(-other.heel_deg, abs=0.01)
        assert one.area_mrad == approx(other.area_mrad, abs=2e-4)


@given(heel=st.floats(-1.5, 1.5), pitch=st.floats(-0.4, 0.4), level=st.floats(-3, 9))
def test_solids_cut_together_give_what_each_gives_alone(heel, pitch, level):
    boxes = ((0, 9, -2, 3, 0, 4), (-5, 1, 0, 1, 2, 7))
    solids = [Solid.from_triangles(box_triangles(box)) for box in boxes]
    axes, levels = plane_axes(np.full(2, heel), pitch), np.full(2, level)
    together = SolidSet(solids).integrals(np.arange(2), axes, levels)
    for sums, solid in zip(together.T, solids, strict=True):
        cut = solid.cut(axes[:1], levels[:1])
        alone = [*cut.volume, *cut.moment[0], *cut.area, *cut.area_uv]
        assert sums[[0, 1, 2, 3, 4, 9]] == approx(alone, abs=1e-7)


@pytest.mark.parametrize(
    ("ship_name", "name", "failing"),
    [
        ("bulker", "alternate", set()),
        ("bulker", "homogeneous", set()),
        ("lpg", "propane", set()),
        ("lpg", "ballast", set()),
        ("lpg", "fails-damaged", {"damage"}),
    ],
)
def test_the_practice_ships_with_their_cases(practice_damage_cases, ship_name, name, failing):
    ship = load_ship(find_ship(ship_name))
    result = evaluate(ship, load_condition(ship.folder / "conditions" / f"{name}.toml", ship))
    assert len(result.damage.cases) == len(ship.data.damage_case) > 0
    assert {check.subject for check in result.problems} == failing
