import csv
import io
import math
import shutil

import pytest
import tomlkit

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.audit.ship import audit
from loadcalc.booklet.saving import write_files
from loadcalc.booklet.tables import mesh_tables
from loadcalc.files.library import practice_ships, stored_conditions
from tests.builders import TONNES_PER_METRE, barge, cargo_to, condition, write_barge

HULL_TABLES = ("hydrostatics", "cross_curves", "bonjean", "flooding_angles", "deck_angles")


def row(content, **keys):
    rows = csv.DictReader(io.StringIO(content.decode()))
    return next(r for r in rows if all(float(r[key]) == value for key, value in keys.items()))


@pytest.fixture(scope="module")
def box(tmp_path_factory):
    ship = barge(tmp_path_factory.mktemp("box"))
    return ship, mesh_tables(ship, step=1.0, trims=[1.0]).files


def test_the_tables_of_a_box_are_its_closed_forms(box):
    _, files = box
    bm, heel = 16**2 / 12 / 4, math.radians(20)
    level = row(files["hydrostatics.csv"], trim_m=0, draft_m=4)
    assert float(level["displacement_t"]) == pytest.approx(4 * TONNES_PER_METRE)
    assert float(level["kmt_m"]) == pytest.approx(2 + bm, abs=1e-4)
    trimmed = row(files["hydrostatics.csv"], trim_m=1, draft_m=4)
    assert float(trimmed["lcb_m"]) == pytest.approx(40 - 80 / 12 / 4, abs=1e-4)
    kn = float(row(files["cross_curves.csv"], trim_m=0, draft_m=4, heel_deg=20)["kn_m"])
    assert kn == pytest.approx((2 + bm + bm * math.tan(heel) ** 2 / 2) * math.sin(heel), abs=1e-3)
    assert float(row(files["bonjean.csv"], x_m=0, draft_m=3)["area_m2"]) == pytest.approx(48)
    deck = float(row(files["deck_angles.csv"], trim_m=0, draft_m=6)["angle_deg"])
    assert deck == pytest.approx(math.degrees(math.atan(4 / 8)), abs=0.05)
    half = row(files["tanks/WBP.csv"], sounding_m=1)
    assert list(map(float, half.values())) == pytest.approx([1, 160, 40, 4, 0.5, 20 * 8**3 / 12])


@pytest.mark.parametrize("draft", [3, 5, 6])
def test_the_limiting_kg_parts_what_passes_from_what_fails(box, draft):
    ship, files = box
    limit = row(files["max_kg.csv"], trim_m=0, draft_m=draft)

    def failed(kg):
        checks = evaluate(ship, condition(ship, weight=[cargo_to(draft, kg)])).checks
        return [c.id for c in checks if c.status != "pass" and c.id.startswith(("is.", "weather."))]

    assert failed(float(limit["kg_m"]) - 0.002) == []
    assert limit["remarks"] in failed(float(limit["kg_m"]) + 0.005)


def test_no_limit_is_written_without_the_data_for_a_criterion(cli, tmp_path):
    write_barge(tmp_path / "ship", windage=None)
    command = ("ship", "tables", tmp_path / "ship", tmp_path / "out", "--trim", "0", "--step")
    code, output, _ = cli(*command, "2")
    assert (code, "No limiting KG curve: weather" in output) == (3, True)
    assert not (tmp_path / "out" / "max_kg.csv").exists()
    assert "--force" in cli(*command, "2,5")[2]
    assert cli(*command, "0")[0] == 2


def test_half_a_deck_edge_gives_no_deck_angles(tmp_path):
    ship = barge(tmp_path, hull={"deck_edge": [[0, -8, 10], [80, -8, 10]]})
    tables = mesh_tables(ship, step=2, trims=[0], with_limiting_kg=False)
    assert "deck_angles.csv" not in tables.files and "cross_curves.csv" in tables.files
    assert tables.notes[0].startswith("No deck angles: the deck edge to port is not known")


@pytest.fixture(scope="module")
def bulkers(tmp_path_factory):
    """The practice bulker, and the same ship with tables for her hull and tanks."""
    folder = shutil.copytree(practice_ships()["bulker"], tmp_path_factory.mktemp("b") / "ship")
    meshed = load_ship(practice_ships()["bulker"])
    files = mesh_tables(meshed, with_limiting_kg=False).files
    write_files(folder, files, force=True)
    keys = tomlkit.parse((folder / "ship.toml").read_text(encoding="utf-8")).unwrap()
    keys["hull"] = {table: f"{table}.csv" for table in HULL_TABLES}
    for tank in keys["tank"]:
        aft, fore = map(meshed.axes.x_out, meshed.compartments[tank["id"]].ends)
        for key in ("box", "mesh", "cut_to_hull", "permeability"):
            tank.pop(key, None)
        tank.update(table=f"tanks/{tank['id']}.csv", x_aft=aft, x_fwd=fore)
    (folder / "ship.toml").write_text(tomlkit.dumps(keys), encoding="utf-8")
    return meshed, load_ship(folder)


def test_the_audit_finds_nothing_dangerous_in_them(bulkers):
    assert [f for f in audit(bulkers[1].folder) if f.dangerous or f.kind in ("kn", "bonjean")] == []


def test_the_bulkers_tables_agree_with_her_mesh_within_class_tolerances(bulkers):
    """The smaller of each pair in IACS UR L5."""
    meshed = bulkers[0]
    paths, limits = stored_conditions(meshed), meshed.data.strength.limits
    assert len(paths) >= 3
    for path in paths:
        exact, read = (evaluate(ship, load_condition(path, ship)) for ship in bulkers)
        assert read.floating, read.check("afloat").detail
        assert read.totals.displacement_t == pytest.approx(exact.totals.displacement_t, rel=0.02)
        assert read.totals.fsm_tm == pytest.approx(exact.totals.fsm_tm, rel=0.02)
        for name in ("draft_aft_m", "draft_fwd_m", "kmt_m", "kb_m"):
            wanted = getattr(exact.floating, name)
            assert abs(getattr(read.floating, name) - wanted) <= min(0.05, 0.01 * wanted), name
        assert read.floating.lcb_m == pytest.approx(exact.floating.lcb_m, abs=0.5)
        assert read.floating.heel_deg == pytest.approx(exact.floating.heel_deg, abs=1)
        one, other = read.stability, exact.stability
        assert abs(one.gm_m - other.gm_m) <= min(0.05, 0.01 * other.gm_m)
        assert one.flooding_angle_deg == pytest.approx(other.flooding_angle_deg, abs=2)
        for point, wanted in zip(one.gz[5:61:5], other.gz[5:61:5], strict=True):
            assert point.gz_m == pytest.approx(wanted.gz_m, abs=0.05), (path.stem, point)
        for check in ("is.area_0_30", "is.area_0_40", "is.area_30_40"):
            assert read.check(check).value == pytest.approx(exact.check(check).value, rel=0.05)
        sea = limits.where("state", "sea")
        for point, wanted in zip(read.strength.points, exact.strength.points, strict=True):
            shear, moment = (sea.at("x_m", point.x_m, name) for name in ("sf_max_kn", "bm_max_knm"))
            assert point.sf_kn == pytest.approx(wanted.sf_kn, abs=0.05 * shear)
            assert point.bm_knm == pytest.approx(wanted.bm_knm, abs=0.05 * moment)
