import json
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import loadcalc
from loadcalc.files.library import find_condition
from loadcalc.rules.assessment import assess_rules
from loadcalc.rules.keys import rule_keys
from loadcalc.rules.lifting import worst_lift
from loadcalc.rules.structure import Structure
from tests.rules.ships import L, assessed, check, figures, practice, ship_with

HATCH = ("cleats", "anti_lifting", "supports", "skirt", "girder_web", "buckling", "coaming")
TOP = ("bulkheads", "grab", "slamming_draft", "bow", "forecastle", "side_frames", "corrugation")


def stored(name):
    return loadcalc.load_condition(find_condition(name, practice()), practice())


def test_the_practice_bulker_passes(cli, tmp_path):
    code, text, _ = cli("ship", "rules", "bulker", "-o", str(tmp_path / "rules.txt"))
    assert code == 0 and "from memory" in text
    assert "HC1 cleat area" in (tmp_path / "rules.txt").read_text(encoding="utf-8")


def test_both_commands_read_one_survey(cli, tmp_path):
    (survey := tmp_path / "survey.csv").write_text("member,thickness_mm\nhc2.skirt,4.9\n")
    code, text, _ = cli("ship", "rules", "bulker", "--gaugings", str(survey), "--json")
    failed = {each["id"] for each in json.loads(text)["gauged"] if each["status"] == "fail"}
    assert (code, failed) == (1, {"rules.skirt.HC2", "rules.renewal"})
    assert cli("ship", "renewal", "bulker", str(survey))[0] == 1


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        *(({key: None}, key) for key in TOP),
        *(({"hatch": {key: None}}, key) for key in HATCH),
        *(
            ({"side_frames": {key: None}}, key)
            for key in ("pressure", "stiffener", "lower_bracket")
        ),
        ({"corrugation": {"flooding": None}}, "flooding"),
        ({"hatch": {"coaming": {"stays": None}}}, "stays"),
        ({"strakes": {"keel": None}}, "keel"),
        ({"cover": {"mass": None}}, "mass"),
        ({"cargo": {"speed": None}}, "speed"),
        ({"cargo": {"ship_type": "bulk"}}, "csr"),
    ],
)
def test_a_missing_key_is_named(changes, key):
    result = assessed(**changes)
    assert any(key in each.detail for each in result.checks if each.status == "not_assessed")
    assert "fail" not in {each.status for each in result.checks}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hatch": {"covers": ["HC9"]}}, "no HC9"),
        ({"hatch": {"covers": ["HC1"]}}, "HC1 is given twice"),
        ({"hatch": {"cleat": {}}}, "cleats"),
        ({"hatch": {"cleats": {"spacing": 2400}}}, "out of range"),
        ({"double_side": True}, "double side"),
        ({"cargo": {"forecastle": False}}, "no forecastle"),
        ({"readings": "HC1.skrt,9"}, "HC1.skirt"),
    ],
)
def test_bad_input_is_refused(changes, words):
    with pytest.raises(loadcalc.InputError, match=words):
        assessed(**changes)


def test_a_ship_outside_the_rules_says_why():
    result = assessed(cargo={"csr": False})
    assert check(result, "slamming") is None and result.waves is None
    assert "She is not built to CSR-B." in [left.why for left in result.omissions]


def test_a_ship_without_a_summer_draught_is_incomplete():
    ship = ship_with()
    particulars = ship.data.particulars.model_copy(update={"summer_draft": None})
    result = assess_rules(
        replace(ship, data=ship.data.model_copy(update={"particulars": particulars}))
    )
    assert (result.verdict, result.waves) == ("incomplete", None)
    assert "summer_draft" in check(result, "bow_height").detail


def test_slamming_follows_the_conditions_forward_draught():
    ballast = stored("heavy-ballast")
    draft = loadcalc.evaluate(practice(), ballast).floating.draft_fwd_m
    sections = practice().cross_sections
    result = assessed(condition=ballast, sections=sections, slamming_draft=draft + 0.1)
    pressure = 1984 * (3.6 - 6.5 * (draft / L) ** 0.2) * (1.3 - 0.002 * L)
    assert (check(result, "slamming").status, check(result, "slamming").value) == (
        "fail",
        approx(pressure),
    )


def test_the_thinnest_reading_counts_and_a_thick_one_earns_nothing():
    result = assessed("HC2.skirt,10.5\nHC2.skirt,8\nHC2.skirt,10")
    assert check(result, "skirt.HC2", gauged=True).value == 8
    assert check(result, "skirt.HC3", gauged=True) is None
    assert assessed("HC2.girder_web,6", hatch={"girder_web": {"thickness": 6.5}}).verdict == "fail"


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.data())
def test_thinner_steel_never_has_more_in_hand(data):
    members = Structure(practice(), rule_keys(practice())).members
    name = data.draw(st.sampled_from(sorted(members)))
    share = data.draw(st.floats(0.1, 0.95))
    result = assessed(f"{name},{share * (members[name].as_built - members[name].addition):.2f}")
    built = {each.id: each for each in result.checks}
    for now in result.gauged:
        if now.id in built and now.margin is not None:
            assert now.margin / now.scale <= built[now.id].margin / built[now.id].scale + 0.02
    assert result.verdict == "fail"


def test_type_a_tanks():
    keys = {"boiling_point": -42, "secondary_barrier": "partial", "stress": 200}
    ship = ship_with("lpg", type_a={**keys, "material": "austenitic"})
    tank = next(tank for tank in ship.data.tank if tank.gas and tank.gas.structure)
    steel, result = tank.gas.structure, assess_rules(ship)
    allowed = min(0.84 * steel.yield_strength, 0.42 * steel.tensile_strength)
    assert figures(result, f"tank_stress.{tank.id}") == approx((200, allowed))
    assert figures(result, f"tank_pressure.{tank.id}") == (steel.design_pressure, 0.7)
    assert check(result, "secondary_barrier").status == "fail"
    warm = assess_rules(ship_with("lpg", type_a={**keys, "boiling_point": -10}))
    assert check(warm, "secondary_barrier").status == "pass"


def test_the_most_unfavourable_boom_position():
    numbers = {"outreach_m": np.array([7.0, 15, 20]), "swl_t": np.array([100.0, 100, 60])}
    chart = replace(practice("heavy-lift").data.crane[0].load_chart, numbers=numbers)
    crane = SimpleNamespace(
        id="C", load_chart=chart, reach=(7, 20), pivot=(0, -8, 10), boom_length=25
    )
    found = worst_lift(crane)
    assert (found.transverse_moment_tm, found.vertical_moment_tm) == approx((2300, 3000))


def test_the_lifting_booklet_lacks_an_item():
    result = assess_rules(ship_with("heavy-lift", lifting_booklet=list(range(1, 19))))
    assert check(result, "lifting_booklet").detail.endswith("missing: 19")
