import csv
import hashlib
import json
import re
import zipfile

import pypdf
import pytest

from loadcalc.files.library import practice_ships
from tests.builders import cargo_to, condition_toml
from tests.logbook.builders import barge_with_tests, meddle, set_clock


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, draft in (("good", 4.0), ("deep", 6.5)):
        text = condition_toml(name="=1+1", voyage="Рейс 3", weight=[cargo_to(draft)])
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
    return barge_with_tests(tmp_path / "barge").folder


def pdf_text(path):
    return "".join(page.extract_text() for page in pypdf.PdfReader(path).pages)


def test_save_list_show_reopen_compare_and_replay(cli, folder, tmp_path):
    assert "PASS. Logged as entry 1" in cli("log", "save", folder, "good.toml")[1]
    assert "FAIL. Logged as entry 2, revision 2" in cli("log", "save", folder, "deep.toml")[1]
    listed = json.loads(cli("log", "list", "--on", "today", "--voyage", "рейс 3", "--json")[1])
    assert [entry["verdict"] for entry in listed] == ["fail", "pass"]
    assert "--before 2" in cli("log", "list", "--limit", 1)[1]
    checked = json.loads(cli("check", folder, "good.toml", "--json")[1])
    folder.rename("gone")
    assert re.search(r"Draught aft +4\.000 m", cli("log", "show", 1)[1])
    assert (
        json.loads(cli("log", "show", 1, "--json")[1])["record"]["result"].items()
        <= checked.items()
    )
    assert "+2.5" in cli("log", "compare", 1, 2)[1]
    assert cli("log", "replay", 1)[0] == 0
    assert cli("log", "reopen", 1, "again.toml", "--ship-data", "then")[0] == 0
    assert json.loads(cli("check", "then", "again.toml", "--json")[1]) == checked
    assert "not overwritten" in cli("log", "reopen", 1, "deep.toml")[2]


def test_the_report_carries_signatures_until_an_edit(cli, folder):
    assert "needs a reason" in cli("log", "sign", folder, "deep.toml", "--by", "Mate")[2]
    cli("log", "sign", folder, "good.toml", "--by", "第1", "--second", "Танк")
    head = json.loads(cli("log", "verify", "--json")[1])["head"]
    assert cli("report", folder, "good.toml", "-o", "a.pdf", "-o", "a.xlsx")[0] == 0
    assert "Signed by 第1 and Танк" in pdf_text("a.pdf") and head in pdf_text("a.pdf")
    code, text, _ = cli("report", folder, "deep.toml")
    assert code == 1 and "Signature VOID" in text


def test_seal_and_self_test_show_beside_the_verdict_but_leave_its_code(cli, folder, home):
    code, text, _ = cli("check", folder, "good.toml")
    assert code == 0 and "NOT SEALED" in text and "NEVER RUN" in text and not home.exists()
    assert cli("ship", "seal", folder, "--status")[0] == 1
    assert cli("ship", "seal", folder, "--by", "Surveyor", "--on", "25.03.2024")[0] == 0
    code, text, _ = cli("selftest", folder, "-o", "test.pdf")
    assert (
        code == 0 and "Booklet" in text and "3 936.0" in text and "within" in pdf_text("test.pdf")
    )
    text = cli("check", folder, "good.toml")[1]
    assert "approved by Surveyor on 2024-03-25" in text and "Self-test passed" in text
    barge_with_tests(folder, gm=9.0)
    assert cli("selftest", folder)[0] == 1
    code, text, _ = cli("check", folder, "good.toml")
    assert code == 0 and "CHANGED" in text and "Self-test FAILED" in text


def test_a_survey_pack_holds_the_period_and_its_checksums(cli, folder, tmp_path, monkeypatch):
    steps = {
        "2026-02-28": ("log", "save", folder, "deep.toml"),
        "2026-03-01": ("log", "sign", folder, "good.toml", "--by", "Mate"),
        "2026-03-31": ("selftest", folder),
        "2026-04-01": ("log", "save", folder, "deep.toml"),
    }
    for day, command in steps.items():
        set_clock(monkeypatch, day)
        cli(*command)
    code, text, _ = cli("log", "export", "pack", "--from", "March 2026", "--to", "31.3.2026")
    pack = tmp_path / "pack"
    head = (pack / "head.txt").read_text().strip()
    assert (
        code == 0
        and head.startswith("5:")
        and head in text
        and head in pdf_text(pack / "index.pdf")
    )
    files = {p.relative_to(pack).as_posix(): p for p in pack.rglob("*") if p.is_file()}
    listed = dict(
        line.split("  ")[::-1] for line in files.pop("SHA256SUMS").read_text().splitlines()
    )
    assert listed == {name: hashlib.sha256(p.read_bytes()).hexdigest() for name, p in files.items()}
    rows = list(csv.DictReader(files["index.csv"].read_text("utf-8-sig").splitlines()))
    assert [row["report"] for row in rows] == ["reports/000002.pdf", "", "self-tests/000004.pdf"]
    assert (rows[0]["title"], rows[0]["body"]) == ("'=1+1", listed["reports/000002.json"])
    assert "Signature VOID, changed in entry 5" in pdf_text(pack / "reports/000002.pdf")
    assert "not overwritten" in cli("log", "export", "pack")[2]
    assert cli("log", "export", "all.zip", "--reports", "signed")[0] == 0
    with zipfile.ZipFile("all.zip") as archive:
        reports = [
            name for name in archive.namelist() if name.startswith("reports/") and "pdf" in name
        ]
    assert reports == ["reports/000002.pdf"]


def test_a_meddled_logbook_fails_verify_and_says_so_in_its_pack(cli, folder, tmp_path):
    book = ("--logbook", "own.db")
    for name in ("good.toml", "deep.toml"):
        cli("log", "save", folder, name, *book)
    assert cli("log", "backup", "copy.db", *book)[0] == 0
    meddle("own.db", "UPDATE entries SET verdict = 'pass', time = 'x' WHERE number = 2")
    code, text, _ = cli("log", "verify", *book)
    assert code == 1 and "entry 2 has been changed" in text
    assert "CHANGED" in cli("log", "list", *book)[1]
    assert cli("log", "export", "pack", *book)[0] == 1
    assert "NOT INTACT" in pdf_text(tmp_path / "pack" / "index.pdf")
    assert "Restored 2 entries" in cli("log", "restore", "copy.db", *book)[1]
    assert cli("log", "verify", *book)[0] == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("log", "verify", "--logbook", "mistyped.db"), "nothing is logged here"),
        (("log", "verify", "--head", "abc"), "NUMBER:HASH"),
        (("log", "list", "--from", "03/04/2026"), "2026-03-04 or 2026-04-03"),
        (("log", "list", "--kind", "alarms"), "did you mean alarm"),
        (("log", "show", "9" * 30), "has no entry"),
        (("log", "replay", 1), "holds no condition"),
        (("log", "export", "pack", "--to", "2001"), "no entries in that period"),
        (("log", "export", "good.toml/pack"), "cannot be written"),
        (("log", "restore", "good.toml"), "is not a logbook"),
        (("ship", "seal", "barge"), "--by NAME"),
        (("ship", "seal", "barge", "--by", "A", "--on", "2999-01-01"), "future"),
        (("selftest", "barge", "t7"), "no such test condition"),
    ],
)
def test_bad_input_gets_a_message(cli, folder, arguments, words):
    cli("ship", "seal", folder, "--by", "Surveyor")
    code, _, errors = cli(*arguments)
    assert code == 2 and words in errors


@pytest.mark.parametrize(
    "name", [name for name, path in practice_ships().items() if (path / "tests").is_dir()]
)
def test_practice_ships_pass_their_self_tests_in_their_own_logbook(cli, home, name):
    assert cli("selftest", name)[0] == 0
    assert cli("ship", "seal", name, "--by", "Cadet")[0] == 0
    assert not (practice_ships()[name] / "seal.toml").exists()
    assert not (home / "logbook.db").exists()
    assert len(json.loads(cli("log", "list", "--practice", "--json")[1])) == 2
