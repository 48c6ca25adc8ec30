"""Stows that must not pass, and their sound neighbours."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.steel.renewal import renewals
from tests.builders import barge, condition, csv_text
from tests.cargo.ships import (
    COILS,
    coil_ship,
    coils_in,
    cover_ship,
    csr_coil_ship,
    on_deck,
    stack,
    with_hold,
)
from tests.cargo.test_coils import TABLE
from tests.cargo.test_grain import MOMENTS, with_grain
from tests.cargo.test_hatches import AV, figures, judged

ENDS_IN_NIL = csv_text("sounding_m,moment_m4", [(0, 0), (2, 1000), (6, 1400), (8, 0)])
ON_FEET = {"kind": "point", "length": 4.0, "breadth": 2.0, "feet": 40}
BULK = {"H1": {"mass": 3200, "density": 2.5}}


def outcome(result, id_):
    check = result.check(id_)
    return check.status, check.value and pytest.approx(check.value)


def weight(mass, vcg, **keys):
    return [{"name": "Crate", "mass": mass, "lcg": 40.0, "tcg": 0.0, "vcg": vcg, **keys}]


@pytest.mark.parametrize(
    ("mass", "stow", "keys", "moment"),
    [
        # 3712 t stand 7.25 m deep, at 90.6 % of the hold, where the table gives 650 m⁴.
        (3712, "untrimmed", {"untrimmed": 600}, 650 * 1.12),
        (3712, "untrimmed", {"untrimmed": 600, "untrimmed_volume": 4900}, 650 * 1.12),
        (3712, "untrimmed", {"untrimmed": 600, "untrimmed_volume": 4640}, 600),
        (3712, "untrimmed", {"untrimmed": 800}, 800),
        (3712, "trimmed", {"trimmed": 300, "trimmed_volume": 4640}, 300),
        (4096, "secured", {"trimmed": 300}, 300),
        (4064, "trimmed", {"trimmed": 300, "moments": ENDS_IN_NIL}, 300),
    ],
)
def test_a_hold_is_filled_at_the_manuals_volume_and_keeps_its_voids(
    tmp_path, mass, stow, keys, moment
):
    grain = with_grain(tmp_path, mass, stow, **keys).cargo.grain
    assert grain.heeling_moment_tm == pytest.approx(moment / 1.25)


@pytest.mark.parametrize(
    ("mass", "keys"),
    [
        (4096, {"trimmed": 0}),
        (4096, {"trimmed": 1}),
        (4096, {"moments": ENDS_IN_NIL}),
        (4064, {"moments": ENDS_IN_NIL}),
        (4064, {"moments": csv_text("ullage_m,moment_m4", [(8, 0), (2, 1400), (0, 0)])}),
        (2048, {"moments": csv_text("sounding_m,moment_m4", [(0, 0), (4, 1.4), (8, 0.2)])}),
        (2048, {"moments": csv_text("sounding_m,moment_m4", [(0, 0), (2, 900), (5, 0), (8, 200)])}),
    ],
)
def test_an_impossible_grain_moment_is_never_used(tmp_path, mass, keys):
    assert with_grain(tmp_path, mass, **keys).check("grain.heel").status == "not_assessed"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"trimmed": 600, "untrimmed": 300}, "smaller moment untrimmed"),
        ({"untrimmed_volume": 2000}, "volume is 5120"),
        ({"moments": csv_text("ullage_m,moment_m4", [(10, 0), (5, 900), (0, 200)])}, "reference"),
    ],
)
def test_grain_data_that_contradicts_itself(tmp_path, keys, words):
    assert words in with_grain(tmp_path, 2048, **keys).check("data.grain").detail
    assert with_grain(tmp_path, 2048).check("data.grain") is None


def test_one_hold_of_a_grain_cargo_is_not_declared(tmp_path):
    holds = [
        {"id": id_, "box": [aft, aft + 20, -8, 8, 2, 10], "grain": {"table": "g.csv"}}
        for id_, aft in (("H1", 20), ("H2", 40))
    ]
    ship, load = barge(tmp_path, {"g.csv": MOMENTS}, hold=holds), {"mass": 1500, "density": 0.8}
    result = evaluate(ship, condition(ship, holds={"H1": {**load, "grain": True}, "H2": load}))
    assert "H2 has the stowage factor" in result.check("data.grain").detail


@pytest.mark.parametrize("tcg", [-4.0, 4.0])
def test_with_grain_she_sails_upright_and_the_list_adds_to_the_shift(tmp_path, tcg):
    ship = with_hold(tmp_path, {"g.csv": MOMENTS}, grain={"table": "g.csv"})
    holds = {"H1": {"mass": 3072, "stowage_factor": 1.25, "grain": True}}
    upright, listed = (
        evaluate(ship, condition(ship, holds=holds, weight=weight(100, 1.0, tcg=y)))
        for y in (0.0, tcg)
    )
    assert [r.check("grain.upright").status for r in (upright, listed)] == ["pass", "fail"]
    assert listed.check("grain.heel").value > upright.check("grain.heel").value + 1


@pytest.mark.parametrize(
    ("load", "topic"),
    [
        ({"density": 1.3, "grain": True}, "grain"),
        ({"density": 2.0, "ballast": True}, "hold_water"),
        ({"density": 1.025}, "hold_water"),
        ({"coils": {**COILS, "diameter": 0.8}}, "coils"),
    ],
)
def test_a_density_that_the_cargo_cannot_have(tmp_path, load, topic):
    ship = with_hold(tmp_path, ballast_hold="sea")
    result = evaluate(ship, condition(ship, holds={"H1": {"mass": 2000, **load}}))
    assert result.check(f"data.{topic}").status == "not_assessed"


def test_coils_keep_the_tank_tops_limit_unless_a_table_approves_them(tmp_path):
    ship = coil_ship(tmp_path, max_tank_top_load=5.0)
    assert outcome(evaluate(ship, coils_in(ship)), "tank_top.H1") == ("pass", 2000 / 640)
    short = coils_in(ship, x_aft=30, x_fwd=50)
    assert outcome(evaluate(ship, short), "tank_top.H1") == ("fail", 2000 / 320)
    ship = coil_ship(tmp_path, {"c.csv": TABLE}, max_tank_top_load=5.0, coil_table="c.csv")
    assert evaluate(ship, short).check("tank_top.H1") is None


@pytest.mark.parametrize(
    ("holds", "keys", "expected"),
    [
        (BULK, {"x_aft": 35, "x_fwd": 45}, ("fail", 5 + 320 / 160)),
        ({}, {"x_aft": 35, "x_fwd": 45}, ("pass", 320 / 160)),
        ({}, {"x_aft": 35, "x_fwd": 45, "tcg": 6.0}, ("fail", 320 / 40)),
        ({}, {}, ("not_assessed", None)),
    ],
)
def test_a_weight_in_the_hold_presses_on_the_tank_top(tmp_path, holds, keys, expected):
    ship = with_hold(tmp_path, max_tank_top_load=6.0)
    result = evaluate(ship, condition(ship, holds=holds, weight=weight(320, 4.0, **keys)))
    assert outcome(result, "tank_top.H1") == expected


def test_one_hold_without_a_limit_is_not_assessed_and_a_tight_level_stow_is_noted(tmp_path):
    holds = [
        {"id": "H1", "box": [20, 40, -8, 8, 2, 10], "max_tank_top_load": 5.2},
        {"id": "H2", "box": [40, 60, -8, 8, 2, 10]},
    ]
    ship, load = barge(tmp_path, hold=holds), {"mass": 1600, "density": 2.5}
    result = evaluate(ship, condition(ship, holds={"H1": load, "H2": load}))
    assert [result.check(f"tank_top.H{n}").status for n in (1, 2)] == ["pass", "not_assessed"]
    assert any("entered as level" in note for note in result.notes)


def test_a_weight_on_a_cover_counts_like_hatch_cargo(tmp_path):
    ship = cover_ship(tmp_path)
    long, point = (
        evaluate(ship, condition(ship, holds=BULK, weight=weight(250, 12.0, **keys)))
        for keys in ({"x_aft": 35, "x_fwd": 45}, {})
    )
    assert outcome(long, "hatch.C1.spread") == ("fail", 9.81 * 2.5 * (1 + AV))
    assert point.check("hatch.C1.footprint").status == "not_assessed"


def test_a_small_footprint_bends_the_girders(tmp_path):
    ship = cover_ship(tmp_path)
    heavy, middling, light = (judged(ship, {"mass": m, **ON_FEET}) for m in (300, 100, 30))
    # M·(l/4 − a/8) against 400 t·l/8; the footprint is a fifth of the cover both ways.
    assert outcome(heavy, "hatch.C1.girders") == ("fail", 100 * 300 * 4.5 / 1000)
    assert middling.check("hatch.C1.girders").status == "not_assessed"
    assert outcome(light, "hatch.C1.girders") == ("pass", 100 * 30 * 4.5 / 200)


@given(mass=st.floats(10, 390))
def test_feet_all_over_the_cover_bend_it_like_a_spread_load(tmp_path, mass):
    result = judged(cover_ship(tmp_path), {"mass": mass, **ON_FEET, "length": 20, "breadth": 10})
    assert outcome(result, "hatch.C1.girders") == ("pass", mass / 4)


def test_two_units_on_the_same_feet(tmp_path):
    ship, lower = cover_ship(tmp_path), {**ON_FEET, "mass": 30, "feet": 4}
    piled = judged(ship, lower, {**lower, "feet": 20, "height": 4.0, "cog_height": 3.0})
    assert outcome(piled, "hatch.C1.point") == ("fail", 15 * 9.81 * (1 + AV))
    assert piled.check("data.deck_cargo") is None
    assert "same place" in judged(ship, lower, lower).check("data.deck_cargo").detail


@pytest.mark.parametrize(
    ("keys", "item", "topic"),
    [
        ({}, stack(30, 2.6, foot_spacing=4.0), "deck_cargo"),
        ({}, stack(50, 0.6), "deck_cargo"),
        ({"deck_breadth": 30.0}, {"mass": 10}, "hatch_covers"),
        ({"breadth": 18.0}, {"mass": 10}, "hatch_covers"),
    ],
)
def test_sizes_on_deck_that_cannot_be(tmp_path, keys, item, topic):
    assert judged(cover_ship(tmp_path, **keys), item).check(f"data.{topic}")


@pytest.mark.parametrize(
    ("cargo", "lengthwise"),
    [
        ({"ship_type": "ore", "forecastle": True}, ("pass", 175 * 5)),
        ({"ship_type": "ore", "forecastle": False}, ("fail", 230 * 5)),
        ({"ship_type": "ore"}, ("not_assessed", None)),
        ({}, ("not_assessed", None)),
    ],
)
def test_a_type_2_ships_stoppers_hold_green_seas(tmp_path, cargo, lengthwise):
    result = judged(cover_ship(tmp_path, {"cargo": {"speed": 12, **cargo}}), {"mass": 10})
    assert outcome(result, "hatch.C1.stoppers_lengthwise") == lengthwise
    if cargo:
        assert figures(result, "stoppers_athwartships")[0] == pytest.approx(175 * 10)


def test_a_centred_load_is_no_part_loading_for_the_pads(tmp_path):
    girder = {"strength": {"girder": {"rule_length": 150.0, "block_coefficient": 0.8}}}
    ship = cover_ship(tmp_path, girder, max_load=10.0)
    result = evaluate(ship, on_deck(ship, {"mass": 900, "length": 10.0}))
    assert figures(result, "pads")[1] == pytest.approx(1.5 * 25)


@pytest.mark.parametrize(
    ("cargo", "within"),
    [
        ({}, True),
        ({"ship_type": "bulk", "csr": True}, True),
        ({"ship_type": "bulk"}, False),
        ({"csr": False}, False),
        ({"ship_type": "container", "csr": True}, False),
        ({"ship_type": None}, False),
    ],
)
def test_csr_b_approves_nothing_on_another_ship(tmp_path, cargo, within):
    ship = csr_coil_ship(tmp_path, cargo, hopper={"corrosion_addition": 3.0})
    plate = evaluate(ship, coils_in(ship)).check("coils.H1.bottom_plate")
    assert plate.status == ("pass" if within else "not_assessed")
    limits = {steel.member: steel.renewal_mm for steel in renewals(ship, None)}
    assert limits["H1.inner_bottom.plate"] == (19.5 if within else None)
    assert limits["H1.hopper.plate"] == 21.0


def test_nor_on_a_short_one(tmp_path):
    ship = coil_ship(tmp_path, ship={"cargo": {"speed": 12, "ship_type": "bc-a"}})
    assert "90 to 350 m" in evaluate(ship, coils_in(ship)).check("coils.H1.bottom_plate").detail


@pytest.mark.parametrize("key", ["speed", "roll_angle", "pitch_angle"])
def test_a_ship_that_does_not_move_is_not_believed(tmp_path, key):
    ship = csr_coil_ship(tmp_path, {key: 0})
    assert key in evaluate(ship, coils_in(ship)).check("coils.H1.bottom_plate").detail


def test_what_is_left_out_is_listed(tmp_path):
    result = judged(cover_ship(tmp_path), {"mass": 10})
    (cargo,) = (subject for subject in result.coverage if subject.subject == "cargo")
    keys = {key for omission in cargo.omissions for key in omission.keys}
    assert {"ship.hold.max_tank_top_load", "ship.hold.grain", "ship.hatch_cover.stacks"} <= keys
