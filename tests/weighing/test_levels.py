import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc import InputError, evaluate
from loadcalc.hull.interface import Waterline
from loadcalc.weighing.weigh import weigh
from tests.builders import barge, cargo_to, condition, csv_text

# A floor of 20 m × 8 m, centred on x = 40, y = 4.
BOX = {"id": "T", "kind": "ballast", "density": 1.025, "box": [30, 50, 0, 8, 0, 4]}
TABLE = {**BOX, "box": None, "table": "t.csv", "x_aft": 30, "x_fwd": 50}
CAPACITY = csv_text(
    "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,it_m4",
    [(s, 160 * s, 40, 4, s / 2, 853) for s in range(5)],
)


def ship_with(folder, tank=BOX, files=None, **keys):
    given = {key: value for key, value in {**tank, **keys}.items() if value is not None}
    return barge(folder, {"t.csv": CAPACITY, **(files or {})}, tank=[given])


def contents(ship, trim=0.0, heel=0.0, lpp=80, **entry):
    return weigh(ship, condition(ship, tanks={"T": entry}), Waterline(lpp, 4, trim, heel)).tanks[
        "T"
    ]


def test_the_published_box_tank(tmp_path):
    ship = ship_with(tmp_path, box=[28, 52, -4.1, 4.1, 0, 2], pipe=[31, 0])
    assert contents(ship, 2.0, lpp=120, sounding=1.05).fill.volume == pytest.approx(177.1, abs=0.05)


@pytest.mark.parametrize("tank", [BOX, TABLE], ids=["geometry", "table"])
@given(trim=st.floats(-2, 2), heel=st.floats(-5, 5), x=st.floats(30, 50), y=st.floats(0, 8))
def test_a_wall_sided_tank_holds_its_floor_times_the_level_at_its_centre(
    tmp_path, tank, trim, heel, x, y
):
    ship = ship_with(tmp_path, tank, pipe=[31, 1])
    for place, gauged in (((31, 1), {}), ((x, y), {"gauged": {"position": [x, y]}})):
        centre = 2.5 - trim * (40 - place[0]) / 80 - math.tan(math.radians(heel)) * (4 - place[1])
        for level in ({"sounding": 2.5}, {"ullage": 1.5}):
            found = contents(ship, trim, heel, **level, **gauged)
            assert found.fill.volume == pytest.approx(160 * centre)


def test_a_wedge(tmp_path):
    # 0.2 m at the aft end, at a slope of 1 in 40, reaches 8 m forward.
    found = contents(ship_with(tmp_path, pipe=[30, 4]), 2.0, sounding=0.2)
    assert found.fill.volume == pytest.approx(0.2 * 8 / 2 * 8)


def test_a_level_is_corrected_exactly_once(tmp_path):
    ship = ship_with(tmp_path, pipe=[31, 1])
    found = contents(ship, 2.0, 3.0, sounding=2, gauged={"corrected": True})
    assert found.fill.volume == pytest.approx(320)


def test_levels_and_the_floating_position_agree_in_the_end(tmp_path):
    ship = ship_with(tmp_path, box=[0, 20, 0, 8, 0, 4], pipe=[1, 7])
    result = evaluate(ship, condition(ship, weight=[cargo_to(4)], tanks={"T": {"sounding": 2.5}}))
    trim, heel = result.floating.trim_m, result.floating.heel_deg
    assert trim > 1 and heel < -3
    centre = 2.5 - trim * 9 / 80 + math.tan(math.radians(heel)) * 3
    assert result.tanks[0].volume_m3 == pytest.approx(160 * centre, abs=0.1)


def corrections(by, level, kind, slope):
    """`slope` for each unit of trim or heel, at every level, without the column of zeros."""
    rows = [(member, at, slope * member) for member in (-2, 2) for at in (0, 4)]
    return csv_text(f"{by},{level},{kind}", rows)


@pytest.mark.parametrize(
    ("level", "kind", "slope", "volume"),
    [
        ("sounding_m", "volume_correction_m3", -10, 320 - 15),
        ("sounding_m", "level_correction_m", -0.1, 160 * 1.85),
        ("ullage_m", "level_correction_m", 0.1, 160 * 1.85),
    ],
)
def test_trim_and_heel_tables_add_up(tmp_path, level, kind, slope, volume):
    files = {
        "trim.csv": corrections("trim_m", level, kind, slope),
        "heel.csv": corrections("heel_deg", "sounding_m", "volume_correction_m3", 3),
    }
    keys = {"trim_correction": "trim.csv", "heel_correction": "heel.csv", "pipe": [31, 1]}
    ship = ship_with(tmp_path, TABLE, files, **keys)
    assert contents(ship, 1.5, -1.0, sounding=2).fill.volume == pytest.approx(volume - 3)


@pytest.fixture
def tabulated(tmp_path):
    files = {"trim.csv": corrections("trim_m", "sounding_m", "volume_correction_m3", -10)}
    return ship_with(tmp_path, TABLE, files, trim_correction="trim.csv", pipe=[31, 1])


def test_geometry_corrects_what_the_tables_do_not(tabulated):
    listed = 320 - 10 - 160 * 3 * math.tan(math.radians(2))
    assert contents(tabulated, 1.0, 2.0, sounding=2).fill.volume == pytest.approx(listed)
    elsewhere = contents(tabulated, 1.0, sounding=2, gauged={"position": [48, 4]})
    assert elsewhere.fill.volume == pytest.approx(160 * 2.1)


def test_a_table_says_what_a_dry_pipe_means(tabulated):
    assert contents(tabulated, -2.0, sounding=0).fill.volume == pytest.approx(20)


def test_beyond_its_tables_a_level_is_not_assessed(tabulated):
    (check,) = contents(tabulated, 2.5, sounding=2).findings.checks
    assert (check.id, check.status) == ("tank.reading.T", "not_assessed")
    assert "outside the table trim.csv" in check.detail


@pytest.mark.parametrize(
    ("trim", "gauged", "notes", "doubts"),
    [(2.0, True, 0, 0), (-2.0, True, 1, 0), (-4.0, True, 0, 1), (-4.0, False, 1, 0)],
)
def test_what_a_dry_gauge_could_hide(tmp_path, trim, gauged, notes, doubts):
    ship = ship_with(tmp_path, pipe=[30, 4])
    found = contents(ship, trim, sounding=0, **({"gauged": {}} if gauged else {}))
    said = [*found.findings.notes, *(check.detail for check in found.findings.checks)]
    assert (found.mass, len(found.findings.notes), len(found.findings.checks)) == (0, notes, doubts)
    assert all(f"up to {-20 * trim:.1f} m³" in words for words in said)


def test_only_a_gauge_may_read_above_the_tank(tmp_path):
    ship = ship_with(tmp_path, pipe=[30, 4])
    assert contents(ship, 2.0, sounding=6, gauged={}).percent == pytest.approx(100)
    with pytest.raises(InputError, match="outside the tank"):
        contents(ship, sounding=6)


@pytest.mark.parametrize("quality", ["stale", "missing", "out_of_range", "jump", "invalid"])
def test_a_doubtful_gauge_keeps_its_mass_and_takes_the_verdict(tmp_path, quality):
    ship = ship_with(tmp_path)
    entry = {"volume": 100, "gauged": {"quality": quality, "simulated": True}}
    result = evaluate(ship, condition(ship, weight=[cargo_to(4)], tanks={"T": entry}))
    assert (result.verdict, result.tanks[0].mass_t) == ("incomplete", pytest.approx(102.5))
    assert any("simulated" in note for note in result.notes)
