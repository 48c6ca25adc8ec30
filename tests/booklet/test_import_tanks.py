import pytest

from loadcalc import load_ship
from loadcalc.hull.interface import Waterline
from tests.builders import write_barge


@pytest.fixture
def yard(yard):
    """The barge, with a tank that still lacks its table."""
    tank = {"id": "1P", "name": "Wing tank", "kind": "cargo", "x_aft": 30, "x_fwd": 50}
    write_barge(yard.folder, tank=[{**tank, "centre": [40, 4, 1], "inertia": 9}], hold=None)
    return yard


def volume(yard, sounding, trim=0.0, heel=0.0):
    return load_ship(yard.folder).sounders["1P"].volume(sounding, Waterline(80, 4, trim, heel))


def test_a_volume_for_each_trim_with_dips_and_blank_centres(yard):
    said = yard.bring(
        "tanks",
        "tank,sounding_cm,v_trim_0,v_trim_-1,v_trim_0.5,fill_percent,vcg_m\n"
        "1P,0,7,1,15,0,0.01\n1P,50,100,90,105,25,0.25\n1P,100,200,190,205,,\n"
        "1P,150,300,299,300,99,0.75\n1P,160,300,298.5,300,100,0.75\n2P,0,0,0,0,0,0\n",
        "--unit m,m3 --trim-positive bow --skip 2P",
    )
    assert ("drops by up to 0.5" in said, "1 rows from line 4 have blank" in said) == (True, True)
    assert [volume(yard, 0.5, trim) for trim in (1, 0, -0.5)] == pytest.approx([90, 100, 105])
    assert yard.table("tanks/1P.csv")[3] == [1, 200, 0.5]


def test_trim_columns_with_heel_corrections_and_numbers_run_together(yard):
    yard.bring(
        "tanks",
        "tank,GAUG,ULL,tr=0,tr=-1,HC2P,HC2S,L.C.G,T.C.G,IMOM\n"
        "WING TK.,0,200,0,0,0,1,40.10-4.00,9,\nWING TK.,100,100,33,32,-2.5,3,40.20-4.10,9,\n"
        "WING TK.,200,0,60,60,0,0,40.20,-4.10,0\n",
        "--unit m,m3,m4,sounding=cm,ullage=cm,correction=m3 --correction added "
        "--ship-axes --trim-positive bow --y-positive starboard",
    )
    assert volume(yard, 1.0, trim=1, heel=-2) == pytest.approx(32 - 2.5)
    assert yard.table("tanks/1P.csv")[2] == [1, 1, 33, 40.2, 4.1, 9]


@pytest.mark.parametrize(("applied", "wanted"), [("added", 89), ("subtracted", 91)])
def test_an_ullage_correction_in_a_file_of_its_own(yard, applied, wanted):
    yard.bring("tanks", "tank,ullage_mm,volume_m3\n1 PORT,1000,100\n1 PORT,2000,0\n")
    corrections = "tank,ullage_mm,trim_m,correction_mm\nNo.1 (P),2000,1,10\nNo.1 (P),1000,1,10"
    assert "--correction added|subtracted" in yard.bring("tanks", corrections, code=2)
    yard.bring("tanks", corrections, f"--ship-axes --correction {applied}")
    assert volume(yard, 0.9, trim=1) == pytest.approx(wanted)


def test_level_corrections_under_two_rows_of_headers(yard):
    yard.bring(
        "tanks",
        "Tank: 1P\nSounding (m),Volume (m3),Trim correction (cm),,List correction (cm),\n"
        ",,1 m aft,1 m fwd,1° P,1° S\n0,0,-5,5,2,-2\n2,200,-5,5,2,-2",
        "--correction added",
    )
    assert volume(yard, 1.0, trim=1, heel=-1) == pytest.approx(97)


def test_bare_trim_columns_beside_a_volume_are_asked_about(yard):
    table = "Sounding (m),Volume (m3),Trim (m)\n,,1,2\n0,0,0,0\n2,200,-4,-8"
    assert "--wide volumes|corrections" in yard.bring("tanks", table, name="1P.csv", code=2)
    flags = "--wide corrections --correction added --unit m3 --ship-axes"
    yard.bring("tanks", table, flags, "1P.csv")
    assert volume(yard, 1.0, trim=2) == pytest.approx(96)


def test_a_hold_as_text_with_a_title_and_a_header_in_brackets(yard):
    text = "No 1 Hold\r\n(sounding-volume-lcg-tcg-vcg-fsm)\r\n"
    text += "0.0 0.0 0 0 0 0\r\n2.5 700 40 0 3 205\r\n"
    said = yard.bring("holds", text, "--unit m,m3,tm --density 1,025 --ship-axes", "hold.txt")
    assert "add x_aft, x_fwd to No 1 Hold" in said
    assert yard.table("holds/No-1-Hold.csv")[2] == [2.5, 700, 40, 0, 3, 200]


def test_a_sheet_for_each_tank_with_its_faults_named(yard):
    def sheet(*volumes):
        return [["H", "V"], *([level, each] for level, each in enumerate(volumes))]

    sheets = {"Форпик (201)": sheet(0, 0.008, 17, 31, 0.05, 0.075), "Трюм": sheet(0, "9.5^", 20)}
    said = yard.bring("tanks", sheets, "--unit m,m3 --id Трюм=1P", code=1)
    assert "sheet 'Трюм', row 3: '9.5^' is read as 9.5" in said
    assert "(from sheet 'Форпик (201)', row 4): volume_m3 17" in said
    assert "the nearby rows suggest 0.031" in said
    assert yard.table("tanks/1P.csv")[2] == [1, 9.5]


def test_a_name_cannot_lead_a_file_out_of_her_folder(yard):
    yard.bring("tanks", "tank,sounding_m,volume_m3\n../../x,0,0\n../../x,1,5")
    assert [path.name for path in (yard.folder / "tanks").iterdir()] == ["x.csv"]


def test_a_box_gives_way_to_a_table_only_by_force(yard):
    write_barge(yard.folder)
    table = "tank,sounding_m,volume_m3\nFO,0,0\nFO,1,5"
    assert "FO.box: would have to be replaced" in yard.bring("tanks", table, code=2)
    assert "add x_aft" in yard.bring("tanks", table, "--force")


def test_titles_part_the_tanks_of_one_printout(yard):
    header = "Sounding (m),Volume (m3)"
    text = f"MV Test\nTank: A1\n{header}\n0,0\nPage 2\n{header}\n1,5\nNo 2 Tank\n0,0\n1,7"
    yard.bring("tanks", text)
    assert yard.table("tanks/A1.csv")[1:] == [[0, 0], [1, 5]]
    assert yard.table("tanks/No-2-Tank.csv")[1:] == [[0, 0], [1, 7]]


def test_a_sheet_for_each_tank_and_trim_under_the_ships_name(yard):
    def sheet(full):
        return [["MV Test"], ["Sounding (m)", "Volume (m3)"], [0, 0], [2, full]]

    sheets = {"1P even keel": sheet(200), "1P trim 1 m aft": sheet(190), "2P": sheet(50)}
    yard.bring("tanks", sheets)
    assert yard.table("tanks/1P_trim.csv")[-1] == [1, 2, -10]
    assert yard.table("tanks/2P.csv")[-1] == [2, 50]


def test_a_row_without_its_volume_is_not_dropped(yard):
    table = "tank,sounding_m,volume_m3\n1P,0,0\n1P,1,\n1P,2,9"
    assert "line 3: has no volume" in yard.bring("tanks", table, code=2)
