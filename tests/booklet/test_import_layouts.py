"""Tables as yards and design programs lay them out. The tanks are boxes of 40 m² or 20 m²."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc.booklet.importing.headings import read_heading
from loadcalc.booklet.importing.kinds import KINDS, WEIGHTS

LEVEL = ["draft_m,displacement_t,lcb_m,kmt_m", [2, 2624, 41.5, 11.7], [3, 3936, 39.75, 8.6]]


def tanks(yard):
    entries = tomllib.loads((yard.folder / "ship.toml").read_text("utf-8"))["tank"]
    return {entry["id"]: entry for entry in entries}


@pytest.mark.parametrize(
    ("kind", "header", "meaning"),
    [
        ("limits", "Bending moment min [kN∙m]", ("bm_min", "knm")),
        ("limits", "Maximum still water shear force (t)", ("sf_max", "t")),
        ("limits", "Permissible hogging bending moment, MN·m", ("hogging", "mnm")),
        ("min-gm", "Min. metacentric height [m]", ("gm", "m")),
        ("hydrostatics", "LCB from zero pt. (+ve fwd) m", ("lcb", "m")),
        ("hydrostatics", "Longitudinal centre of flotation in m", ("lcf", "m")),
        ("hydrostatics", "Vertical center of buoyancy above baseline (ft)", ("kb", "ft")),
        ("hydrostatics", "Immersion (TPC) tonne/cm", ("tpc", "t/cm")),
        ("hydrostatics", "Volume (displaced) m^3", ("volume", "m3")),
        ("hydrostatics", "Moment to change trim 1 cm (t.m)", ("mct", "tm")),
        ("hydrostatics", "Waterpl. Area m^2", ("waterplane", "m2")),
        ("hydrostatics", "Displacement (FW) t", None),
        ("hydrostatics", "Draft at AP m", None),
        ("hydrostatics", "Trim angle (+ve by stern) deg", None),
        ("cross-curves", "KN 10.0 deg. Starb.", ("kn", None)),
        ("weights", "Total Mass tonne", ("mass", "t")),
        ("weights", "Unit Mass tonne", None),
        ("weights", "Trans. Arm m", ("tcg", "m")),
    ],
)
def test_spelt_out_headers(kind, header, meaning):
    heading = read_heading(header, KINDS.get(kind, WEIGHTS))
    assert (heading and (heading.quantity.name, heading.unit)) == meaning


@pytest.mark.parametrize(
    "content",
    [
        "Draft Amidships m,2,3\nDisplacement t,2624,3936\nHeel deg,0,0\nDraft at AP m,2,3\n"
        "LCB from zero pt. (+ve fwd) m,41.5,39.75\nKMt m,11.7,8.6",
        "MV Test\nDraught,m,2,3\nDispl,t,2624,3936\nCentres\nLCB,m,41.5,39.75\nKM,m,11.7,8.6",
        ",Draft m,2,3\n1,Displ t,2624,3936\n2,LCB m,41.5,39.75\n3,KM m,11.7,8.6",
        "Draft (m)  2  3\nDispl (t)  2624  3936\nLCB (m)  41.5  39.75\nKM (m)  11.7  8.6",
        "Draft (m),Displ (t),LCB (m),KM (m),,Draft (m),Displ (t),LCB (m),KM (m)\n"
        "2,2624,41.5,11.7,,3,3936,39.75,8.6",
        "Draft (m),Displ (t),LCB (m),KM (m)\n2,2624,41.5,11.7\n,Waterline,,\n3,3936,39.75,8.6",
    ],
    ids=range(6),
)
def test_hydrostatics_in_rows_in_halves_or_with_a_sub_heading(yard, content):
    yard.bring("hydrostatics", content, "--ship-axes")
    assert yard.table("hydrostatics.csv") == LEVEL


def test_blocks_of_rows_keep_their_trim_and_name_a_bad_cell(yard):
    block = "Trim {} m aft\nDraft m,2,3\nDisplacement t,2624,3936\nLCB m,{},39\nKMt m,11.7,8.6\n"
    yard.bring("hydrostatics", block.format(1, 38) + block.format(2, 36), "--ship-axes")
    assert [row[::3] for row in yard.table("hydrostatics.csv")[1::2]] == [[1, 38], [2, 36]]
    said = yard.bring("hydrostatics", block.format(1, "?"), "--ship-axes", code=2)
    assert "column 2 of the block at line 2" in said


def test_a_last_block_of_one_column_is_not_lost(yard):
    table = "Draft m,1,2\nDispl t,1312,2624\nLCB m,42,41.5\nKM m,21,11.7\n"
    table += "Draft m,3\nDispl t,3936\nLCB m,39.75\nKM m,8.6"
    yard.bring("hydrostatics", table, "--ship-axes")
    assert yard.table("hydrostatics.csv")[2:] == LEVEL[1:]


def test_one_name_in_a_corner_is_asked_about_if_the_figures_belie_it(yard):
    table = "Draught (m),1,2\n0,16,32\n70,15,30"
    assert "--corner row|column" in yard.bring("bonjean", table, "--ship-axes --unit m,m2", code=2)
    yard.bring("bonjean", table, "--ship-axes --unit m,m2 --corner row")
    assert yard.table("bonjean.csv")[-1] == [70, 2, 30]


@pytest.mark.parametrize(("under", "flags"), [("Heel (deg),,\n", ""), ("", "--corner row")])
def test_cross_curves_with_a_row_for_each_heel(yard, under, flags):
    table = f"Displacement (t),1000,2000\n{under}10,1,2\n20,3,4"
    yard.bring("cross-curves", table, f"--unit m {flags}")
    assert yard.table("cross_curves.csv")[2:4] == [[1000, 20, 3], [2000, 10, 2]]


def test_a_sub_heading_does_not_end_the_trim(yard):
    yard.bring("max-kg", "Trim 1 m aft\nDraft (m),KG (m)\n4,7.1\nSummer draught\n5,7")
    assert yard.table("max_kg.csv")[1:] == [[1, 4, 7.1], [1, 5, 7]]


def test_the_upper_name_in_a_corner_is_that_of_its_row(yard):
    table = "Draught (m),1,2\nPosition (m),,\n0,16,32\n40,15,30"
    yard.bring("bonjean", table, "--ship-axes --unit m2")
    assert yard.table("bonjean.csv")[1:] == [[0, 1, 16], [0, 2, 32], [40, 1, 15], [40, 2, 30]]


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        ("Ullage,Capacity,Ullage,Capacity\nCM,M3,CM,M3\n1P,,1S,\n0,80,0,40\n200,0,200,0", ""),
        (
            "MV Test\n,1P,,,1S\nUllage m,Vol m3,,Ullage m,Vol m3\n0,80,,0,40\n1,40,,2,0\n2,0,,,",
            "",
        ),
        ("Ullage (m),1P,1S\n0,80,40\n2,0,0", "--tank-columns yes --unit m3"),
        (",Volume (m3),\nUllage (m),1P,1S\n0,80,40\n1,40,\n2,0,0", "--tank-columns yes"),
    ],
    ids=range(4),
)
def test_tanks_side_by_side(yard, content, flags):
    yard.bring("tanks", content, flags)
    assert [yard.table(f"tanks/{id_}.csv")[1] for id_ in tanks(yard)] == [[0, 80], [0, 40]]
    assert [*tanks(yard)] == ["1P", "1S"]


def test_columns_that_could_be_tanks_or_heels_are_asked_about(yard):
    assert "--tank-columns no|yes" in yard.bring("tanks", "Ullage (m),1P,1S\n0,80,40", code=2)


PAGE = """
Compartment ident: {id}
Contents : Diesel oil (RHO = 0.86)
Extreme points of comp: Aft end at frame {aft}
                        Fore end at frame {fwd}
----------------------------------H
Tr=0 Tr=-1 FILL L.C.G T.C.G V.C.G IMOM
CM m3 m3 m m m m4
----------------------------------
0 0 0 0 {x} 0 0 53
MV Test, page 7
100 40 39 50 {x} 0 0.5 53
200
80 80 100 {x} 0 1 0
"""


def test_a_sounding_book_gives_each_tanks_table_ends_and_density(yard):
    yard.bring("frames", "Frame,x (m)\n0,0\n160,80", "--ship-axes", "frames.csv")
    book = PAGE.format(id="D1", aft=20, fwd=40, x=15) + PAGE.format(id="D2", aft=40, fwd=60, x=25)
    said = yard.bring("tanks", book, "--ship-axes --trim-positive bow", "book.txt")
    assert "continues on the next line is joined (2 rows in all)" in said
    keys = ("kind", "density", "x_aft", "x_fwd")
    assert {id_: [tank[key] for key in keys] for id_, tank in tanks(yard).items()} == {
        "D1": ["fuel", 0.86, 10, 20],
        "D2": ["fuel", 0.86, 20, 30],
    }
    assert yard.table("tanks/D2.csv")[2:] == [[1, 40, 25, 0, 0.5, 53], [2, 80, 25, 0, 1, 0]]
    assert [1, 1, -1] in yard.table("tanks/D2_trim.csv")


def test_a_folder_with_a_file_for_each_tank(yard):
    yard.new()
    (folder := yard.inbox / "book").mkdir()
    for name, full in (("A.csv", 80), ("B.TXT", 40), ("C.csv", "broken"), ("scan.png", 0)):
        (folder / name).write_text(f"Sounding (m),Volume (m3)\n0,0\n2,{full}")
    code, said, _ = yard.cli("ship", "import", yard.folder, "tanks", folder, "--skip", "c")
    assert (code, "scan.png" in said, "C.csv" in said) == (0, True, True)
    assert [yard.table(f"tanks/{id_}.csv")[2] for id_ in tanks(yard)] == [[2, 80], [2, 40]]


@pytest.mark.parametrize("flags", ["--only A", "--skip Report --skip Z"])
def test_what_is_left_out_is_not_read(yard, flags):
    sheets = {
        "Report": [["Tank", "Ullage", "Volume", "Volume"], ["Y", 5, 70, 69]],
        "Book": [["Tank", "Sounding (m)", "Volume (m3)"], ["Z", "?", 1], ["A", 0, 0], ["", 2, 80]],
    }
    assert "left out by --only or --skip" in yard.bring("tanks", sheets, flags)
    assert ([*tanks(yard)], yard.table("tanks/A.csv")[2]) == (["A"], [2, 80])


def test_lettered_frames_place_the_rows_of_later_tables(yard):
    yard.bring("frames", "Frame,x (m)\nFr 0,0\n1,0.7\nA,1.4\n1b,2.1\n#2,2.8", "--ship-axes")
    assert yard.table("frames.csv")[1:] == [[0, 0], [1, 0.7], [2, 2.8]]
    areas = "Frame,Draft (m),Area (m2)\n1,2,10\nA,2,11\n{},2,12"
    assert "frame '1a' is not known" in yard.bring("bonjean", areas.format("1a"), code=2)
    yard.bring("bonjean", areas.format("1B"))
    assert [row[0] for row in yard.table("bonjean.csv")[1:]] == [0.7, 1.4, 2.1]


def maxsurf_tank(density):
    rows = [[h, 20 * h, 20 * h * density, 30 * density] for h in (0, 1, 2)]
    return [["Sounding m", "Capacity m^3", "Capacity tonne", "FSM tonne.m"], *rows]


def test_each_tanks_moments_stand_for_its_own_density(yard):
    sheets = {"Water": maxsurf_tank(1.025), "Gasoil": maxsurf_tank(0.82)}
    said = yard.bring("tanks", sheets, "--density 1.025", code=2)
    assert ("--density Gasoil=" in said, "Water=" in said) == (True, False)
    yard.bring("tanks", sheets)
    assert [yard.table(f"tanks/{name}.csv")[2] for name in sheets] == [[1, 20, 30]] * 2
    yard.bring("tanks", sheets, "--density Gasoil=1 --force")
    assert yard.table("tanks/Gasoil.csv")[2] == [1, 20, 24.6]


def test_a_volume_that_does_not_fit_its_mass_is_named(yard):
    rows = "".join(f"{h},{v},{h * 17}\n" for h, v in enumerate((0, 20, 42, 60, 80)))
    said = yard.bring("tanks", f"Sounding (m),Volume (m3),Weight (t)\n{rows}")
    assert "line 4: 34 t do not fit 42 m³" in said


def test_a_load_chart_in_rows(yard):
    yard.new()
    yard.add('\n[[crane]]\nid = "CR1"\n')
    chart = "Radius (m),20,10,4\nSafe working load (kN),490.5,981,981"
    assert "--crane in=cr1|new" in yard.bring("load-chart", chart, code=2)
    assert "add pivot" in yard.bring("load-chart", chart, "--crane in=CR1")
    assert yard.table("cranes/CR1.csv") == ["outreach_m,swl_t", [4, 100], [10, 100], [20, 50]]


def test_the_copy_is_the_trim_that_is_out_of_sequence(yard):
    def sheet(lcb):
        return [["Draft m", "Displ t", "LCB m", "KM m"], [2, 2624, lcb, 11], [3, 3936, lcb, 8]]

    sheets = {f"Trim {t} m": sheet(lcb) for t, lcb in ((-1, 36), (0, 40), (1, 38), (2, 36))}
    assert "(from sheet 'Trim -1 m'" in yard.bring("hydrostatics", sheets, "--ship-axes", code=1)


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.permutations(range(5)), st.booleans(), st.sampled_from(["", "Summer", "Displacement"]))
def test_order_turning_and_sub_headings_change_no_figure(tmp_path_factory, order, in_rows, words):
    from loadcalc.booklet.importing.importer import import_file
    from loadcalc.booklet.importing.options import Options
    from tests.builders import write_barge

    write_barge((folder := tmp_path_factory.mktemp("layout")) / "ship")
    table = [["Draft m", "Displ t", "LCB m", "KM m", "Cb"], *([*row, 1] for row in LEVEL[1:])]
    table = [[str(row[index]) for index in order] for row in table]
    lines = [",".join(row) for row in (zip(*table, strict=True) if in_rows else table)]
    (folder / "h.csv").write_text("\n".join([*lines[:2], words, *lines[2:]]))
    done = import_file(folder / "ship", "hydrostatics", folder / "h.csv", Options(), True, True)
    assert done.files["hydrostatics.csv"].split()[1:] == [b"2,2624,41.5,11.7", b"3,3936,39.75,8.6"]
    assert ("Cb", "not used, as its header is not known") in done.understood
