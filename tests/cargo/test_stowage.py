import math
from pathlib import Path

import manifold3d
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.files.condition import condition_text, parse_condition
from loadcalc.geometry.clipping import intersection
from loadcalc.geometry.solid import Solid
from loadcalc.model.errors import InputError
from loadcalc.weighing.weigh import weigh
from tests.builders import condition, csv_text
from tests.cargo.ships import COILS, coils_in, cover_ship, on_deck, stack, with_hold
from tui.cli.console import open_ship


def stowed(ship, **load):
    return evaluate(ship, condition(ship, holds={"H1": load}))


def heap_in_a_box(volume, repose):
    """Height and centre over the floor of a 40 × 16 m hold: a slab under a trapezoid."""
    rise = 4 * math.tan(math.radians(repose / 2))
    crown = 12 * rise
    slab = (volume / 40 - crown) / 16
    moment = 16 * slab**2 / 2 + crown * (slab + rise * (16 + 2 * 8) / (3 * (16 + 8)))
    return slab + rise, moment / (volume / 40)


def test_level_cargo_presses_with_density_times_height(tmp_path):
    result = stowed(with_hold(tmp_path, max_tank_top_load=4.5), mass=3200, density=2.5)
    assert result.cargo.holds[0].vcg_m == pytest.approx(3.0)
    check = result.check("tank_top.H1")
    assert (check.value, check.status) == (pytest.approx(5.0), "fail")


@pytest.mark.parametrize(
    ("heap", "repose"), [(True, 30), ("Ore", 35), ("cement", 25), ("42,5", 42.5)]
)
def test_a_heap_has_the_closed_forms_height_and_centre(tmp_path, heap, repose):
    result = stowed(with_hold(tmp_path, max_tank_top_load=9), mass=3840, density=2.0, heap=heap)
    height, centre = heap_in_a_box(1920, repose)
    assert result.cargo.holds[0].vcg_m == pytest.approx(2 + centre)
    assert result.check("tank_top.H1").value == pytest.approx(2 * height)


def test_a_small_heap_does_not_reach_the_sides(tmp_path):
    slope = math.tan(math.radians(15))
    area = 0.5 * (8 + 0.5 / slope)
    hold = stowed(with_hold(tmp_path), mass=40 * area, density=1.0, heap=True).cargo.holds[0]
    foot = 8 + 1 / slope
    assert (hold.height_m, hold.vcg_m) == pytest.approx(
        (0.5, 2 + 0.5 * (foot + 16) / (3 * (foot + 8)))
    )


def test_a_hold_known_by_its_table_heaps_alike(tmp_path):
    rows = [(h, 640 * h, 40, 0, 2 + h / 2, 0) for h in range(9)]
    files = {"h.csv": csv_text("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4", rows)}
    ship = with_hold(tmp_path, files, box=None, table="h.csv", x_aft=20, x_fwd=60)
    hold = stowed(ship, mass=3840, density=2.0, heap="ore").cargo.holds[0]
    assert (hold.height_m, hold.vcg_m - 2) == pytest.approx(heap_in_a_box(1920, 35))


@given(share=st.floats(1e-6, 1), repose=st.floats(10, 60))
def test_a_heap_keeps_its_mass_and_never_lowers_g(tmp_path, share, repose):
    ship, load = with_hold(tmp_path), {"mass": 5120 * share, "density": 1.0}
    weight = (
        weigh(ship, condition(ship, holds={"H1": {**load, "heap": repose}})).holds["H1"].weights[0]
    )
    assert 2 + 4 * share - 1e-5 <= weight.centre[2] <= 6 + 1e-5
    aft_half = weight.distribution().integrals(np.array([40.0, 60.0]))[0]
    assert aft_half == pytest.approx([load["mass"] / 2, load["mass"]], rel=1e-6, abs=1e-5)


def test_coils_stand_at_the_rules_height_and_over_their_extent(tmp_path):
    ship = with_hold(tmp_path)
    contents = weigh(ship, coils_in(ship, 785, x_aft=20, x_fwd=40)).holds["H1"]
    assert contents.weights[0].centre == pytest.approx((30, 0, 2 + 0.75 * 1.8660254))
    assert contents.fill.volume == pytest.approx(100)


def test_slack_water_in_a_hold_has_a_free_surface(tmp_path):
    result = stowed(with_hold(tmp_path), mass=1025, density=1.025, ballast=True)
    assert result.totals.fsm_tm == pytest.approx(1.025 * 40 * 16**3 / 12)


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"density": 1, "heap": "sand"}, "general, ore, cement"),
        ({"density": 1, "heap": True, "grain": True}, "cannot both be given"),
        ({"density": 1, "coils": COILS}, "remove density"),
        ({"coils": {**COILS, "mass": 25000}}, "in t"),
        ({"coils": {**COILS, "tiers": 1.5}}, "integer"),
        ({"coils": {**COILS, "tiers": 9}}, "higher than the hold"),
        ({"coils": {**COILS, "x_aft": 10, "x_fwd": 30}}, "out of the hold"),
        ({"density": 1, "lcg_tolerance": 1}, "remove lcg_tolerance"),
    ],
)
def test_bad_loads_are_refused_with_the_mend(tmp_path, load, words):
    with pytest.raises(InputError, match=words):
        stowed(with_hold(tmp_path), mass=100, **load)


def test_cargo_survives_saving_in_a_booklets_axes(tmp_path):
    axes = {"axes": {"y_positive": "starboard"}}
    ship = cover_ship(tmp_path, axes)
    deck = on_deck(ship, stack(20, 2, lcg=35.0, tcg=3.0, tolerance=2))
    for load in (
        {"coils": {**COILS, "x_aft": 21, "x_fwd": 50}},
        {"density": 1, "heap": "ore"},
        {"density": 1, "grain": True},
    ):
        before = deck.changed(holds=condition(ship, holds={"H1": {"mass": 900, **load}}).holds)
        assert parse_condition(condition_text(before, ship).encode(), ship) == before


def test_a_heap_between_hoppers_agrees_with_a_boolean_cut():
    ship = open_ship(Path("bulker"))
    found = evaluate(
        ship, condition(ship, holds={"H1": {"mass": 9000, "density": 3, "heap": "ore"}})
    )
    hold, solid = found.cargo.holds[0], ship.compartments["H1"].solid
    top, quarter = solid.low[2] + hold.height_m, solid.high[1] / 2
    foot = top - 40 * math.tan(math.radians(17.5))
    section = ((quarter, top), (quarter + 40, foot))
    corners = [(x, side * y, z) for x in (0, 200) for side in (1, -1) for y, z in section]
    under = manifold3d.Manifold.hull_points(np.array(corners)).to_mesh64()
    heap = intersection(
        solid, Solid(np.array(under.vert_properties), np.array(under.tri_verts, int))
    )
    assert heap.volume == pytest.approx(3000, rel=1e-4)
    assert (hold.lcg_m, hold.vcg_m) == pytest.approx(heap.centre[::2], abs=1e-3)
