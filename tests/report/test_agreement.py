"""The parts of one report do not contradict each other."""

from dataclasses import replace

import pytest

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.casualty.report.overview import casualty_sections
from loadcalc.damage.report.cases import cases_section, worst_case_section
from loadcalc.files.library import find_ship
from loadcalc.girder.report.sections import girder_section
from loadcalc.lifting.planning.booklet import booklet_tables
from loadcalc.lifting.planning.point import LiftPoint
from loadcalc.lifting.report.booklet import booklet_section
from loadcalc.lifting.report.lift_plan import lifting_section
from loadcalc.report.blocks import Grid, Paragraph
from loadcalc.report.sections.summary import verdict_section
from loadcalc.report.text import section_lines
from loadcalc.strength.report.hull_girder import strength_section
from loadcalc.voyage.checking import check_voyage
from loadcalc.voyage.report.sections import voyage_sections
from tests.builders import cargo_to, condition
from tests.damage.ships import subdivided, vents
from tests.girder import boxes as girder
from tests.lifting.crane_barge import crane_barge, hook, lifting
from tests.strength.test_rule import limits, loaded, with_sections
from tests.voyage import boxes as voyages


def tones(section, word=""):
    return {tone for text, tone in section_lines([section], 400) if word in text}


def text_of(*sections):
    return "\n".join(text for text, _ in section_lines(sections, 400))


def test_a_stress_that_is_no_check_is_amber_on_page_one_and_in_the_appendix(tmp_path):
    ship = with_sections(tmp_path)
    result = loaded(ship, {"H2": 3000})
    appendix = strength_section(ship, condition(ship), result)
    assert result.verdict == "pass"
    assert tones(verdict_section(result), "Stress in the deck") == {"warning"}
    assert tones(appendix, "Deck stress") == {"warning"} and "fail" not in tones(appendix)


def test_a_stress_that_fails_her_is_red_in_both(tmp_path):
    ship = with_sections(tmp_path, limits(sea=None))
    result = loaded(ship, {"H2": 3000})
    assert tones(verdict_section(result), "Stress in the deck") == {"fail"}
    assert tones(strength_section(ship, condition(ship), result), "Deck stress") == {"fail"}


def test_a_wasted_modulus_is_amber_in_both(tmp_path):
    plates = [
        {"id": "bottom", "from": [0, 0], "to": [10, 0], "thickness": 20},
        {"id": "side", "from": [10, 0], "to": [10, 12], "thickness": 20},
        {"id": "deck", "from": [0, 12], "to": [10, 12], "thickness": 20},
    ]
    readings = [(plate["id"], 17) for plate in plates]
    ship = girder.box_ship(tmp_path, {"plate": plates, "corrosion_addition": 4}, readings)
    given = condition(ship, weight=[girder.amidships(5000)])
    result = evaluate(ship, given)
    for section in (verdict_section(result), girder_section(ship, given, result)):
        assert tones(section, "keeps 85.0 %") == {"warning"}


def test_the_lift_plan_shows_the_verdict_on_a_loss_of_load(tmp_path):
    ship = crane_barge(tmp_path)
    given = lifting(ship, hook(50))
    result = evaluate(ship, given)
    failed = tuple(c.model_copy(update={"status": "fail"}) for c in result.checks)
    for checks, tone in ((result.checks, "pass"), (failed, "fail")):
        plan = lifting_section(ship, given, result.model_copy(update={"checks": checks}))
        assert tones(plan, "  Loss of load") == {tone}


def test_the_lifting_tables_name_checks_by_their_titles(tmp_path):
    ship = crane_barge(tmp_path)
    point = LiftPoint.of(ship, lifting(ship, hook(1)))
    section = booklet_section(point, booklet_tables(point, drafts=[5.0], kgs=[5.5]))
    tables = text_of(replace(section, blocks=[b for b in section.blocks if isinstance(b, Grid)]))
    assert "Heel while lifting" in tables and "lift." not in tables


def test_of_two_equal_damage_cases_the_appendix_shows_the_one_that_page_one_names(tmp_path):
    wings = [
        {"id": id_, "kind": "void", "box": [30, 50, *across, 0, 10], "damage_permeability": 1.0}
        for id_, across in (("P", (4, 8)), ("S", (-8, -4)))
    ]
    cases = [{"id": id_, "flooded": [id_]} for id_ in "PS"]
    ship = subdivided(tmp_path, compartment=wings, damage_case=cases, opening=vents(10))
    given = condition(ship, weight=[cargo_to(4.0, 4.0)])
    result = evaluate(ship, given)
    assert {c.inputs["case"] for c in result.problems if c.category == "damage"} == {"P"}
    result = result.model_copy(update={"damage": result.damage.model_copy(update={"worst": "S"})})
    assert worst_case_section(ship, given, result).title == "Worst damage case: P"
    rows = cases_section(ship, given, result).blocks[0].rows
    assert [row.cells[0] for row in rows if row.strong] == ["P"]


def test_of_cases_that_all_leave_her_upright_the_worst_has_the_least_other_margin(tmp_path):
    spaces = [
        {"id": id_, "kind": "void", "box": [*along, -8, 8, 0, 10], "damage_permeability": 1.0}
        for id_, along in (("SHORT", (38, 40)), ("LONG", (40, 52)))
    ]
    cases = [{"id": space["id"], "flooded": [space["id"]]} for space in spaces]
    ship = subdivided(tmp_path, compartment=spaces, damage_case=cases, opening=vents(45))
    given = condition(ship, weight=[cargo_to(4.0, 4.0)])
    result = evaluate(ship, given)
    assert [case.least_margin for case in result.damage.cases] == pytest.approx([1, 1])
    assert worst_case_section(ship, given, result).title == "Worst damage case: LONG"


def test_a_casualty_is_headlined_as_one(tmp_path):
    ship = subdivided(tmp_path, opening=vents(40))
    given = condition(ship, weight=[cargo_to(4.0)], casualty={"flooded": ["M"]})
    result = evaluate(ship, given)
    headline = casualty_sections(ship, given, result)[0].blocks[0]
    assert isinstance(headline, Paragraph)
    assert headline.text == f"{result.verdict.upper()}: checked as holed in M"


def test_a_voyage_says_that_work_without_a_sequence_is_not_checked(tmp_path):
    ship = voyages.box_ship(tmp_path)
    parcel = {**voyages.COAL, "stow": {"H1": 500, "H2": 300, "H3": 500}}
    given = voyages.voyage(ship, [voyages.RIVER, voyages.INNER], [parcel])
    first = text_of(voyage_sections(ship, given, check_voyage(ship, given))[0])
    ports = f"{voyages.RIVER['name']}, {voyages.INNER['name']}"
    assert f"Not checked: the loading or discharge at {ports}." in first


def test_shear_that_is_not_corrected_is_not_followed_by_words_on_its_correction():
    ship = load_ship(find_ship("bulker"))
    given = load_condition(ship.folder / "conditions" / "homogeneous.toml", ship)
    text = text_of(strength_section(ship, given, evaluate(ship, given)))
    intact, flooded = text.split("Each hold flooded in turn")
    assert "Shear is not corrected" in intact and "subtracts" not in intact
    assert "With a flooded hold, the shear is corrected." in flooded


def test_each_port_where_she_fails_says_why(tmp_path):
    ship = voyages.box_ship(tmp_path)
    ports = [{**voyages.RIVER, "max_draft": 1.0}, {**voyages.INNER, "max_draft": 2.0}]
    given = voyages.voyage(ship, ports, [{**voyages.COAL, "stow": {"H2": 300}}])
    last = voyage_sections(ship, given, check_voyage(ship, given))[2]
    assert "Arrival at Inner harbour: Deepest draught" in text_of(last)
