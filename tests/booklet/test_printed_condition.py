"""A printed condition of the box barge, whose results have closed forms.

She displaces 6560 t at 5 m. KM = 2.5 + 16² / 60 = 6.767 m, and KG = (8200 + 656 + 25 584) / 6560
= 5.25 m. Her wall-sided GZ at 10° is sin 10° (1.517 + 4.267 tan² 10° / 2) = 0.275 m.
"""

import io
import tomllib

import pytest
from reportlab.platypus import SimpleDocTemplate, Spacer, Table

from loadcalc.booklet.printed_labels import labelled_figures, result_named
from tests.builders import write_barge

WEIGHTS = """Condition 4: departure
Item;Mass (t);LCG (m);TCG (m);VCG (m)
Lightship;1640.0;40.00;0.00;5.00
WBP;328.0;40.00;4.00;1.00
WBS;328.0;40.00;-4.00;1.00
Deck cargo;4264.0;40.00;0.00;6.00
Total;6560.0;40.00;0.00;5.25
"""
RESULTS = """Floating position
Displacement;6560.0;t
Draught aft;5.00;m;Draught fwd;5.00;m
Trim;0.00;m
Wetted surface;2240.0
KMT (m);6.77
GM corrected = 1.52 m
KG solid;5.25;m
Heel (deg);GZ (m)
0;0.00
10;0.28
"""
# Between 0 and 20 m she has 410 t of lightship on 1640 t of buoyancy.
LOADS = "x (m);Shear (t);% of limit\n20.0;1230.0;90\n23.0;1414.5;95\n"


@pytest.fixture
def bring(cli, tmp_path):
    write_barge(ship := tmp_path / "ship")

    def run(content, *flags, code=0):
        (path := tmp_path / "c4").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        exited, *printed = cli("ship", "import-test", ship, path, *flags)
        assert exited == code, printed
        files = [ship / "tests" / name for name in ("c4.toml", "c4.booklet.toml")]
        assert all(file.exists() == (code == 0) for file in files)
        said = " ".join("".join(printed).split())
        return (said, *(tomllib.loads(file.read_text()) for file in files if code == 0))

    return run


def as_pdf(text):
    tables = text.replace("Floating", "\nFloating").replace("Heel", "\nHeel").split("\n\n")
    story = []
    for table in tables:
        rows = [line.split(";") for line in table.splitlines()]
        width = max(map(len, rows))
        story += [Table([row + [""] * (width - len(row)) for row in rows]), Spacer(1, 20)]
    SimpleDocTemplate(content := io.BytesIO()).build(story)
    return content.getvalue()


@pytest.mark.parametrize("saved", [str, as_pdf])
def test_it_becomes_a_test_that_passes(bring, cli, tmp_path, saved):
    said, condition, values = bring(saved(WEIGHTS + RESULTS))
    assert [weight["name"] for weight in condition["weight"]] == ["Deck cargo"]
    assert set(condition["tanks"]) == {"WBP", "WBS"}
    assert values == {
        **{"format": 1, "source": "c4", "displacement": 6560, "draft_aft": 5, "draft_fwd": 5},
        **{"km": 6.77, "gm": 1.52, "vcg": 5.25, "gz": [[0, 0], [10, 0.28]]},
    }
    assert "which test no tank or hold: Deck cargo." in said
    assert "Wetted surface 2240.0 not compared" in said
    assert cli("selftest", tmp_path / "ship")[0] == 0


def test_levers_in_a_row(bring):
    values = bring(f"{WEIGHTS}To starboard;0°;10°\nGZ, m;0.00;0.28\n")[2]
    assert values["gz"] == [[0, 0], [10, 0.28]]


def test_loads_take_her_units_and_signs(bring):
    said, _, values = bring(WEIGHTS + RESULTS + LOADS, "--shear-positive", "buoyancy")
    assert values["strength"] == [{"x": 20, "shear": pytest.approx(-1230 * 9.81, rel=1e-3)}]
    assert "not a read-out point" in said


def test_open_questions_come_in_one_run(bring):
    (said,) = bring(f"{WEIGHTS.replace(' (t)', '')}GM;1.52;m\nDraught aft;5.0\n{LOADS}", code=2)
    flags = ("--gm", "--unit draft_aft=", "--shear-positive", "--unit mass=")
    assert all(flag in said for flag in flags)


@pytest.mark.parametrize(
    ("results", "code", "said"),
    [
        ("Displacement;6660.0;t\n", 1, "printed displacement is 6"),
        ("Draught aft;5.00;m\nCrew and effects;12.0;t\n", 1, "could be a weight"),
        ("Draught aft;5.00;m\nDraught aft;6.00;m\n", 2, "one condition at a time"),
        ("", 2, "has no results"),
    ],
    ids=range(4),
)
def test_nothing_is_written_while_a_row_is_astray(bring, results, code, said):
    assert said in bring(WEIGHTS + results, code=code)[0]


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        (["Draft at AP m", 5.1], [("draft_aft", 5.1)]),
        (["Draft Amidships (m)", "5,1"], [("draft_mid", "5,1")]),
        (["GoM", ":", "1.2 m", "KG", "=", "7.0", "m"], [("gm", "1.2"), ("plain_kg", "7.0")]),
        (["Solid KG: 7.0 m"], [("vcg", "7.0")]),
        (["GMt corrected m", 1.2], [("gm", 1.2)]),
        (["Area 0° to 30°", "0.31", "m.rad"], [("area_0_30", "0.31")]),
        (["Sea water density", "1.025", "t/m³"], [("water_density", "1.025")]),
        (["LCB from midship", "1.5 F"], [("lcb", "1.5")]),
        (["Draught at aft marks", "5.1"], [(None, "5.1")]),
        (["Minimum GM", "0.15"], [(None, "0.15")]),
        (["Displacement", "6560", "40.0", "5.2"], []),
        (["Draught aft", "5.1 m", "List", "upright"], [("draft_aft", "5.1"), (None, "")]),
        (["Condition 4"], []),
    ],
)
def test_labels(cells, found):
    assert [(result_named(each.label), each.number) for each in labelled_figures(cells)] == found
