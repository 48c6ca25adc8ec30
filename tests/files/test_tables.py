import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.files.sheets import MOST_ROWS, read_sheets
from loadcalc.files.tables import read_table
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from loadcalc.model.table import Columns
from tests.workbooks import write_workbook

COLUMNS = Columns(("draft_m", "mass_t"), ("trim_m",))


def read(text):
    content = text.encode() if isinstance(text, str) else text
    table = read_table(content, "t.csv", COLUMNS, Axes())
    return table["draft_m"].tolist(), table["mass_t"].tolist()


@pytest.mark.parametrize(
    "text",
    [
        "draft_m,mass_t\n1.5,980\n2.25,1250.5\n",
        "draft_m;mass_t\r\n1,5;980\r\n2,25;1.250,5\r\n",
        'draft_m,mass_t\n1.5,980\n2.25,"1,250.5"\n',
        "draft_m\tmass_t\n1,5\t980\n2,25\t1\xa0250,5\n",
        "draft_m mass_t\n-------\n 1,5   980\n 2,25 1250,5\n",
        "sep=|\ndraft_m|mass_t\n1.5|980\n2.25|1250.5",
        "MV Test, page 3\n\nMass (t), Draught [m],Remarks,\n980,1.5,ok,\n,,,\n1250.5,2.25,ok,\n",
        "Draft,Mass\nm,t\n１．５,９８０\n2.25 m,1.2505e3\nTotal,2230.5\n",
    ],
)
def test_a_table_as_people_save_it_reads_as_a_clean_one(text):
    assert read(text) == ([1.5, 2.25], [980, 1250.5])


@pytest.mark.parametrize(
    ("rows", "masses"),
    [
        ("1;1,025\n2;2,5", [1.025, 2.5]),
        ("1;1,025\n2;2,050.5", [1025, 2050.5]),
        ("1,5;1,025\n2;3", [1.025, 3]),
        ("1.5;1,025\n2;3", [1025, 3]),
        ("1,5;1.025\n2;3", [1025, 3]),
        ("1;1.025\n2;3", [1.025, 3]),
    ],
)
def test_the_column_or_the_file_settles_an_ambiguous_number(rows, masses):
    assert read(f"draft_m;mass_t\n{rows}")[1] == masses


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("draft_m;mass_t\n1;1,025\n2;3", r"line 2: mass_t: '1,025' could mean 1.025 or 1025"),
        ("draft_m;mass_t\n1;1,025\n2;3,5\n3;4.5", "line 2: mass_t: '1,025' could mean"),
        ("draft_m,mass_t\n1,nan", "line 2: mass_t: 'nan' is not a number"),
        ("draft_m,mass_t\n1,-inf", "not a number"),
        ("draft_m,mass_t\n1,1e999", "not a number"),
        ("draft_m,mass_t\n1,1_0", "not a number"),
        ("draft_m,mass_t\n1,10²", "not a number"),
        ("draft_m,mass_t\n1,\n2,3", "line 2: mass_t: the cell is empty"),
        ("draft_m,mass_t\n1,2\n1,5,980", "line 3: has 3 cells under 2 headers"),
        ("draft_m,mass_t,note\n1,2,\n2,3,\n1,5,980,", "line 4: has 4 cells"),
        ("draft_m,mass_t,trim_cm\n1,2,3", "unknown column trim_cm; name it trim_m"),
        ("draft_m,mass_t,tirm_m\n1,2,3", "name it trim_m"),
        ("draft_m,mass_t\ncm,t\n1,2", "draft_m has 'cm' under it"),
        ("draft_m,mass_t\n1 cm,2", "not a number"),
        ("draft_m,mass_t,mass_t\n1,2,3", "appears twice"),
        ('draft_m,mass_t\n1,"2\n2,3\n3,4', "line 2: has a quote that is not closed"),
        ("draft_m,mass_t\n", "has no rows"),
        ("", "is empty"),
        pytest.param(
            "draft_m,mass_t" + "\n1,2" * (MOST_ROWS + 1), "limit of 200000 rows", id="rows"
        ),
        pytest.param("draft_m,mass_t" + ",1" * 2000, "limit of 1000 columns", id="columns"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@given(
    st.lists(st.integers(-(10**9), 10**9), min_size=1, max_size=8),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_numbers_come_back_in_any_style(cents, marks):
    style = str.maketrans(",.", marks)
    rows = "".join(f"\n1;{f'{cent / 100:,.2f}'.translate(style)}" for cent in cents)
    assert read(f"draft_m;mass_t{rows}")[1] == [cent / 100 for cent in cents]


@given(st.binary(max_size=60) | st.text('draft_m,s;"\n\t 1.-(#').map(str.encode))
def test_no_content_gives_anything_but_a_table_or_an_input_error(content):
    try:
        drafts, masses = read(b"draft_m,mass_t\n" + content)
    except InputError as error:
        assert error.file == "t.csv"
    else:
        assert len(drafts) == len(masses) > 0


@pytest.mark.parametrize("text", ["(1.5)", "1.5-", "−1,5", "－１．５"])
def test_each_way_of_writing_a_minus(text):
    assert parse_number(text) == -1.5


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_a_workbook_keeps_its_row_numbers(tmp_path, suffix):
    rows = [["Title"], [""], ["draft_m", "mass_t"], [1.5, "980,5"]]
    content = write_workbook(tmp_path / f"t{suffix}", {"One": rows}).read_bytes()
    assert read(content) == ([1.5], [980.5])
    assert read_table(content, "t", COLUMNS, Axes()).lines.tolist() == [4]


def test_a_workbook_that_claims_billions_of_cells_is_refused(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(InputError, match="beyond the limit"):
        read_sheets((tmp_path / "t.xlsx").read_bytes(), "t.xlsx")


def test_a_workbook_that_unpacks_too_large_or_is_none_is_refused(tmp_path):
    for size, message in ((101_000_000, "unpacks to more than"), (10, "damaged")):
        with zipfile.ZipFile(tmp_path / "t", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("xl/worksheets/sheet1.xml", bytes(size))
        with pytest.raises(InputError, match=message):
            read_sheets((tmp_path / "t").read_bytes(), "t.xlsx")
