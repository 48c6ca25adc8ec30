import json

import pytest

from tests.cargo.ships import cover_ship, with_hold

STOW = ("--length", "1,5", "--diameter", "1.5", "--tiers", "2", "--dunnages", "3")


@pytest.mark.parametrize(
    ("name", "words"),
    [("grain", "Grain heeling moments"), ("coils", "bottom plate"), ("deck-cargo", "Transformer")],
)
def test_the_practice_stows_pass_and_are_shown(cli, name, words):
    code, output, _ = cli("cargo", "bulker", name)
    assert code == 0 and words in output


def test_the_heaviest_coil_is_given_for_each_hold(cli):
    code, output, _ = cli("ship", "coils", "bulker", *STOW, "--json")
    heaviest = {row["hold"]: row["heaviest_t"] for row in json.loads(output)}
    # She pitches hardest forward.
    assert code == 0 and len(heaviest) == 5 and min(heaviest, key=heaviest.get) == "H1"


def test_without_steel_data_no_coil_is_named(cli, tmp_path):
    code, output, _ = cli("ship", "coils", with_hold(tmp_path).folder, *STOW)
    assert code == 3 and "give the hold inner_bottom" in output
    assert cli("ship", "coils", tmp_path, *STOW, "--hold", "H9")[0] == 2
    assert cli("ship", "renewal", tmp_path)[0] == 2


@pytest.mark.parametrize(
    ("rows", "code", "states"),
    [
        ("c1.plate;8,4;aft\nC1.plate;8,5;fwd\nC1.web;11;", 1, ["renew", "watch", "sound"]),
        ("C1.plate;9,0;", 3, ["not_gauged", "sound"]),
        ("C1.plate;9,0;\nC1.web;10,9;", 0, ["watch", "sound"]),
    ],
)
def test_renewal_lists_what_is_due(cli, tmp_path, rows, code, states):
    (gaugings := tmp_path / "gauged.csv").write_text(f"Member;Thickness_mm;Place\n{rows}\n")
    arguments = ("ship", "renewal", cover_ship(tmp_path).folder, gaugings)
    found, output, _ = cli(*arguments, "--json")
    assert (found, [row["state"] for row in json.loads(output)]) == (code, states)
    assert f"{states.count('renew')} due for renewal" in cli(*arguments)[1]
    assert cli(*arguments, "-o", tmp_path / "renewal.txt")[0] == code
    assert f"{states.count('renew')} due for renewal" in (tmp_path / "renewal.txt").read_text(
        "utf-8"
    )


@pytest.mark.parametrize(("row", "words"), [("C1.plat,9", "C1.plate"), ("C1.plate,90", "built 10")])
def test_a_bad_gauging_is_named_by_its_line(cli, tmp_path, row, words):
    (gaugings := tmp_path / "gauged.csv").write_text(f"member,thickness_mm\n{row}\n")
    code, _, errors = cli("ship", "renewal", cover_ship(tmp_path).folder, gaugings)
    assert code == 2 and "line 2" in errors and words in errors
