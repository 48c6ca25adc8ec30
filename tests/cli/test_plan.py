import json

import pytest
from pypdf import PdfReader

from tests.builders import cargo_to, condition_toml, write_barge
from tests.planning.ships import SHAPE, percents


@pytest.fixture
def ship(tmp_path):
    return write_barge(tmp_path / "ship", **SHAPE)


@pytest.fixture
def write(tmp_path):
    def written(name, **keys):
        (tmp_path / name).write_text(condition_toml(**keys))
        return tmp_path / name

    return written


def test_saved_advice_passes_the_check(cli, ship, write, tmp_path):
    deep = write("deep.toml", weight=[cargo_to(5.8)], tanks=percents(DBP=100, DBS=100))
    saved = tmp_path / "mended.toml"
    code, out, _ = cli("plan", "ballast", ship, deep, "--trim", "0,2 stern", "--save", saved)
    assert (code, cli("check", ship, deep)[0], cli("check", ship, saved)[0]) == (0, 1, 0)
    assert "0.20 m by the stern" in out


def test_advice_that_misses_exits_1_and_says_so_in_json(cli, ship, write):
    code, out, _ = cli(
        "plan", "ballast", ship, write("deep.toml", weight=[cargo_to(6.1)]), "--json"
    )
    advice = json.loads(out)
    assert (code, advice["met"], advice["conflict"]) == (1, False, ["load_line"])


def test_advice_that_cannot_be_checked_exits_3(cli, write, tmp_path):
    ship = write_barge(tmp_path / "ship", windage=None, **SHAPE)
    assert cli("plan", "ballast", ship, write("c.toml", weight=[cargo_to(4)]))[0] == 3


def test_a_cargo_is_shared_then_its_loading_is_planned_saved_and_printed(
    cli, ship, write, tmp_path
):
    berth = write("berth.toml", tanks=percents(DBP=100, DBS=100))
    laden, plan, pdf = (tmp_path / name for name in ("laden.toml", "plan.toml", "plan.pdf"))
    cargo = ("--mass", "1 800", "--stowage-factor", "0,8", "--max-draft", 2.7)
    assert cli("plan", "cargo", ship, berth, *cargo, "--save", laden)[0] == 0
    rates = ("--cargo-rate", 600, "--ballast-rate", 2000)
    _, proposed, _ = cli("plan", "pours", ship, berth, laden, *rates, "--save", plan, "--json")
    code, checked, _ = cli("plan", "check", ship, plan, "--json", "-o", pdf)
    assert (code, json.loads(checked)["hours"]) == (0, pytest.approx(3))
    assert checked == proposed
    assert "Loading plan (BLU Code)" in PdfReader(pdf).pages[0].extract_text()


def test_exchange_and_voyage(cli, ship, write):
    at_sea = write("c.toml", weight=[cargo_to(4)], tanks=percents(AP=100, FO1=50))
    code, out, _ = cli("plan", "exchange", ship, at_sea, "--ballast-rate", 400)
    assert code == 0
    assert "PASS: 2 steps, 2:00 h" in out
    code, out, _ = cli("plan", "voyage", ship, at_sea, "--days", "4,5", "--burn", "fuel=20")
    assert code == 0
    assert "PASS: 1 step, 4.5 days" in out


@pytest.mark.parametrize(
    ("command", "options", "message"),
    [
        ("check", (), "c.toml: sequence: has no steps"),
        ("exchange", (), "rate is not known"),
        ("voyage", ("--days", 3, "--burn", "20"), "as in fuel=28"),
        ("ballast", ("--margin", "much"), "margin: 'much' is not a number"),
        ("ballast", ("--output", "advice.doc"), "advice.doc"),
        ("cargo", ("--mass", -5, "--density", 1), "mass: the free holds take 0 to"),
    ],
)
def test_bad_input_exits_2_with_its_mend(cli, ship, write, command, options, message):
    code, _, errors = cli("plan", command, ship, write("c.toml"), *options)
    assert code == 2
    assert message in errors


def test_the_ships_own_files_are_not_written_over(cli, ship, write):
    code, _, errors = cli("plan", "ballast", ship, write("c.toml"), "--save", ship / "ship.toml")
    assert code == 2
    assert "choose another name" in errors
