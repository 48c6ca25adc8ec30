import json

import pytest

from tests.builders import write_barge
from tests.strength.bulk_box import bulk_box


def test_it_prints_derived_beside_approved(cli, tmp_path):
    code, output, _ = cli("ship", "envelope", "bulker", "-o", tmp_path / "envelope.pdf")
    assert code == 0
    assert all(f"{state} envelope" in output for state in ("Sea", "Harbour", "Flooded"))
    assert "not approved" in output
    assert (tmp_path / "envelope.pdf").read_bytes().startswith(b"%PDF")


def test_without_sections_it_gives_the_loads_and_says_what_is_missing(cli, tmp_path):
    bulk_box(tmp_path, strength={"girder": {"rule_length": 100.0, "block_coefficient": 0.8}})
    assert "add sections" in cli("ship", "envelope", tmp_path)[1]
    found = json.loads(cli("ship", "envelope", tmp_path, "--json")[1])
    assert found["wave_hogging_knm"] == pytest.approx(190 * 7.921573 * 100**2 * 20 * 0.8e-3)


def test_a_ship_outside_the_rule_is_incomplete(cli, tmp_path):
    code, _, errors = cli("ship", "envelope", write_barge(tmp_path))
    assert code == 3
    assert "90 to 350 m" in errors
