"""Checks are told apart by what they declare, never by the spelling of their ids."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

import loadcalc
from loadcalc.crosscheck.margin import company_margin
from loadcalc.lifting.governing import may_govern
from loadcalc.logbook.older_results import with_declarations
from loadcalc.model.check import Check, Criterion, severity
from loadcalc.model.crosscheck import CompanyMargin
from loadcalc.model.planning import Target
from loadcalc.planning.goals import wanted_margin
from loadcalc.planning.linear.bounds import bounds_of
from loadcalc.planning.margins import is_of_stability, margin_percent
from loadcalc.result import Result

ROOT = Path(loadcalc.__file__).parent.parent
DECLARATIONS = {"category", "loaded_up_to", "depends_on", "subject", "item"}
_CHECKS_ID = r"(\b(c|\w*check|governing|limited_by)\.id|check_id)"
MATCHES_TEXT = re.compile(
    rf"{_CHECKS_ID}(\.(startswith|endswith|r?split|r?partition|remove\w+)\(|\[| [!=]= f?\"|"
    rf" (not )?in [(\[{{]\")|\" (not )?in {_CHECKS_ID}|\.check\(f?\""
)


@cache
def sources():
    paths = (p for top in ("loadcalc", "sensors", "tui") for p in (ROOT / top).rglob("*.py"))
    return {path.relative_to(ROOT): path.read_text(encoding="utf-8") for path in paths}


@cache
def owners():
    """The folder that declares each id."""
    return {
        id_: path.parts[:2]
        for path, text in sources().items()
        for id_ in re.findall(r"Criterion\(\s*f?\"([^\"]+)\"", text)
    }


def spells_an_id(text, id_):
    """In whole, or its start up to a dot."""
    head = id_.partition("{")[0]
    return "." in id_ and (text == id_ or (text.endswith(".") and head.startswith(text)))


def test_nothing_outside_a_subject_matches_the_text_of_an_id():
    assert {"is.gm", "strength.sf", "lift.swl.{}"} <= set(owners())
    families = "|".join({id_.partition(".")[0] for id_ in owners() if "." in id_})
    suspect, found = re.compile(rf"\"({families})\."), []
    for path, text in sources().items():
        own = [id_ for id_, folder in owners().items() if folder == path.parts[:2]]
        is_a_subject = own and path.parts[1] != "planning"
        if not is_a_subject and path != Path("loadcalc/model/check.py"):
            found += [f"{path}: {match[0]}" for match in MATCHES_TEXT.finditer(text)]
        # The ids of alarms, in sensors, are no checks' ids but may look like them.
        if path.parts[0] == "sensors" or not suspect.search(text):
            continue
        found += [
            f"{path}:{node.lineno}: {node.value}"
            for node in ast.walk(ast.parse(text))
            if isinstance(node, ast.Constant) and isinstance(node.value, str)
            if any(spells_an_id(node.value, id_) for id_ in owners())
            if not any(spells_an_id(node.value, id_) for id_ in own)
        ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    "line",
    [
        'check.id.startswith("is.")',
        'c.id == "afloat"',
        'check.id in ("min_gm", "max_kg")',
        'row.check_id.split(".")',
        'result.check("load_line")',
    ],
)
def test_the_scan_knows_each_way_of_matching(line):
    assert MATCHES_TEXT.search(line)


def rule(id_, category="stability", loaded_up_to=False):
    declared = {"category": category, "loaded_up_to": loaded_up_to, "depends_on": ("totals",)}
    return Criterion(id_, "Range of stability", "Clause 1", "°", **declared)


@pytest.fixture(scope="module")
def laden():
    folder = next(path.parent for path in sorted(ROOT.glob("config/**/ship.toml")))
    ship = loadcalc.load_ship(folder)
    condition = loadcalc.load_condition(min(folder.glob("conditions/*.toml")), ship)
    return ship, condition, loadcalc.evaluate(ship, condition)


@pytest.mark.parametrize("id_", ["is.range", "damage.range", "tank.range"])
def test_a_stability_check_is_treated_alike_under_any_id(laden, id_):
    ship, _, result = laden
    check, target = rule(id_).at_least(21.0, 20.0), Target(margin=10)
    result = result.model_copy(update={"checks": (check,)})
    (limit,) = company_margin(result, CompanyMargin(stability=10)).limits
    assert (limit.company_limit, limit.state) == (pytest.approx(22.0), "short")
    assert wanted_margin(check, target) == pytest.approx(2.0)
    assert bounds_of(ship, target, result)[id_, ""].spare == pytest.approx(-1.0)
    assert margin_percent(check) == pytest.approx(5.0)
    assert is_of_stability(check)
    assert may_govern(check)
    assert severity(check) == severity(rule("other").at_least(21.0, 20.0))


def test_a_criterion_must_declare_itself():
    with pytest.raises(TypeError, match="'category', 'loaded_up_to', and 'depends_on'"):
        Criterion("is.range", "Range of stability", "Clause 1")


def test_a_check_knows_its_criterion_and_its_item():
    most, least = rule("mass.{}.max"), rule("mass.{}.min")
    check = most.of("No.1").at_most(1.0, 2.0)
    assert (check.item, check.is_of(most), check.is_of(least)) == ("No.1", True, False)


def test_the_order_of_severity():
    one, mark = rule("one"), rule("mark", "draft", loaded_up_to=True)
    ordered = [
        rule("lost", "afloat").fails("she sinks"),
        one.fails("she capsizes"),
        one.at_least(1.0, 2.0),
        one.at_least(90.0, 100.0),
        one.not_assessed("no table"),
        one.at_least(110.0, 100.0),
        one.at_least(3.0, 2.0),
        mark.at_most(10.0, 10.0),
        one.at_least(1.0, 0.0),
        one.passes(),
    ]
    backwards = ordered[::-1]
    assert sorted(backwards, key=severity) == ordered


def as_logged_before(result):
    checks = [check.model_dump(exclude=DECLARATIONS) for check in result.checks]
    return Result.model_validate({**result.to_dict(), "checks": checks})


def test_an_older_result_gets_its_declarations_and_keeps_its_figures(laden):
    ship, condition, result = laden
    older = as_logged_before(result)
    assert with_declarations(older, ship, condition) == result
    failed = Check(id=result.checks[0].id, title="Then", clause="", status="fail", value=1.0)
    older = older.model_copy(update={"checks": (failed,)})
    (check,) = with_declarations(older, ship, condition).checks
    assert (check.status, check.value, check.category) == ("fail", 1.0, result.checks[0].category)


def test_a_margin_is_never_called_kept_on_checks_that_declare_nothing(laden):
    assert not company_margin(as_logged_before(laden[2]), CompanyMargin(stability=1)).kept
