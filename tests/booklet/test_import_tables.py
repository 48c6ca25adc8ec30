import io

import pytest

from loadcalc.booklet.importing.importer import import_file
from loadcalc.booklet.importing.options import Options

HYDROSTATICS = "draft_m,displacement_t,lcb_m,kmt_m"
LEVEL = [HYDROSTATICS, [2, 2624, 41.5, 11.7], [3, 3936, 39.75, 8.6]]
PLAIN = "Draft (m),Displ (t),LCB (m),KM (m)\n2,2624,41.5,11.7\n3,3936,39.75,8.6"


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (PLAIN, "--ship-axes"),
        (
            "Draft (m),Δ(tonne),LCB (m),,TKM (m)\n3,3936,0.25,A,8.6\n2,2624,1.5,F,11.7",
            "--x-origin midship",
        ),
        (
            "T [cm];Displ. [t];LCB from midship [m];KMT [mm]\n"
            "200;2.624,0;1,5F;11700\n300;3936;A 0,25;8600",
            "",
        ),
        (
            "Ship 7\nLpp,80\nDraught,Disp,LCB,KM\nm,t,m,m\n2,2624,-1.5,11.7\n3,3936,.25,8.6",
            "--x-origin 40 --x-positive aft",
        ),
        (
            "draft  disp  lcb  km\n2  2624  38.5  11.7\n3  3936  40.25  8.6",
            "--unit m,t --x-origin fp --x-positive aft",
        ),
        ("Draft (m),Volume (m³),LCB fwd of AP (m),KM (m)\n2,2560,41.5,11.7\n3,3840,39.75,8.6", ""),
        (
            "Draft (m),Displ (kN),LCB (m),Zq\n2,25741.44,41.5,11.7\n3,38612.16,39.75,8.6",
            "--ship-axes --column zq=kmt --unit m",
        ),
        (
            {
                "Cover": [["Booklet"]],
                "Гидростатика": [
                    ["T, м", "M, т", "Xc, м", "Zmo, м", "KML, м"],
                    *([*row, "NaN"] for row in LEVEL[1:]),
                ],
            },
            "--ship-axes",
        ),
    ],
    ids=range(8),
)
def test_hydrostatics_in_many_forms_make_one_clean_table(yard, content, flags):
    yard.bring("hydrostatics", content, flags)
    assert yard.table("hydrostatics.csv") == LEVEL
    assert 'hydrostatics = "hydrostatics.csv"' in (yard.folder / "ship.toml").read_text("utf-8")


def test_tables_are_written_as_the_ship_counts(yard):
    yard.new("--x-origin midship --x-positive aft")
    yard.bring("hydrostatics", PLAIN, "--x-origin ap --x-positive forward")
    assert [row[2] for row in yard.table("hydrostatics.csv")[1:]] == [-1.5, 0.25]


def test_nothing_is_guessed_and_all_questions_come_at_once(yard):
    said = yard.bring(
        "hydrostatics", "trim (m),draft,displ (t),lcb (m),km (m)\n1,2,26,41,11", code=2
    )
    assert all(
        f in said for f in ("--unit draft=", "--x-origin", "--x-positive", "--trim-positive")
    )
    assert [path.name for path in yard.folder.glob("[!.]*")] == ["ship.toml"]


def test_at_a_terminal_it_asks(yard, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("sys.stdin", Terminal("up\nforward\nAP\n"))
    assert "Answer with one of: forward, aft" in yard.bring("hydrostatics", PLAIN)
    assert yard.table("hydrostatics.csv") == LEVEL


def test_nothing_is_overwritten_unasked(yard):
    yard.bring("hydrostatics", PLAIN, "--ship-axes")
    other = PLAIN.replace("2624", "2625")
    assert "--force" in yard.bring("hydrostatics", other, "--ship-axes", code=2)
    assert "Would write" in yard.bring("hydrostatics", other, "--ship-axes --force --dry-run")
    assert yard.table("hydrostatics.csv") == LEVEL
    yard.bring("hydrostatics", other, "--ship-axes --force")
    assert yard.table("hydrostatics.csv")[1][1] == 2625
    assert "holds a ship already" in yard.cli("ship", "new", yard.folder)[2]


def test_equal_rows_merge_and_those_that_differ_are_named(yard):
    doubled = PLAIN + "\n2,2624,41.5,11.7\n3,3930,39.75,8.6"
    said = yard.bring("hydrostatics", doubled, "--ship-axes", code=1)
    assert "1 rows appeared twice" in said
    assert "(from line 5): draft_m 3 is also on line 3" in said
    yard.bring("hydrostatics", doubled, "--ship-axes --doubled first --force")
    assert yard.table("hydrostatics.csv") == LEVEL


@pytest.mark.parametrize("cell", ["n/a", "NaN", "", "about 2"])
def test_a_broken_first_row_is_no_header(yard, cell):
    assert "line 2" in yard.bring(
        "hydrostatics", PLAIN.replace("\n2,", f"\n{cell},"), "--ship-axes", code=2
    )


def test_a_unit_said_twice_must_agree(yard):
    rows = "\n2,2624,41.5,11.7\n3,3936,39.75,8.6"
    assert "--unit draft=" in yard.bring("hydrostatics", f"{HYDROSTATICS}\ncm,t,m,m{rows}", code=2)
    yard.bring("hydrostatics", f"{HYDROSTATICS}\nm,t,m,m{rows}", "--ship-axes")
    assert yard.table("hydrostatics.csv") == LEVEL


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_a_sheet_for_each_trim(yard, suffix):
    def sheet(more):
        return [["Draft (m)", "10°", "20°"], [2, 2.0 + more, 3.5 + more]]

    sheets = {"Even keel": sheet(0), "Trim 1.5 m by head": sheet(1), "2m A": sheet(2)}
    yard.bring("cross-curves", sheets, "--unit m", f"kn.{suffix}")
    header, *rows = yard.table("cross_curves.csv")
    assert header == "trim_m,draft_m,heel_deg,kn_m"
    assert rows[::2] == [[-1.5, 2, 10, 3], [0, 2, 10, 2], [2, 2, 10, 4]]


@pytest.mark.parametrize(
    "content",
    [
        "trim [m],Крен/Heel,10,20\n,Осадка/Draft,,\n-1,2,2,3.5\n,3,1.5,3",
        "Trim = -1 m\nDraft,KN\n,10,20\n2,2,3.5\n\nDraft,KN\n,10,20\n3,1.5,3",
        "trim,draft,heel,kn\n-1,3,20,3\n-1,3,10,1.5\n-1,2,20,3.5\n-1,2,10,2",
    ],
)
def test_cross_curves_long_or_wide(yard, content):
    yard.bring("cross-curves", content, "--unit m --trim-positive bow")
    rows = [[1, 2, 10, 2], [1, 2, 20, 3.5], [1, 3, 10, 1.5], [1, 3, 20, 3]]
    assert yard.table("cross_curves.csv")[1:] == rows


def test_curves_read_off_a_graph_come_with_a_warning(yard):
    graph = "10 degrees,,20 degrees,,30 degrees,\nX,Y,X,Y,X,Y\n"
    graph += "21,2,23,3.5,24,4\n31,1.5,13,3.9,34,3.9\n41,1.4,,,,"
    assert "--column" in yard.bring("cross-curves", graph, code=2)
    flags = "--column X=displacement --column Y=kn --unit t,m"
    assert "read off a graph" in yard.bring("cross-curves", graph, flags)
    assert yard.table("cross_curves.csv")[1:3] == [[13, 20, 3.9], [21, 10, 2]]


def test_sheets_that_could_each_be_meant_are_not_mixed(yard):
    sheets = {"A": [["Draft (m)", 10, 20], [2, 2, 3.5]], "B": [["Draft (m)", 0, 40], [2, 32, 32]]}
    assert "choose with --only" in yard.bring("cross-curves", sheets, "--unit m", code=2)
    yard.bring("bonjean", sheets, "--unit m,m2 --only b --ship-axes")
    assert yard.table("bonjean.csv") == ["x_m,draft_m,area_m2", [0, 2, 32], [40, 2, 32]]


def test_half_areas_by_frame(yard):
    yard.bring("frames", "Frame,x (mm)\n0,0\n100,80000", "--ship-axes")
    yard.bring("bonjean", "Frame,WL (m),Half area (m2)\n25,2,16\n50,2,15")
    assert yard.table("bonjean.csv")[1:] == [[20, 2, 32], [40, 2, 30]]


def test_limits_in_tonnes_with_the_other_sign(yard):
    limits = "x (m),BM min (t-m),BM max (t-m),SF (+) (t),SF (-) (t)\n40,-100,200,10,-10"
    said = yard.bring("limits", limits, "--x-origin ap --x-positive forward", code=2)
    assert ("--state" in said, "--moment-positive" in said, "--shear" in said) == (
        True,
        True,
        False,
    )
    yard.bring("limits", limits, "--ship-axes --state harbour --moment-positive sagging")
    assert yard.table("strength_limits.csv")[1] == ["harbour", 40, -1962, 981, -98.1, 98.1]


def test_a_limit_curve_with_a_column_for_each_trim(yard):
    yard.bring("max-kg", "Draft (m),Max KG (m)\n,Trim 0,Trim 1 m aft\n4,7.1,7.0")
    assert yard.table("max_kg.csv") == ["trim_m,draft_m,kg_m", [0, 4, 7.1], [1, 4, 7]]


def test_a_failed_import_changes_no_file(yard, tmp_path):
    yard.new()
    (tmp_path / "h.csv").write_text(PLAIN)
    before = (yard.folder / "ship.toml").read_bytes()
    done = import_file(yard.folder, "hydrostatics", tmp_path / "h.csv", Options(), as_ship=True)
    (yard.folder / "hydrostatics.csv").write_text("mine")
    with pytest.raises(ValueError, match="would be overwritten"):
        done.save()
    assert (yard.folder / "ship.toml").read_bytes() == before
