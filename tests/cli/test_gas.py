import json

import pytest
from pypdf import PdfReader
from pytest import approx

from tests.builders import write_barge
from tests.gas.carrier import RAISED, boiling_point, carrier, liquid


def lists(cli, *arguments):
    code, output, _ = cli("gas", "limits", *arguments, "--json")
    assert code == 0
    return json.loads(output)


@pytest.mark.parametrize(
    ("name", "code"),
    [("propane", 0), ("two-grades", 0), ("vinyl-chloride", 0), ("ballast", 0), ("overfilled", 1)],
)
def test_the_practice_ships_conditions(cli, name, code):
    found, output, _ = cli("gas", "tanks", "lpg", name)
    assert found == code
    assert "Stop loading at" in output and "α3 pressure" in output


def test_the_list_has_each_setting_and_ends_at_the_filling_limit(cli, tmp_path):
    carrier(tmp_path, type="C", relief_settings=[16, 5], design_temperature=-10)
    found = lists(cli, tmp_path, "--cargo", "propane")
    assert [each["relief_setting_bar"] for each in found] == [5, 16]
    for each in found:
        at_reference = liquid(boiling_point(each["relief_setting_bar"]))
        assert each["rows"][0]["temperature_c"] == -10
        assert each["rows"][-1]["loading_limit_percent"] == approx(98)
        for row in each["rows"]:
            limit = 98 * at_reference / liquid(row["temperature_c"])
            figures = row["loading_limit_percent"], row["level_m"], row["volume_m3"], row["mass_t"]
            assert figures == approx((limit, 0.08 * limit, 16 * limit, 1568 * at_reference), 1e-4)


def test_without_a_cargo_it_lists_what_the_tank_can_carry(cli, tmp_path):
    carrier(tmp_path, design_temperature=-20)
    cargoes = {each["cargo"] for each in lists(cli, tmp_path)}
    assert cargoes == {"n-butane", "isobutane", "1-butene", "vinyl chloride", "dimethyl ether"}
    code, output, _ = cli("gas", "limits", tmp_path, "--cargo", "propane")
    assert code == 3 and "below the design temperature" in " ".join(output.split())


def test_options_choose_the_row(cli):
    options = ("--tank", "ct2p", "--cargo", "ammonia", "--relief-setting", "0,25")
    (found,) = lists(cli, "lpg", *options, "--max-temperature", "-31", "--temperature", "-33")
    limit = 98 * liquid(-31, "Ammonia") / liquid(-33, "Ammonia")
    assert [row["loading_limit_percent"] for row in found["rows"]] == [approx(limit, abs=0.005)]


def test_the_list_says_what_else_stands_against_a_row(cli, tmp_path):
    keys = {"design_density": 0.5, "approved_levels": [{"density": 0.55, "percent": 70}]}
    carrier(tmp_path, **RAISED, **keys, relief_settings=[5], design_temperature=-45)
    temperatures = ("--temperature=-50", "--temperature=0", "--temperature=120")
    (found,) = lists(cli, tmp_path, "--cargo", "propane", *temperatures)
    cold, warm = (row["remark"] for row in found["rows"])
    assert "over design density; too cold" in cold
    assert "only to 70 %; αt allows FL" in warm
    assert "no limit at 120 °C" in found["remark"]


def test_it_prints_tables_and_curves_and_equal_tanks_share_them(cli):
    options = ("--tank", "DTP", "--tank", "DTS", "--composition", "propane 70, butane 30")
    code, output, _ = cli("gas", "limits", "lpg", *options)
    assert code == 0
    assert output.count("DTP, DTS: mixture, relief valves at") == 2
    assert "loading temperature, °C" in output and "****" in output


def test_it_writes_a_pdf(cli, tmp_path):
    path = tmp_path / "limits.pdf"
    assert cli("gas", "limits", "lpg", "--tank", "CT1", "--cargo", "butane", "-o", path)[0] == 0
    assert "CT1: n-butane" in PdfReader(path).pages[0].extract_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--cargo", "propan"), "did you mean propane"),
        (("--tank", "CT9"), "did you mean CT1"),
        (("--relief-setting", "3"), "give 0.25 or 0.45 or 12 or 18 bar"),
        (("--max-temperature", "nan"), "--max-temperature"),
    ],
)
def test_bad_options_are_explained(cli, options, message):
    code, _, errors = cli("gas", "limits", "lpg", *options)
    assert code == 2 and message in errors


def test_a_ship_without_gas_tanks_has_no_list(cli, tmp_path):
    code, _, errors = cli("gas", "limits", write_barge(tmp_path))
    assert code == 2 and "no gas tanks" in errors


def test_the_cargoes_include_the_ships_own(cli):
    names = [cargo["name"] for cargo in json.loads(cli("gas", "cargoes", "lpg", "--json")[1])]
    assert names[:2] == ["commercial propane", "methane"]
    assert "carbon dioxide" in cli("gas", "cargoes")[1]
