import json
import tomllib

import pytest
from pytest import approx

from loadcalc.audit.ship import audit
from loadcalc.damage.planning import extents
from loadcalc.damage.planning.derivation import derive_cases
from tests.builders import cargo_to, condition_toml
from tests.damage.ships import subdivided


def space(id_, x, y=(-8, 8), z=(0, 10), kind="void"):
    return {"id": id_, "kind": kind, "box": [*x, *y, *z]}


def spaces(wing=4.0):
    """At L = 80 m the damage is 6.19 m long, 3.2 m deep at the side and 1.07 m at the bottom."""
    found = [space("ER", (0, 20), kind="machinery"), space("F", (70, 80))]
    for n, x in ((1, (45, 70)), (2, (20, 45))):
        found += [space(f"C{n}", x, (wing - 8, 8 - wing), (2, 10)), space(f"D{n}", x, z=(0, 2))]
        found += [
            space(f"{n}P", x, (8 - wing, 8), (2, 10)),
            space(f"{n}S", x, (-8, wing - 8), (2, 10)),
        ]
    return found


def derived(tmp_path, rule, ship_type=None, **keys):
    ship = subdivided(tmp_path, rule, **{"compartment": spaces(), **keys})
    return {" ".join(sorted(c.flooded)): c for c in derive_cases(ship, ship_type).cases}


def test_damage_anywhere_holes_each_bulkhead_on_both_sides_with_its_lesser_parts(tmp_path):
    cases = derived(tmp_path, "igc", "1G")
    greatest = {spaces for spaces, case in cases.items() if case.kind == "side" and not case.within}
    pattern = ("2{0} D2 ER", "1{0} 2{0} D1 D2", "1{0} D1 F")
    assert greatest == {each.format(side) for each in pattern for side in "PS"}
    assert cases["1S 2S"].within and "D1 D2" in cases
    assert not any("C" in spaces for spaces in cases)


def test_a_narrow_wing_does_not_protect_the_centre_and_a_lesser_damage_spares_it(tmp_path):
    cases = derived(tmp_path, "igc", "3G", compartment=spaces(wing=3.0))
    assert not cases["1P C1 D1"].within and cases["1P D1"].within and cases["1P C1"].within


@pytest.mark.parametrize(
    ("rule", "ship_type", "present", "absent"),
    [
        ("marpol", None, ["1P D1", "F"], ["ER", "1P 2P"]),
        ("igc", "2G", ["ER", "1P 2P D1 D2"], ["2P D2 ER"]),
        ("ibc", "3", ["1P 2P D1 D2"], ["ER"]),
        ("load_line", "B-60", ["2S D2"], ["ER", "1P 2P"]),
        ("load_line", "b100", ["1P 2P D1 D2"], ["2P D2 ER", "1P 2P D1 D2 F"]),
    ],
)
def test_the_standard_follows_her_type(tmp_path, rule, ship_type, present, absent):
    cases = derived(tmp_path, rule, ship_type)
    assert set(present) <= cases.keys() and not cases.keys() & set(absent)


def test_bulkheads_closer_than_the_damage_do_not_count(tmp_path):
    row = [space("A", (0, 40)), space("B", (40, 44)), space("C", (44, 80))]
    assert derived(tmp_path, "igc", "2PG", compartment=row).keys() >= {"A B", "B C"}
    assert "A B C" in derived(tmp_path, "igc", "1G", compartment=row)


def test_the_extents():
    assert extents.side_extent(216, 30) == extents.Extent(approx(12), 6)
    assert extents.side_extent(330, 60) == extents.Extent(14.5, 11.5)
    assert extents.bottom_extent("marpol", 216, 45, False) == extents.Extent(5, 5, 3)
    assert extents.bottom_extent("igc", 216, 45, True) == extents.Extent(approx(12), 7.5, 2)
    assert extents.raking_extent(250, 45, 80_000).length == 150


def test_the_command_writes_cases_that_the_ship_takes(tmp_path, cli):
    ship, output = subdivided(tmp_path / "s", "igc", compartment=spaces()), tmp_path / "cases.toml"
    (path := tmp_path / "c.toml").write_text(condition_toml(weight=[cargo_to(4.0, 6.0)]))
    options = ("--type", "3G", "--worse-in", path, "-o", output, "--json")
    code, printed, _ = cli("ship", "damage-cases", ship.folder, *options)
    kept = [case["flooded"] for case in json.loads(printed)["cases"]]
    # Water in the double bottom lowers G, so the damage that spares it is the worse.
    assert code == 0 and ["1P"] in kept
    cases = tomllib.loads(output.read_text())
    stored = subdivided(tmp_path / "s", "igc", compartment=spaces(), **cases).data.damage_case
    assert [list(case.flooded) for case in stored] == kept
    assert cli("ship", "damage-cases", ship.folder, "--type", "9")[0] == 2


def test_the_audit_finds_overlaps_and_what_no_space_covers(tmp_path):
    def found(row):
        folder = subdivided(tmp_path, compartment=row).folder
        return {f.kind: f.problem for f in audit(folder) if f.kind in ("overlap", "uncovered")}

    assert found(spaces()) == {}
    faults = found([space("A", (0, 42)), space("B", (40, 60)), space("C", (64, 80))])
    assert "320.0 m³ with 'A'" in faults["overlap"] and "640 m³" in faults["uncovered"]
