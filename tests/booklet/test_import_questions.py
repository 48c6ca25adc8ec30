"""What an import asks, and the answers that it keeps."""

import pytest

from loadcalc import load_ship
from loadcalc.files.fingerprint import files_of
from tests.builders import write_barge

ROWS = "\n2,2624,41.5,11.7\n3,3936,39.75,8.6"
BARE = f"Draft,Displ (t),LCB (m),KM (m){ROWS}"


def test_unknown_columns_units_and_signs_are_asked_in_one_run(yard):
    table = f"Draft,Wasser t,Lang m,Hoch m{ROWS}"
    said = yard.bring("hydrostatics", table, code=2)
    for part in (
        "--column 'Wasser t=displacement|ignore'",
        "--column 'Lang m=lcb|kmt|ignore'",
        "--column 'Hoch m=lcb|kmt|ignore'",
        "--unit draft=",
        "--x-origin",
        "2: 2 2624 41.5 11.7",
    ):
        assert part in said
    names = "--column 'Wasser t=displacement' --column Lang=lcb --column 'Hoch m=kmt'"
    yard.bring("hydrostatics", table, f"{names} --unit draft=m --ship-axes")
    assert yard.table("hydrostatics.csv")[1] == [2, 2624, 41.5, 11.7]


def test_a_column_that_could_be_a_free_surface_is_asked_about(yard):
    table = "Sounding (m),Volume (m3),Jq (m4)\n0,0,9\n2,80,9"
    assert "--column 'Jq (m4)=it|ignore'" in yard.bring("tanks", table, code=2)
    yard.bring("tanks", table, "--column Jq=it")
    assert yard.table("tanks/in.csv")[2] == [2, 80, 9]


def test_two_columns_of_one_name_go_by_their_numbers(yard):
    table = "Sounding (m),Volume (m3),Volume (m3)\n0,0,0\n2,80,78"
    assert "--column 'column 3=volume|ignore'" in yard.bring("tanks", table, code=2)
    yard.bring("tanks", table, "--column 'column 2=ignore'")
    assert yard.table("tanks/in.csv")[2] == [2, 78]


@pytest.mark.parametrize(
    ("last", "flags", "code"),
    [
        ("Total,,300", "", 0),
        (",,300", "", 0),
        ("0,80,300", "--row 4=total", 0),
        ("0,80,300", "", 2),
        ("Total,,350", "", 2),
    ],
)
def test_a_total_is_no_weight_and_must_add_up(yard, last, flags, code):
    table = f"From (m),To (m),Mass (t)\n0,40,100\n40,80,200\n{last}"
    said = yard.bring("lightship", table, f"--ship-axes {flags}", code=code)
    assert "line 4" in said
    assert code or yard.table("lightship.csv")[1:] == [[0, 40, 100], [40, 80, 200]]


def test_a_corrected_sheet_comes_in_again_with_one_command(yard):
    yard.bring("hydrostatics", BARE, "--unit m --x-origin fp --x-positive aft")
    said = yard.bring("hydrostatics", BARE.replace("2624", "2625"), "--again", "rev-b.csv")
    assert "--x-origin fp" in said
    assert yard.table("hydrostatics.csv")[1] == [2, 2625, 38.5, 11.7]
    yard.bring("hydrostatics", BARE, "--force", "rev-b.csv")
    assert yard.table("hydrostatics.csv")[1] == [2, 2624, 38.5, 11.7]


def test_kept_answers_fit_no_other_table_and_replace_no_edited_one(yard):
    yard.bring("hydrostatics", BARE, "--unit m --ship-axes")
    other = BARE.replace("Draft", "T")
    assert "--unit draft=" in yard.bring("hydrostatics", other, "--force", code=2)
    (yard.folder / "hydrostatics.csv").write_text("corrected by hand")
    assert "--force" in yard.bring("hydrostatics", BARE, "--again", code=2)
    (yard.folder / "imports.toml").write_text("imports = 7")
    assert "imports.toml: is damaged" in yard.bring("hydrostatics", BARE, code=2)


def test_kept_answers_are_outside_the_fingerprint(yard):
    write_barge(yard.folder)
    yard.bring("min-gm", "Draft,GM\n1,0.9\n9,0.6", "--unit m")
    before = files_of(load_ship(yard.folder)).fingerprint
    (yard.folder / "imports.toml").unlink()
    assert files_of(load_ship(yard.folder)).fingerprint == before


def test_a_point_in_a_workbooks_text_is_settled_by_its_column_or_asked(yard):
    header = ["Sounding (m)", "Volume (m3)"]
    yard.bring("tanks", {"A": [header, [0, 0], [1, "40.125"], [2, 80.25]]})
    assert yard.table("tanks/A.csv")[2] == [1, 40.125]
    sheets = {"B": [header, [0, 0], [1, "40.125"], [2, "80.250"]]}
    assert "--decimal point|comma" in yard.bring("tanks", sheets, name="b.csv", code=2)
