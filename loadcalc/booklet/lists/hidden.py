"""What a workbook hides is neither taken nor left out before the user has said which."""

from dataclasses import replace

from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.files.sheets import Row, SourceSheet, cell_text


def shown_sheets(sheets: list[SourceSheet], reader: Reader) -> list[SourceSheet]:
    """The sheets without those hidden sheets, rows and columns that the user leaves out."""
    hidden = [sheet for sheet in sheets if sheet.hidden]
    names = [repr(sheet.name) for sheet in hidden]
    if _left_out("sheets", names, [row for sheet in hidden for row in sheet.rows], reader):
        sheets = [sheet for sheet in sheets if not sheet.hidden]
    rows = [(sheet, row) for sheet in sheets for row in sheet.rows if row[0] in sheet.hidden_rows]
    names = [sheet.place(row[0]) for sheet, row in rows]
    if _left_out("rows", names, [row for _, row in rows], reader):
        sheets = [
            replace(sheet, rows=[row for row in sheet.rows if row[0] not in sheet.hidden_rows])
            for sheet in sheets
        ]
    columns = [
        cells
        for sheet in sheets
        for index in sorted(sheet.hidden_columns)
        if (cells := [(line, [row[index]]) for line, row in sheet.rows if row[index] != ""])
    ]
    names = [repr(cell_text(cells[0][1][0])[:30]) for cells in columns]
    if _left_out("columns", names, [row for cells in columns for row in cells], reader):
        sheets = [replace(sheet, rows=_without_hidden_columns(sheet)) for sheet in sheets]
    return sheets


def _left_out(what: str, names: list[str], rows: list[Row], reader: Reader) -> bool:
    if not names:
        return False
    text = f"The workbook has hidden {what}: {listed(names)}. Do they belong to the list?"
    question = Question(f"--hidden {what}=", text, ("take", "skip"), preview=preview(rows[:4]))
    is_left_out = reader.options.answer(question) == "skip"
    outcome = "left out" if is_left_out else "read"
    reader.warnings.append(f"hidden {what} are {outcome}: {listed(names)}")
    return is_left_out


def _without_hidden_columns(sheet: SourceSheet) -> list[Row]:
    return [
        (line, ["" if index in sheet.hidden_columns else cell for index, cell in enumerate(cells)])
        for line, cells in sheet.rows
    ]
