import zipfile

import openpyxl
import pytest
import xlwt

from loadcalc import InputError
from loadcalc.files.cells import METRES, AmbiguousNumber, column_numbers
from loadcalc.files.sheets import cell_fault, read_sheets
from loadcalc.files.toml import parse_toml, validated
from loadcalc.model.condition import Condition
from tests.workbooks import write_workbook


def xlsx(path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet["B2"], sheet["C2"], sheet["D2"] = 0.85, 85, "#N/A"
    sheet["B2"].number_format, sheet["C2"].number_format = "0.0%", '0"%"'
    sheet["B3"] = 7
    sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True
    old = book.create_sheet("Old")
    old["A1"], old.sheet_state = "=1+1", "hidden"
    book.save(path)


def xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet")
    sheet.write(1, 1, 0.85, xlwt.easyxf(num_format_str="0.0%"))
    sheet.write(1, 2, 85, xlwt.easyxf(num_format_str='0"%"'))
    sheet.row(1).set_cell_error(3, "#N/A!")
    sheet.write(2, 1, 7)
    sheet.row(2).hidden = sheet.col(2).hidden = True
    old = book.add_sheet("Old")
    old.write(0, 0, "#FORMULA!")
    old.visibility = 1
    book.save(path)


def ods(path):
    number = '<table:table-cell office:value-type="{}" office:value="{}"/>'.format
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""<office:document-content {spaces} xmlns:calcext="urn:calcext">
    <office:automatic-styles><style:style style:name="h" style:family="table">
    <style:table-properties table:display="false"/></style:style></office:automatic-styles>
    <office:body><office:spreadsheet><table:table table:name="Sheet">
    <table:table-column table:number-columns-repeated="2"/>
    <table:table-column table:visibility="collapse"/>
    <table:table-row><table:table-cell/></table:table-row>
    <table:table-row><table:table-cell/>{number("percentage", 0.85)}{number("float", 85)}
    <table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error">
    <text:p>#N/A</text:p></table:table-cell></table:table-row>
    <table:table-row table:visibility="filter"><table:table-cell/>{number("float", 7)}
    </table:table-row></table:table><table:table table:name="Old" table:style-name="h">
    <table:table-row><table:table-cell table:formula="of:=1+1"/></table:table-row>
    </table:table></office:spreadsheet></office:body></office:document-content>"""
    plain = write_workbook(path.with_name("plain.ods"), {"Sheet": [[1]]})
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path, "w") as archive:
        for name in source.namelist():
            tight = content.replace("\n    ", "")
            archive.writestr(name, tight if name == "content.xml" else source.read(name))


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_workbook_is_read_as_its_user_sees_it(tmp_path, write):
    write(path := tmp_path / "book")
    sheet, old = read_sheets(path.read_bytes(), "book")
    assert sheet.rows == [(2, ["85%", 85, "#N/A"]), (3, [7, "", ""])]
    assert (sheet.hidden, sheet.hidden_rows, sheet.hidden_columns) == (False, {3}, {1})
    assert old.hidden
    assert "no saved value" in cell_fault(old.rows[0][1][0])


def test_a_point_that_may_part_thousands_is_settled_by_the_sheet_or_refused():
    def masses(text, lengths=()):
        [sheet] = read_sheets(f"name;mass;x\n{text}".encode(), "f")
        column_numbers(sheet, "x", [2], lengths, METRES)
        return column_numbers(sheet, "mass", [2], ["50.000"], None).tolist()

    assert masses("a;50.000;1.5") == masses("a;50.000;1.500", ["1.500"]) == [50]
    assert masses("a;50.000;1,5") == [50_000]
    with pytest.raises(AmbiguousNumber, match="could mean 50 or 50000"):
        masses("a;50.000;1")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[weight]]\nlcg = 1,5\nmass = 2.600", r"line 4: '2.600' could mean 2.6 or 2600"),
        ("[tanks]\nFO = { percent = 40% }", "without its unit '%'"),
        ("[[weight]]\nmass = 40 t", "without its unit 't'"),
        ("icing = yes", "write true or false"),
        ("[tanks]\nNo.1 = { percent = 40 }", 'goes in quotes, as in "No.1"'),
    ],
)
def test_a_slip_in_toml_is_named(text, message):
    with pytest.raises(InputError, match=message):
        validated(Condition, parse_toml(f'name = "x"\n{text}\n'.encode(), "f"), None)


def test_a_capital_or_a_tab_in_toml_is_taken():
    assert parse_toml(b"a = True\nb\t=\t1,5\nc = 1.025", "f") == {"a": True, "b": "1,5", "c": 1.025}
