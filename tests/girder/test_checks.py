"""The checks of a condition, the kept curves, and `loadcalc ship section`."""

import json
from unittest.mock import Mock

import pytest

from loadcalc import InputError, evaluate, load_ship
from loadcalc.girder import capacity
from loadcalc.model.constants import GRAVITY
from loadcalc.planning.advice.ballast import advise
from loadcalc.strength.derived import rule_envelopes
from tests.builders import condition
from tests.girder.boxes import HOGGING, SAGGING, L, amidships, box_ship

GASH = {"section": "mid", "kind": "collision", "box": [8, 11, 5, 13]}
WORN, THICK = [("deck", 12)], [("deck", 20), ("bottom", 20), ("side", 20)]


def sag(mass):
    return GRAVITY * mass * L / 8


def checked(ship, mass=5000, **keys):
    result = evaluate(ship, condition(ship, weight=[amidships(mass)], **keys))
    return result, result.girder.sections[0]


@pytest.mark.parametrize(("state", "share"), [("sea", 1), ("harbour", 0.4)])
def test_the_ultimate_checks(tmp_path, state, share):
    result, section = checked(box_ship(tmp_path), state=state)
    wanted = 110 * (sag(5000) + 1.2 * share * SAGGING) / section.net.ultimate_sagging_knm
    assert result.check("ultimate.sagging").value == pytest.approx(wanted, rel=1e-4)
    # Hogging is worst at the end of the reach, where she sags (60/75)² as much.
    wanted = 110 * (1.2 * share * HOGGING - 0.64 * sag(5000)) / section.net.ultimate_hogging_knm
    assert result.check("ultimate.hogging").value == pytest.approx(max(wanted, 0), abs=1e-3)
    assert result.verdict == "pass"


def test_it_fails_inside_the_approved_limits(tmp_path):
    result, _ = checked(box_ship(tmp_path), 15_000)
    assert [check.id for check in result.problems] == ["ultimate.sagging"]
    assert any("may buckle" in note for note in result.notes)


def test_gauging_costs_capacity_and_never_earns_any(tmp_path):
    plain, worn, thick = (
        checked(box_ship(tmp_path / str(n), None, readings))[0]
        for n, readings in enumerate((None, WORN, THICK))
    )
    value = [result.check("ultimate.sagging").value for result in (plain, worn, thick)]
    assert value[2] == value[0] < value[1]
    stress = [abs(result.strength.stress.deck.value) for result in (plain, worn, thick)]
    assert stress[2] == pytest.approx(stress[0]) and stress[1] > 1.1 * stress[0]
    assert any("of its deck modulus" in note for note in worn.notes)


def test_a_flooded_hold_counts_with_eight_tenths_of_the_wave(tmp_path):
    result, section = checked(box_ship(tmp_path, strength={"flooded_holds": True}))
    # The water lies evenly over 30 m amidships.
    water = 9500 * 28.5 / (L - 28.5)
    moment = sag(5000) + GRAVITY * water * (L - 30) / 8
    wanted = 110 * (moment + 1.2 * 0.8 * SAGGING) / section.net.ultimate_sagging_knm
    assert result.check("ultimate.flooded").value == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize(("kind", "factor"), [("collision", 110), ("grounding", 100)])
def test_lost_steel(tmp_path, kind, factor):
    ship = box_ship(tmp_path)
    result, section = checked(ship, steel_damage=[{**GASH, "kind": kind}])
    wanted = factor * (1.1 * sag(5000) + 0.67 * SAGGING) / section.damaged.ultimate_sagging_knm
    assert result.check("residual.sagging").value == pytest.approx(wanted, rel=1e-4)
    assert [check.id for check in result.problems] == ["residual.flooding"]
    stress = (sag(5000) + SAGGING) / section.damaged.deck_modulus_m3 * 1e-3
    assert result.strength.stress.deck.value == pytest.approx(-stress, rel=1e-4)


def test_the_flood_water_of_a_casualty_bends_the_damaged_section(tmp_path):
    result, _ = checked(box_ship(tmp_path), steel_damage=[GASH], casualty={"flooded": ["H1"]})
    moment = sag(5000) + GRAVITY * 9500 * 28.5 / (L - 28.5) * (L - 30) / 8
    assert result.check("residual.sagging").inputs["Msw, kN·m"] == pytest.approx(moment, rel=2e-3)
    assert result.check("residual.flooding") is None


def test_thick_readings_do_not_pass_a_damaged_section(tmp_path):
    ship = box_ship(tmp_path, None, THICK)
    gauged = checked(ship, steel_damage=[GASH])[1].damaged.ultimate_sagging_knm
    mass = (0.99 * gauged / 1.1 - 0.67 * SAGGING) / 1.1 / sag(1)
    assert checked(ship, mass, steel_damage=[GASH])[0].check("residual.sagging").status == "fail"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"section": "frame-90"}, "no section frame-90; use one of mid"),
        ({"box": [1, 2, 5, 6]}, "holds no steel"),
        ({"box": [-20, 20, -1, 20]}, "nothing is left"),
    ],
)
def test_damage_must_fit_a_section(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        condition(box_ship(tmp_path), steel_damage=[GASH | change])


def test_without_her_moments_nothing_passes(tmp_path):
    ship = box_ship(tmp_path)
    text = (tmp_path / "ship.toml").read_text().replace('distribution = "lightship.csv"', "")
    (tmp_path / "ship.toml").write_text(text)
    result, section = checked(load_ship(ship.folder))
    assert result.check("ultimate.sagging").status == "not_assessed" and section.buckling == ()


def test_the_derived_envelope_comes_from_the_net_section(tmp_path):
    ship = box_ship(tmp_path)
    net = ship.cross_sections[0].net.properties
    middle = next(row for row in rule_envelopes(ship).states["sea"].derived if row.x_m == 75)
    assert middle.bm_max_knm == pytest.approx(190e3 * net.deck_modulus_m3 - HOGGING)
    shear = 240 * net.inertia_m4 * 19 / net.first_moment_m3 - 0.21 * SAGGING / 0.11 / L
    assert middle.sf_max_kn == pytest.approx(shear)


def test_curves_are_kept_and_a_spoilt_file_is_passed_over(tmp_path, home, monkeypatch):
    def opened():
        monkeypatch.setattr(capacity, "_known", {})
        return capacity.capacity_of(load_ship(tmp_path / "ship").cross_sections[0].net)

    box_ship(tmp_path / "ship")
    first, compute, calls = opened(), capacity.computed_capacity, []
    monkeypatch.setattr(capacity, "computed_capacity", lambda s: calls.append(s) or compute(s))
    assert opened() == first and not calls
    (kept,) = (home / "cache" / "sections").iterdir()
    kept.write_bytes(kept.read_bytes().replace(b'"ultimate_knm":', b'"ultimate_knm":9'))
    assert opened() == first and len(calls) == 1


@pytest.mark.parametrize("harm", ["no home", "a file", "empty", "a folder", "a link", "foreign"])
def test_no_cache_changes_a_result(tmp_path, home, monkeypatch, harm):
    def opened():
        monkeypatch.setattr(capacity, "_known", {})
        return capacity.capacity_of.__wrapped__(steel)

    section = box_ship(tmp_path / "ship").cross_sections[0]
    steel, folder, mine = section.net, home / "cache" / "sections", tmp_path / "mine"
    first = opened()
    (kept,) = folder.iterdir()
    kept.unlink()
    mine.write_text("mine")
    if harm == "no home":
        monkeypatch.setattr(capacity, "cache_folder", Mock(side_effect=RuntimeError))
    elif harm == "a file":
        monkeypatch.setenv("LOADCALC_HOME", str(mine))
    elif harm == "empty":
        kept.touch()
    elif harm == "a folder":
        kept.mkdir()
    elif harm == "a link":
        kept.hardlink_to(mine)
    else:
        capacity.capacity_of.__wrapped__(section.as_built)
        next(folder.iterdir()).rename(kept)
    assert opened() == first and mine.read_text() == "mine"


def test_a_section_at_her_end_does_not_pass_the_moment_amidships(tmp_path):
    ship = box_ship(tmp_path, {"x": 10, "x_aft": 5, "x_fwd": 15})
    assert checked(ship)[0].verdict == "pass"
    result, section = checked(ship, 15_000)
    share = 110 * (sag(15_000) + 1.2 * SAGGING) / section.net.ultimate_sagging_knm
    found = result.check("ultimate.sagging")
    assert found.status == "not_assessed" and f"{share:.1f} %" in found.detail


def test_a_casualty_bends_her_whole_sections_too(tmp_path):
    result, section = checked(box_ship(tmp_path), casualty={"flooded": ["H1"]})
    moment = sag(5000) + GRAVITY * 9500 * 28.5 / (L - 28.5) * (L - 30) / 8
    wanted = 110 * (moment + 1.2 * 0.8 * SAGGING) / section.net.ultimate_sagging_knm
    assert result.check("ultimate.casualty").value == pytest.approx(wanted, rel=2e-3)


def test_holed_and_aground_she_must_also_bear_floating_off(tmp_path):
    ship, holed = box_ship(tmp_path), {"steel_damage": [GASH], "casualty": {"flooded": ["H1"]}}
    result, _ = checked(ship, grounding={"x": 75, "depth": 1.0}, **holed)
    afloat = sag(5000) + GRAVITY * 9500 * 28.5 / (L - 28.5) * (L - 30) / 8
    assert result.check("residual.sagging").inputs["Msw, kN·m"] == pytest.approx(afloat, rel=2e-3)
    # The water and the lightship's buoyancy act evenly, but for the open hold.
    lift, lost = 1.025 * 20 * L, 1.025 * 20 * 28.5
    hogging = GRAVITY * ((4500 - lift) * L / 8 + lost * 30 / 8)
    assert result.check("residual.hogging").inputs["Msw, kN·m"] == pytest.approx(hogging, rel=5e-3)


def test_the_flooded_space_must_lie_at_the_damage(tmp_path):
    stores = [{"id": "PEAK", "kind": "void", "box": [0, 10, -10, 10, 0, 12]}]
    ship = box_ship(tmp_path, compartment=stores)
    result, _ = checked(ship, steel_damage=[GASH], casualty={"flooded": ["PEAK"]})
    assert "in its part of the ship" in result.check("residual.flooding").detail


@pytest.mark.parametrize("keys", [{"deck_at_side": 9}, {"deck_at_side": 9, "coaming_top": [5, 10]}])
def test_a_low_deck_earns_no_modulus(tmp_path, keys):
    with pytest.raises(InputError, match="her side"):
        box_ship(tmp_path, keys)


def test_a_stated_factor_earns_nothing_on_mild_steel(tmp_path):
    factors = {"girder": {"k_deck": 0.72, "k_bottom": 0.72}}
    ship = box_ship(tmp_path, {"yield_stress": 235}, strength=factors)
    modulus = ship.cross_sections[0].net.properties.deck_modulus_m3
    middle = next(row for row in rule_envelopes(ship).states["sea"].derived if row.x_m == 75)
    assert middle.bm_max_knm == pytest.approx(190e3 * modulus - HOGGING)


def test_the_command(tmp_path, cli):
    code, output, _ = cli("ship", "section", box_ship(tmp_path / "a").folder)
    assert code == 0 and "Ultimate moment, sagging" in output and "Sagging (S): " in output
    code, output, _ = cli("ship", "section", box_ship(tmp_path / "b", None, WORN).folder, "--json")
    assert code == 1 and json.loads(output)["sections"][0]["gauged"]["deck_percent"] < 90
    code, _, errors = cli("ship", "section", tmp_path / "a", "aft")
    assert code == 2 and "no section aft" in errors


def test_advice_relieves_the_ultimate_moment(tmp_path):
    ends = {"AFT": [0, 20, -10, 10, 0, 8], "FORE": [130, 150, -10, 10, 0, 8]}
    tanks = [{"id": i, "kind": "ballast", "density": 1.025, "box": box} for i, box in ends.items()]
    ship = box_ship(tmp_path, tank=tanks)
    ultimate = checked(ship)[1].net.ultimate_sagging_knm
    mass = (1.03 * ultimate / 1.1 - 1.2 * SAGGING) / sag(1)
    empty = {id_: {"percent": 0} for id_ in ends}
    start = condition(ship, weight=[amidships(mass)], tanks=empty)
    assert [check.id for check in evaluate(ship, start).problems] == ["ultimate.sagging"]
    assert advise(ship, start).met
