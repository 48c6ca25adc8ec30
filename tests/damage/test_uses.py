"""Advice, margins, the self-test and the report, on a barge with damage cases."""

import pypdf
import pytest
import tomlkit
from pytest import approx

from loadcalc import InputError, evaluate, load_ship
from loadcalc.approval.selftest import run_self_test
from loadcalc.crosscheck.margin import company_margin
from loadcalc.model.crosscheck import CompanyMargin
from loadcalc.planning.advice.ballast import advise
from loadcalc.planning.sequences.checking import check_sequence
from tests.builders import cargo_to, condition, condition_toml
from tests.damage.ships import KM, area, holed, lever, subdivided, vents

CASES = [{"id": "1", "name": "Amidships", "flooded": ["M"]}]
BOTTOMS = [
    {"id": id_, "kind": "ballast", "density": 1.025, "box": [x, x + 20, -4, 4, 0, 2]}
    for id_, x in (("A", 5), ("F", 55))
]


@pytest.fixture
def ship(tmp_path):
    keys = {"not_required": ["weather"], "tank": BOTTOMS, "damage_case": CASES}
    return subdivided(tmp_path, "load_line", **keys)


def test_advice_corrects_a_condition_that_fails_only_when_damaged(ship):
    start = condition(ship, weight=[cargo_to(4.0, KM + 0.05)])
    assert {check.subject for check in evaluate(ship, start).problems} == {"damage"}
    advice = advise(ship, start)
    assert advice.met and advice.after.verdict == "pass" and advice.ballast_moved_t > 0


def test_a_sequence_fails_at_the_step_that_would_not_survive(ship):
    steps = {"kind": "ballast", "step": [{"tanks": {"A": 0, "F": 0}}]}
    full = {id_: {"percent": 100} for id_ in "AF"}
    start = condition(ship, weight=[cargo_to(4.0, KM + 0.05)], tanks=full, sequence=steps)
    assert evaluate(ship, start).verdict == "pass"
    found = check_sequence(ship, start)
    assert found.verdict == "fail" and found.worst.check.subject == "damage"


@pytest.mark.parametrize(
    ("state", "refilled", "verdict"),
    [("harbour", "100%", "pass"), ("harbour", 0, "fail"), ("sea", "100%", "fail")],
)
def test_in_harbour_only_the_end_of_a_sequence_meets_the_cases(ship, state, refilled, verdict):
    steps = [{"tanks": dict.fromkeys("AF", amount)} for amount in (0, refilled)]
    keys = {"state": state, "sequence": {"kind": "ballast", "step": steps}}
    full = {id_: {"percent": 100} for id_ in "AF"}
    start = condition(ship, weight=[cargo_to(4.0, KM + 0.05)], tanks=full, **keys)
    found = check_sequence(ship, start)
    assert found.verdict == verdict
    assert any("damage cases" in one.what for one in found.omissions) == (state == "harbour")


def test_the_company_margin_on_stability_covers_damage(tmp_path):
    result = holed(subdivided(tmp_path, opening=vents(21)))
    limits = company_margin(result, CompanyMargin(stability=10)).limits
    (limit,) = (limit for limit in limits if limit.check == "damage.range")
    assert (limit.state, limit.company_limit) == ("short", approx(22))


def test_the_self_test_takes_a_booklets_damage_figures(ship):
    def run(**figures):
        (tests := ship.folder / "tests").mkdir(exist_ok=True)
        (tests / "a.toml").write_text(condition_toml(weight=[cargo_to(4.0)]))
        (tests / "a.booklet.toml").write_text(tomlkit.dumps({"damage": [{"case": "1", **figures}]}))
        return run_self_test(load_ship(ship.folder))

    gm = KM - 5
    curve = {"gz": [[20, lever(gm, 20)]], "area": area(gm, 0, 20), "gz_max": lever(gm, 20)}
    agreed = run(draft_aft=5.0, heel=0.0, gm=gm, openings={"Vent P": 6.0}, **curve)
    assert agreed.verdict == "pass" and len(agreed.conditions[0].figures) == 7
    assert run(draft_fwd=5.06).verdict == "fail"
    with pytest.raises(InputError, match="not a damage case; use one of 1"):
        run(case="Z", heel=0.0)


@pytest.mark.parametrize(
    ("draft", "words"), [(4.0, "Righting levers when damaged"), (8.5, "She sinks in case 1")]
)
def test_the_report_has_the_table_and_the_worst_case(ship, cli, tmp_path, draft, words):
    (path := tmp_path / "c.toml").write_text(condition_toml(weight=[cargo_to(draft)]))
    cli("report", ship.folder, path, "--output", tmp_path / "r.pdf")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages)
    assert "Margins to the limits" in text and "Worst damage case: 1, Amidships" in text
    assert words in text and "NOT SHOWN" not in text
