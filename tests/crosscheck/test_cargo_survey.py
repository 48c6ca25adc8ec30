"""On the box of 80 × 16 m, whose displacement is 1 280 m² × draught × density."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import InputError, evaluate
from loadcalc.crosscheck.cargo_survey import cargo_by_survey
from loadcalc.crosscheck.report.certificate import certificate, trimming_words
from loadcalc.crosscheck.trimming import trimming_tonnages
from loadcalc.planning.spaces import with_masses
from loadcalc.report.text import section_lines
from tests.builders import LIGHTSHIP, condition
from tests.hull.test_table_hull import table_barge
from tests.planning.ships import ballast_barge

AREA = 80 * 16


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ballast_barge(tmp_path_factory.mktemp("barge"))


def read(aft, mid, fwd, density=1.025):
    drafts = {"aft": aft, "mid": mid, "fwd": fwd}
    sides = {f"{at}_{side}": d for at, d in drafts.items() for side in ("port", "starboard")}
    return {**sides, "density": density}


def masses(**tonnes):
    return {id_: {"mass": mass} for id_, mass in tonnes.items()}


def ore(**tonnes):
    return {id_: {"mass": mass, "density": 2.0} for id_, mass in tonnes.items()}


def light(ship, **keys):
    """With 600 t of ballast, 100 t of fuel and a constant of 50 t."""
    draft = (LIGHTSHIP + 750) / AREA / 1.01
    keys = {"tanks": masses(DBP=300, DBS=300, FO1=100), **keys}
    return condition(ship, survey=read(draft + 0.2, draft, draft - 0.2, 1.01), **keys)


def laden(ship, **keys):
    return condition(ship, survey=read(5.0, 5.04, 5.0, 1.02), tanks=masses(FO1=90), **keys)


CARGO = AREA * 5.03 * 1.02 - 90 - LIGHTSHIP - 50


def test_the_cargo_and_the_constant_are_those_of_the_box(ship):
    found = cargo_by_survey(ship, light(ship), laden(ship), shore=CARGO - 10)
    assert (found.cargo_t, found.constant_t) == pytest.approx((CARGO, 50), abs=0.01)
    assert (found.operation, found.warnings) == ("loaded", ())
    assert found.difference_t == pytest.approx(10, abs=0.01)
    text = "\n".join(line for line, _ in section_lines([certificate(found, {"Port": "Narvik"})]))
    assert all(words in text for words in ("Narvik", "5.040 / 5.040", "less ballast", "600.0"))


def test_a_discharge_takes_its_constant_from_the_final_survey(ship):
    found = cargo_by_survey(ship, laden(ship), light(ship))
    assert found.operation == "discharged"
    assert (found.cargo_t, found.constant_t) == pytest.approx((CARGO, 50), abs=0.01)


def test_a_part_cargo_hides_the_constant_and_a_ballast_hold_is_deducted(ship):
    assert cargo_by_survey(ship, light(ship, holds=ore(H2=20)), laden(ship)).constant_t is None
    flooded = light(ship, holds={"H2": {"mass": 20, "ballast": True, "density": 1.025}})
    assert cargo_by_survey(ship, flooded, laden(ship)).constant_t == pytest.approx(30, abs=0.01)


def test_stores_taken_between_the_surveys_are_deducted_or_named(ship):
    stores = {"name": "Stores", "mass": 12, "lcg": 40, "vcg": 9}
    unsaid = cargo_by_survey(ship, light(ship), laden(ship, weight=[stores]))
    said = cargo_by_survey(
        ship, light(ship), laden(ship, weight=[stores | {"group": "Deductibles"}])
    )
    assert "Other weights changed by 12.0 t" in unsaid.warnings[0]
    assert (said.cargo_t, said.warnings) == (pytest.approx(CARGO - 12, abs=0.01), ())


def test_doubts_are_said(ship):
    dead = light(ship, tanks={"AP": {"sounding": 4.0, "gauged": {"quality": "stale"}}})
    assert "AP" in cargo_by_survey(ship, dead, laden(ship)).not_assessed[0]
    heavy = light(ship, tanks=masses(DBP=320, DBS=320, DBC=300))
    assert "constant is negative" in " ".join(cargo_by_survey(ship, heavy, laden(ship)).warnings)
    assert "0.5 %" in cargo_by_survey(ship, light(ship), laden(ship), 0.99 * CARGO).warnings[0]
    with pytest.raises(InputError, match="no draught readings"):
        cargo_by_survey(ship, condition(ship), laden(ship))
    with pytest.raises(InputError, match="same survey"):
        cargo_by_survey(ship, laden(ship), laden(ship))


def test_trimming_brings_the_box_to_her_marks_in_dock_water(ship):
    now = condition(ship, survey=read(5.8, 5.8, 5.8, 1.0), holds=ore(H1=1, H3=1))
    found = trimming_tonnages(ship, now, ("h1", "H3"))
    # The allowance of a box is a fortieth of her draught. H1 and H3 lie 20 m from amidships.
    each = AREA * (6.15 - 0.001 - 5.8) / 2
    assert {p.hold: p.mass_t for p in found.pours} == pytest.approx({"H3": each, "H1": each})
    assert "heavier than the condition" in found.warnings[0]


def test_trimming_by_even_keel_tables_follows_the_moment_to_change_trim(tmp_path):
    table_barge(tmp_path)
    hull = {"mesh": None, "deck_edge": None, "hydrostatics": "h.csv", "cross_curves": "kn.csv"}
    ship = ballast_barge(tmp_path, hull=hull, not_required=["weather", "strength"], opening=None)
    now = condition(ship, survey=read(5.1, 5.0, 4.9))
    aft, fwd = trimming_tonnages(ship, now, ("H1", "H3"), draft=5.5).pours
    assert aft.mass_t + fwd.mass_t == pytest.approx(AREA * 0.5 * 1.025, rel=1e-3)
    # Δ·GML·trim/L, with GML = L²/(12·T) + T/2 − KG.
    moment = AREA * 5 * 1.025 * (80**2 / 60 + 2.5 - 5) * 0.2 / 80
    assert 20 * (fwd.mass_t - aft.mass_t) == pytest.approx(moment, rel=0.01)


@settings(max_examples=8)
@given(trim=st.floats(-0.1, 0.3), draft=st.floats(5.4, 5.9))
def test_she_floats_as_wanted_after_the_pours(ship, trim, draft):
    before = condition(ship, holds=ore(H1=1400, H2=1400, H3=1450))
    at = evaluate(ship, before).floating
    survey = read(at.draft_aft_m, at.draft_mid_m, at.draft_fwd_m)
    observed = before.changed(survey=condition(ship, survey=survey).survey)
    pours = trimming_tonnages(ship, observed, ("H1", "H3"), trim, draft).pours
    after = with_masses(ship, before, {p.hold: before.holds[p.hold].mass + p.mass_t for p in pours})
    then = evaluate(ship, after).floating
    assert (then.draft_mid_m, then.trim_m) == pytest.approx((draft, trim), abs=0.002)


def test_trimming_keeps_to_the_port_and_says_what_cannot_be_done(ship):
    now = condition(ship, survey=read(5.0, 5.0, 5.0), max_draft=5.3)
    found = trimming_tonnages(ship, now, ("H1", "H3"), trim=0.5)
    assert found.wanted_m[0] == pytest.approx(5.299)
    assert "discharged from H1" in found.warnings[0] and found.verdict == "incomplete"
    headline = trimming_words(found).text
    assert "To discharge: " in headline and " t from H1." in headline and "-" not in headline
    assert trimming_words(found.model_copy(update={"verdict": "fail"})).tone == "fail"
    assert "beyond the port's" in trimming_tonnages(ship, now, ("H1", "H3"), 0, 5.5).warnings[0]
    with pytest.raises(InputError, match="one hold forward"):
        trimming_tonnages(ship, now, ("H1", "h1"))


@pytest.mark.parametrize(("tanks", "warns"), [({}, True), (masses(FO1=0), False)])
def test_fuel_that_one_survey_leaves_out_is_not_quietly_counted_as_cargo(ship, tanks, warns):
    final = condition(ship, survey=read(5.0, 5.04, 5.0, 1.02), tanks=tanks)
    found = cargo_by_survey(ship, light(ship), final)
    assert any("final survey has no sounding of fuel" in w for w in found.warnings) == warns


def test_a_tank_that_is_forgotten_in_one_survey_is_noticed(ship):
    def said(initial, final):
        return " ".join(cargo_by_survey(ship, initial, final).warnings)

    assert "very large (650.0 t)" in said(light(ship, tanks=masses(FO1=100)), laden(ship))
    two_tanks = light(ship, tanks=masses(DBP=300, DBS=300, FO1=60, FO2=40))
    assert "no sounding of FO2, but the initial one has 40.0 t" in said(two_tanks, laden(ship))
    for share, warned in ((1.0, False), (0.9, True)):
        final = laden(ship, holds=ore(**dict.fromkeys(("H1", "H2", "H3"), share * CARGO / 3)))
        assert ("By the entered cargo" in said(light(ship), final)) is warned
        assert ("By the entered cargo" in said(final, light(ship))) is warned
