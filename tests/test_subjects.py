"""A new subject takes one folder and one line of the registry."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from pkgutil import resolve_name

import pypdf
import pytest

from loadcalc import evaluate
from loadcalc.result import Result
from loadcalc.subjects import SUBJECTS
from tests.builders import barge, cargo_to, condition, condition_toml, write_barge
from tests.planning.ships import SHAPE, percents

ROOT = Path(__file__).parents[1]
LAST_SUBJECT = "    # It stays last"
TOY_LINE = '    Subject("toy", "Berth", lambda ship: "DBC" in ship.tanks),\n'
# The box of 80 × 16 m at 4 m, two double bottoms of 20 × 8 × 2 m, and the toy's gangway.
EXCESS = (80 * 16 * 4 + 2 * 20 * 8 * 2) * 1.025 + 10 - 5500

# One process does it all, since each start takes a second.
SESSION = """
import contextlib, io, json, sys
from loadcalc import evaluate, load_condition, load_ship
from loadcalc.crosscheck.margin import company_margin
from loadcalc.model.crosscheck import CompanyMargin
from loadcalc.planning.advice.ballast import advise
from loadcalc.result import Result

def evaluated(folder):
    ship = load_ship(folder)
    return evaluate(ship, load_condition("light.toml", ship))

seen = {"lacking": evaluated("bare").to_dict(), "imported": sorted(sys.modules)}

from tui.cli.main import run

def command(*words):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        return run(list(words)), printed.getvalue()

ship, light = load_ship("berthed"), evaluated("berthed")
advice = advise(ship, load_condition("heavy.toml", ship))
command("report", "berthed", "heavy.toml", "--output", "report.pdf")
command("log", "save", "berthed", "heavy.toml")
seen |= {
    "check": command("check", "berthed", "heavy.toml", "--json"),
    "explain": command("explain", "berthed", "heavy.toml", "toy.berth")[1],
    "margin": company_margin(light, CompanyMargin(strength=10)).model_dump(),
    "advice": [advice.met, advice.ballast_moved_t, advice.after.verdict],
    "reread": Result.model_validate(json.loads(json.dumps(light.to_dict()))) == light,
    "logged": command("log", "show", "1")[1],
}
print(json.dumps(seen))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A copy of the program with the toy subject, and a ship with it and one without."""
    folder = tmp_path_factory.mktemp("toy")
    shutil.copytree(ROOT / "loadcalc", folder / "loadcalc")
    shutil.copytree(ROOT / "tests" / "toy_subject", folder / "loadcalc" / "toy")
    registry = folder / "loadcalc" / "subjects.py"
    text = registry.read_text(encoding="utf-8")
    registry.write_text(text.replace(LAST_SUBJECT, TOY_LINE + LAST_SUBJECT), encoding="utf-8")
    write_barge(folder / "berthed", **SHAPE)
    write_barge(folder / "bare")
    (folder / "light.toml").write_text(condition_toml(weight=[cargo_to(4)]))
    heavy = condition_toml(weight=[cargo_to(4)], tanks=percents(DBP=100, DBS=100))
    (folder / "heavy.toml").write_text(heavy)
    return folder


@pytest.fixture(scope="module")
def seen(folder):
    paths = {"PYTHONPATH": f"{folder}{os.pathsep}{ROOT}", "LOADCALC_HOME": str(folder / "home")}
    environment = {k: v for k, v in os.environ.items() if k != "LOADCALC_LOGBOOK"} | paths
    done = subprocess.run(
        [sys.executable, "-c", SESSION], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_its_check_turns_the_verdict_and_its_figures_have_their_own_key(seen):
    code, printed = seen["check"]
    result = json.loads(printed)
    assert (code, result["verdict"]) == (1, "fail")
    assert [c["id"] for c in result["checks"] if c["status"] != "pass"] == ["toy.berth"]
    assert result["toy"] == {"spare_t": pytest.approx(-EXCESS)}


def test_its_check_is_explained(seen):
    assert "Harbour rule 7" in seen["explain"]


def test_its_check_weight_and_section_are_in_the_pdf(seen, folder):
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(folder / "report.pdf").pages)
    for words in ("Mass on the berth", "Gangway", f"The berth has {-EXCESS:.0f} t to spare."):
        assert words in text


def test_the_company_margin_applies_to_its_check(seen):
    (limit,) = (each for each in seen["margin"]["limits"] if each["check"] == "toy.berth")
    assert (limit["company_limit"], limit["state"]) == (pytest.approx(0.9 * 5500), "short")


def test_ballast_advice_respects_its_check(seen):
    met, moved, verdict = seen["advice"]
    assert (met, verdict) == (True, "pass")
    assert EXCESS <= moved <= 2 * 20 * 8 * 2 * 1.025


def test_its_figures_come_back_from_the_logbook(seen):
    assert seen["reread"]
    assert f"The berth has {-EXCESS:.0f} t to spare." in seen["logged"]


def test_a_subject_that_a_ship_lacks_is_named_and_not_imported(seen):
    assert not {"loadcalc.toy", "loadcalc.gas.subject", "textual"} & set(seen["imported"])
    assert (seen["lacking"]["verdict"], seen["lacking"]["toy"]) == ("pass", None)
    (coverage,) = (each for each in seen["lacking"]["coverage"] if each["subject"] == "toy")
    assert [omission["kind"] for omission in coverage["omissions"]] == ["not_applicable"]


def test_a_result_with_a_subject_of_a_later_version_still_opens(tmp_path):
    ship = barge(tmp_path)
    result = evaluate(ship, condition(ship, weight=[cargo_to(4)]))
    assert Result.model_validate(result.to_dict() | {"later": {"x": 1}}) == result


@pytest.mark.parametrize("subject", SUBJECTS, ids=lambda subject: subject.name)
def test_every_name_in_the_registry_leads_somewhere(subject):
    makers = (f"{subject.package}.{section.maker}" for section in subject.part("SECTIONS", ()))
    parts = (subject.part("assess"), *map(resolve_name, makers), *subject.tab_classes())
    assert all(map(callable, parts))


@pytest.mark.parametrize("package", ["loadcalc", "sensors", "tui"])
def test_the_architecture_page_shows_every_folder_and_top_module(package):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    section = page.partition(f"## `{package}/`")[2].partition("\n## ")[0]
    rows = "".join(line.split("|")[1] for line in section.splitlines() if line.startswith("|"))
    top = ROOT / package
    modules = {path.name for path in top.glob("[!_]*.py")}
    folders = {f"{p.parent.relative_to(top).as_posix()}/" for p in top.glob("*/**/__init__.py")}
    assert set(re.findall(r"`([^`]+)`", rows)) == modules | folders
