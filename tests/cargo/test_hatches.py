import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.cargo import hatch_rules as rules
from loadcalc.model.errors import InputError
from loadcalc.steel import hatch_scantlings
from loadcalc.weighing.weigh import weigh
from tests.cargo.ships import cover_ship, on_deck, stack, with_hold

AV = 0.11 * 12 / math.sqrt(80)


def judged(ship, *items):
    return evaluate(ship, on_deck(ship, *items))


def figures(result, name):
    check = result.check(f"hatch.C1.{name}")
    return check.value, check.limit


@pytest.mark.parametrize(
    ("speed", "along", "av"),
    [(20, 0, 0.3784), (20, 0.1, 0.2992), (20, 0.5, 0.22), (20, 0.85, 0.5192), (5, 0.5, 0.11)],
)
def test_added_acceleration(speed, along, av):
    assert rules.added_acceleration(100, speed, along) == pytest.approx(av)


@pytest.mark.parametrize(
    ("place", "load"),
    [
        ((180, 0.5, 1, False, False), 34.335),
        ((180, 0.9, 2, False, False), 25.506),
        ((180, 0.5, 2, True, False), 20.601),
        ((180, 0.9, 1, True, False), 34.335),
        ((180, 0.9, 1, False, False), 9.81 * 4.7552),
        ((180, 0.9, 1, False, True), 9.81 * 6.1424),
        ((76, 0.5, 1, False, False), 9.81 * 230 / 76),
        ((76, 1.0, 1, False, False), 9.81 * 318.32 / 76),
        ((76, 0.5, 2, False, False), 9.81 * 171.2 / 76),
    ],
)
def test_vertical_wave_load(place, load):
    assert rules.vertical_wave_load(*place) == pytest.approx(load)


@pytest.mark.parametrize(
    ("face", "along", "height", "load"),
    [
        ("front", 0.85, 5, (20 + 200 / 12) * 0.65 * (1.24 * 9.75 - 5)),
        ("raised_front", 0.85, 5, (10 + 200 / 12) * 0.65 * (1.24 * 9.75 - 5)),
        ("side", 0.25, 5, (5 + 200 / 15) * 0.65 * (1.04 * 9.75 - 5)),
        ("aft", 0.25, 1, 7 * 0.65 * (1.04 * 9.75 - 1)),
        ("aft", 0.85, 5, 22.5),
        ("front", 0.5, 12, 45.0),
    ],
)
def test_horizontal_wave_load(face, along, height, load):
    assert rules.horizontal_wave_load(face, 200, 0.85, along, 0.5, height) == pytest.approx(load)


def test_factors_of_pads_and_plates():
    cases = (
        (30, False, True),
        (150, False, True),
        (150, True, True),
        (250, False, True),
        (250, False, False),
    )
    assert [rules.pad_factor(*case) for case in cases] == pytest.approx([3, 1.5, 2, 1, 3])
    assert [hatch_scantlings.plate_factor(s) for s in (None, 0.5, 0.9)] == pytest.approx(
        [1.9, 1.5, 1.71]
    )
    assert (
        hatch_scantlings.plate_thickness(1, 800, 235, 1.5) == 8
        and hatch_scantlings.plate_thickness(1, 500, 235, 1.5) == 6
    )


def test_a_spread_load_with_all_that_it_asks_of_the_cover(tmp_path):
    result = judged(cover_ship(tmp_path, max_load=5.0), {"mass": 800})
    static = 9.81 * 4
    at_sea = static * (1 + AV)
    assert figures(result, "spread") == pytest.approx((at_sea, 9.81 * 5 * (1 + AV)))
    assert figures(result, "plate") == pytest.approx(
        (8, 0.0158 * 1.9 * 600 * math.sqrt(at_sea / 299.25))
    )
    # With so small an aV the static load, at 0.72 σY, governs the stiffeners.
    assert figures(result, "modulus")[1] == pytest.approx(static * 600 * 9 / (8 * 226.8))
    assert figures(result, "shear") == pytest.approx((18, 8.7e-3 * static * 600 * 3 / 226.8))
    assert figures(result, "stoppers_lengthwise") == pytest.approx((0.2 * 9.81 * 840, 1000))
    assert figures(result, "stoppers_athwartships") == pytest.approx((0.5 * 9.81 * 840, 2000))
    assert figures(result, "pads") == pytest.approx((9.81 * 840 * (1 + AV) / 150, 2.55 * 25))


def test_under_a_light_load_the_waves_govern(tmp_path):
    result, wave = judged(cover_ship(tmp_path), {"mass": 10}), 9.81 * 236 / 76
    assert result.verdict == "pass"
    assert figures(result, "modulus")[1] == pytest.approx(wave * 600 * 9 / (8 * 252))
    assert figures(result, "pads")[0] == pytest.approx((200 * wave + 9.81 * 40) / 150)
    front = (20 + 80 / 12) * 0.7375 * ((1 + 1.5 * 0.175**2) * (10.75 - 2.2**1.5) - 4.75)
    assert figures(result, "stoppers_lengthwise")[0] == pytest.approx(front * 10 * 0.5)


def test_overlapping_loads_add_and_touching_ones_do_not(tmp_path):
    ship, half = cover_ship(tmp_path), {"mass": 150, "length": 10.0}
    for lcg, tonnes in ((45.0, 1.5), (44.0, 3.0)):
        result = judged(ship, {**half, "lcg": 35.0}, {**half, "lcg": lcg})
        assert figures(result, "spread")[0] == pytest.approx(9.81 * tonnes * (1 + AV))


def test_a_load_on_feet_in_a_corner(tmp_path):
    feet = {"kind": "point", "feet": 4, "length": 4.0, "breadth": 2.0, "lcg": 48.0, "tcg": 4.0}
    result = judged(cover_ship(tmp_path, pads={"area": 3e5}), {"mass": 300, **feet})
    assert figures(result, "point") == pytest.approx((735.75 * (1 + AV), 98.1 * (1 + AV)))
    assert figures(result, "total") == (300, 400)
    assert figures(result, "pads")[0] == pytest.approx(
        9.81 * (1 + AV) * (40 + 300 * 1.8 * 1.8) / 300
    )


def test_a_light_tall_stack_fails_where_a_heavy_low_one_passes(tmp_path):
    ship = cover_ship(tmp_path)
    assert judged(ship, stack(50, 2.6)).verdict == "pass"
    tall, half = judged(ship, stack(25, 4.518)), 9.81 * 12.5 * (1 + AV)
    assert [check.id for check in tall.problems] == ["hatch.C1.uplift"]
    loads = tall.cargo.covers[0].cargo[0]
    assert (loads.az_kn, loads.bz_kn, loads.by_kn, loads.foot_kn) == pytest.approx(
        (-0.39 * half, 1.29 * half, 60, half / 2)
    )


def test_approved_forces_meet_the_acceleration_at_the_stacks_own_place(tmp_path):
    approved = [{"size": 20, "az": -50.0, "bz": 260.0, "by": 120.0}]
    ship = cover_ship(tmp_path, x_aft=45.0, x_fwd=78.0, stacks=approved)
    found = [judged(ship, stack(50, 2.259, lcg=x)).check("hatch.C1.stack") for x in (50.0, 72.0)]
    assert [check.status for check in found] == ["pass", "fail"]
    assert found[1].value == pytest.approx(245.25 * 0.87 * (1 + AV * (1 + (2.5 + AV) * 2 / 3)))


def test_deck_cargo_catches_the_wind_once_and_hides_the_sea(tmp_path):
    bridge = {"bridge": {"x": 10.0, "z": 19.0, "obstructions": [[80.0, 10.0]]}}
    ship = cover_ship(tmp_path, {"limits": bridge})
    result = judged(ship, stack(20, 3.0, tcg=2.0), stack(20, 2.0, tcg=-2.0))
    draft = 4680 / 1312
    assert result.check("weather.heel").inputs["A, m²"] == pytest.approx(
        80 * (10 - draft) + 6.058 * 6
    )
    assert result.check("draft.visibility").value == pytest.approx(33.029 * (19 - draft) / 2 - 70)


@given(st.lists(st.tuples(st.integers(32, 48), st.integers(1, 6)), min_size=1, max_size=6))
def test_the_side_area_is_that_of_the_outline(tmp_path, loads):
    ship = cover_ship(tmp_path)
    items = [{"mass": 1, "lcg": x, "length": 4, "height": height} for x, height in loads]
    area = sum(
        w.lateral_area.area for w in weigh(ship, on_deck(ship, *items)).weights if w.lateral_area
    )
    metres = (max((h for x, h in loads if x - 2 <= at < x + 2), default=0) for at in range(30, 50))
    assert area == pytest.approx(sum(metres))


@pytest.mark.parametrize("key", ["max_load", "mass", "depth", "stoppers", "pads", "top_plate"])
def test_a_cover_that_lacks_data_leaves_her_incomplete(tmp_path, key):
    result = judged(cover_ship(tmp_path, **{key: None}), {"mass": 100})
    assert result.verdict == "incomplete" and key in result.problems[0].detail


def test_so_does_a_size_of_container_that_is_not_approved(tmp_path):
    assert judged(cover_ship(tmp_path), stack(20, 2, size=40)).verdict == "incomplete"


def test_on_a_ship_without_covers_it_is_weighed_but_not_assessed(tmp_path):
    result = judged(with_hold(tmp_path), stack(20, 2, lcg=40, z_base=11))
    assert (result.verdict, result.weights[-1].vcg_m) == ("incomplete", 13)
    with pytest.raises(InputError, match="z_base"):
        judged(with_hold(tmp_path), stack(20, 2))


@pytest.mark.parametrize(
    ("items", "words"),
    [
        ([{"mass": 1, "cover": "C2"}], "did you mean C1|use one of C1"),
        ([{"mass": 1, "lcg": 41}], "reaches beyond C1"),
        ([stack(1, 1, tcg=4.5)], "beyond the side"),
        ([stack(1, 1), stack(1, 1, tcg=2)], "same place"),
        ([{"mass": 1, "kind": "point"}], "needs length, breadth, feet"),
        ([{"mass": 1, "cog_height": 13}], "above height"),
    ],
)
def test_a_stow_that_cannot_be_is_refused(tmp_path, items, words):
    with pytest.raises(InputError, match=words):
        judged(cover_ship(tmp_path), *items)
