"""Each limit is worked from CSR-B. The bulker's steel has k = 0.78 or 0.72."""

from dataclasses import replace
from math import cos, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from loadcalc.model.girder import SectionData, SectionFile
from loadcalc.rules.assessment import assess_rules
from loadcalc.rules.bulkheads import half_pitch_modulus
from loadcalc.rules.waves import greatest_slamming, slamming_share
from loadcalc.section.cross_section import build_section
from loadcalc.strength.rule_loads import RuleShip
from tests.builders import barge
from tests.rules.ships import CB, C, L, assessed, check, figures, practice

DEPTH = 1.05 * sin(radians(70))
FRAME = 1.125 * 0.42 * 110 * 0.8 * 7.3**2 / (10 * 0.9 * 235 / 0.78) * 1e3
LEAST = 0.9 * C * L**2 * 32.26 * (CB + 0.7) * 1e-6


@pytest.mark.parametrize(
    ("id_", "limit"),
    [
        ("keel_width", 1.7053),
        ("sheer_strake_width", 1.484505),
        ("stringer_width", 1.2553),
        ("bow_extent", 0.07 * 183),
        ("least_modulus.deck", 0.78 * LEAST),
        ("least_inertia", 0.03 * L * LEAST),
        ("least_web.H2", 0.4 * 22.5),
        ("greatest_web.H2", 2 * 19.5),
        ("grab_plating.H2", 0.28 * 62 * sqrt(0.8 * 0.72)),
        ("grab_bottom.H2", 0.28 * 70 * sqrt(0.8 * 0.72)),
        ("frame_web.H1", 0.75 * 1.15 * (7 + 0.03 * L)),
        ("frame_web.H2", 0.75 * (7 + 0.03 * L)),
        ("frame_modulus.H2", FRAME),
        ("frame_shear.H2", 1.1 * 1.1 * 5 * 110 * 0.8 * (7.3 - 1.9) / (235 / 0.78 / sqrt(3))),
        ("bracket_modulus.H2", 2 * FRAME),
        ("frame_flange.H2", 12 * sqrt(0.78) * 15.5),
        ("bend_radius.BH1", 75),
        ("corrugation_angle.BH1", 55),
        ("lower_stool.BH1", 3 * DEPTH),
        ("upper_stool.BH1", 2 * DEPTH),
        ("flooded_plate.BH1", 14.9 * 1.05 * sqrt(1.05 * 185 / 355)),
        ("flooded_bending.BH1", 1900 * 10.8 / 8 / (0.95 * 355) * 1e3),
    ],
)
def test_the_bulkers_hull(id_, limit):
    assert check(assessed(), id_).limit == approx(limit)


def test_the_bow_height_of_a_box(tmp_path):
    ship = barge(tmp_path, cargo={"freeboard_length": 80}, rules={"bow": {"deck": 12}})
    size = ship.data.particulars
    height = check(assess_rules(ship), "bow_height")
    block = 1 / 0.97  # The rule length is 97 % of the box.
    form = 2.08 + 0.609 * block - 1.603 - 0.0129 * 80 / (0.85 * size.depth)
    assert (height.value, height.limit) == approx((12 - size.summer_draft, 3.7624 * form))


def test_sheer_must_be_longer_than_a_forecastle():
    assert figures(assessed(bow={"sheer_length": 20}), "bow_extent") == approx((20, 27.45))


def test_a_forecastle_short_of_the_hold_needs_7_percent():
    result = assessed(forecastle={"x_aft": 175, "stem": 186})
    assert figures(result, "forecastle") == approx((11, 12.81))


@pytest.mark.parametrize(
    ("length", "aft", "least"), [(164.9, True, 7), (165, True, 8), (L, False, 9)]
)
def test_the_number_of_bulkheads(length, aft, least):
    result = assessed(girder={"rule_length": length}, bulkheads_accepted=None, machinery_aft=aft)
    assert figures(result, "bulkheads") == (7, least)


def with_table(x, deck):
    table = practice().data.strength.girder.sections
    numbers = {"x_m": x, "deck_modulus_m3": deck, "bottom_modulus_m3": [20] * len(x)}
    return replace(table, numbers={key: np.array(v, float) for key, v in numbers.items()})


def test_the_modulus_is_kept_along_the_whole_of_the_middle():
    falling = assessed(girder={"sections": with_table([0, 100, 150], [14, 14, 4])})
    fore = 1.94 + 0.7 * L
    assert check(falling, "least_modulus.deck").value == approx(14 - (fore - 100) / 5)
    short = assessed(girder={"sections": with_table([0, 100], [14, 14])})
    assert check(short, "least_modulus.deck").status == "not_assessed"


def test_the_modulus_for_her_limits():
    ship = practice()
    result = assessed(girder={"sections": with_table([90, 91], [14, 14])})
    for state, share in (("sea", 1), ("flooded", 0.8)):
        limits = ship.data.strength.limits.where("state", state)
        sag, hog = (np.interp(90, limits["x_m"], limits[k]) for k in ("bm_min_knm", "bm_max_knm"))
        wave = share * C * L**2 * 32.26e-3
        moment = max(hog + 190 * CB * wave, 110 * (CB + 0.7) * wave - sag)
        needed = moment * 0.78 / 190 / 1000
        assert check(result, f"modulus_for_limits.{state}").limit == approx(needed, rel=1e-3)


def test_a_web_under_40_percent_of_its_plate_is_in_doubt_and_one_under_the_least_fails():
    doubt, thin = (assessed(f"H2.hopper.web,{mm}") for mm in (8, 5.5))
    assert check(doubt, "least_web.H2", gauged=True).status == "not_assessed"
    assert figures(thin, "least_web.H2", gauged=True) == approx((5.5, 3 + 0.015 * L))


@pytest.mark.parametrize(
    ("depth", "symmetrical", "limit"),
    [(650, True, 11), (1000, True, 1000 / 87 / sqrt(0.78)), (900, False, 900 / 73 / sqrt(0.78))],
)
def test_the_web_of_a_lower_bracket(depth, symmetrical, limit):
    frames = {
        "symmetrical": symmetrical,
        "lower_bracket": {"depth": depth},
        "upper_bracket": {"thickness": 20},
    }
    assert check(assessed(side_frames=frames), "bracket_web.H2").limit == approx(limit)


def test_half_a_pitch_has_the_textbook_modulus():
    # d·(3·a·tf + c·tw)/6, with a whole flange of 120 cm² and a web of 90 cm².
    assert half_pitch_modulus(0.8, 60, 60, 90) == approx(80 * (360 + 90) / 6)
    # The axis is 20 cm from the greater flange: I = 30·20² + 10·60² cm⁴.
    assert half_pitch_modulus(0.8, 10, 30, 0) == approx(48_000 / 60)


def modulus(flange, web):
    return 100 * DEPTH * (3 * flange + web) / 6


FLANGE, WEB = 9.5 * 18.5, 10.5 * 18.5
PITCH = 0.95 + 1.05 * cos(radians(70))


@pytest.mark.parametrize(
    ("keys", "lower"),
    [
        ({"shedder": None}, modulus(FLANGE, 0.3 * WEB)),
        ({"shedder": None, "webs_bracketed": True}, modulus(FLANGE, WEB)),
        ({"lower_stool": {"top_slope": 22.5}}, modulus(FLANGE, 0.65 * WEB)),
        ({}, modulus(FLANGE + 2.5 * 0.95 * sqrt(18.5 * 12.5), 0.3 * WEB)),
        ({"shedder": {"gusset_width": 0.35}}, modulus(FLANGE + 7 * 0.5 * 18.5, 0.3 * WEB)),
        (
            {"shedder": {"gusset_width": 1}, "webs_bracketed": True},
            modulus(FLANGE, WEB) + (1520 * 0.95 - 0.5 * 0.95**2 * PITCH * 175) / 0.355,
        ),
    ],
)
def test_the_bending_capacity_of_a_corrugation(keys, lower):
    result = assessed(corrugation={"flooding": {"effective_flange": 0.95}, **keys})
    middle = min(modulus(9.5 * 17.5, 10.5 * 17.5), 1.15 * lower)
    assert check(result, "flooded_bending.BH1").value == approx(lower / 2 + middle)


@pytest.mark.parametrize("net", [8.0, 18.5, 30.0])
def test_the_shear_of_a_corrugation(net):
    elastic = 0.9 * 6.34 * 206_000 * (net / 1050) ** 2
    limit = {8.0: elastic, 18.5: 355 / sqrt(3) * (1 - 355 / (4 * sqrt(3) * elastic)), 30.0: 177.5}
    result = assessed(corrugation={"thickness": net + 6.5})
    stress = 10 * 0.8 * 1900 / (10.5 * net * sin(radians(70)))
    assert figures(result, "flooded_shear.BH1") == approx((stress, limit[net]))


def test_slamming():
    assert greatest_slamming(100, 3.125) == approx(162 * 10 * 0.35)
    assert greatest_slamming(200, 6.25) == approx(1984 * 0.35 * 0.9)
    assert (greatest_slamming(100, -1), greatest_slamming(100, 9)) == (1620, 0)
    shares = slamming_share(RuleShip(105, 16, 0.6), np.array([0.4, 0.62, 0.8, 0.945, 1]))
    assert shares == approx([0, 0.5, 1, 0.75, 0.5])


def test_the_horizontal_moment_and_the_preliminary_shear():
    waves, most = assessed().waves, (0.3 + L / 2000) * C * L**2 * 12.8 * CB
    moments = [waves.stations[row].horizontal_moment_knm for row in (0, 4, 10, 20)]
    assert moments == approx([0, most / 2, most, 0])
    assert waves.preliminary_shear_kn == approx(30 * C * L * 32.26 * (CB + 0.7) / 100)


def box_section(reach, readings=None):
    """Deck and bottom of 30 m by 20 mm net, 18 m apart, and sides of 10 mm net."""
    corners = [(0, 0), (15, 0), (15, 18), (0, 18)]
    plates = [
        {"id": id_, "from": start, "to": end, "thickness": mm}
        for id_, start, end, mm in zip(
            ("bottom", "side", "deck"), corners, corners[1:], (21, 11, 21), strict=False
        )
    ]
    plates[1] |= {"stiffener": "bar", "at": [9], "towards": "inboard"}
    plates[2] |= {"yield_stress": 355}
    keys = {"format": 1, "id": "M", "x": 90, "x_aft": reach[0], "x_fwd": reach[1], "plate": plates}
    keys |= {"deck_at_side": 18, "span": 3, "yield_stress": 235, "corrosion_addition": 2}
    keys["profile"] = {"bar": {"kind": "flat", "web_height": 100, "web_thickness": 8}}
    section = build_section(SectionFile("m.toml", SectionData(**keys)), 32.26, (0, 183))
    return replace(section, readings=readings or {})


def test_a_cross_section_gives_the_modulus_with_its_own_steel_and_the_webs():
    worn = box_section((50, 130), {"deck": 15, "bottom": 15, "side.web": 5})
    result = assessed(girder={"sections": None}, sections=(worn,))
    built, gauged = ((2 * 30 * t * 81 + 0.02 * 18**3 / 12) / 9 for t in (0.02, 0.015))
    assert figures(result, "least_modulus.deck") == approx((built, 0.72 * LEAST), rel=1e-4)
    assert figures(result, "least_modulus.bottom", True) == approx((gauged, LEAST), rel=1e-4)
    assert figures(result, "least_web.Section M") == approx((6, 3 + 0.015 * L))
    assert check(result, "least_web.Section M", gauged=True).status == "fail"
    assert figures(result, "renewal", gauged=True) == (15, 19)
    short = assessed(girder={"sections": None}, sections=(box_section((80, 130)),))
    assert check(short, "least_modulus.deck").status == "not_assessed"
