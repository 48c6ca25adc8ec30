"""The sheets of a file, or of all the files in a folder."""

from dataclasses import replace
from pathlib import Path

from loadcalc.booklet.importing.naming import is_a_name
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.files.sheets import LARGEST_TABLE, MOST_CELLS, SourceSheet, read_sheets
from loadcalc.files.text import MEGABYTE, read_bytes
from loadcalc.model.errors import InputError

MOST_FILES = 2000
_LARGEST_FOLDER = 100 * MEGABYTE
_SUFFIXES = (".csv", ".tsv", ".txt", ".prn", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".pdf")


def source_sheets(path: Path, reader: Reader) -> list[SourceSheet]:
    """In a folder, a file of one unnamed sheet gives that sheet its own name."""
    if not path.is_dir():
        return _sheets(path, reader.options)
    sheets, cells = [], 0
    for file in _table_files(path, reader):
        own = _sheets(file, reader.options)
        if len(own) == 1 and not is_a_name(own[0].name):
            own = [replace(own[0], name=file.stem)]
        cells += sum(len(row) for sheet in own for _, row in sheet.rows)
        if cells > MOST_CELLS:
            problem = f"has more than the limit of {MOST_CELLS} cells; import it in parts"
            raise InputError(problem, file=path)
        sheets += own
    return sheets


def _sheets(path: Path, options: Options) -> list[SourceSheet]:
    return read_sheets(
        read_bytes(path, LARGEST_TABLE), str(path), options.answers.get("--pages", "")
    )


def _table_files(folder: Path, reader: Reader) -> list[Path]:
    options = reader.options
    try:
        paths = sorted(p for p in folder.iterdir() if not p.name.startswith((".", "~$")))
        files = [p for p in paths if p.suffix.lower() in _SUFFIXES and p.is_file()]
        is_meant = all(
            any(Options(only=[pattern]).wants(p.stem, p.name) for p in files)
            for pattern in options.only
        )
        # A pattern that fits no file's name may fit a sheet or a tank inside any of them.
        chooser = options if is_meant else Options(skip=options.skip)
        wanted = [path for path in files if chooser.wants(path.stem, path.name)]
        size = sum(path.stat().st_size for path in wanted)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=folder) from None
    if len(wanted) > MOST_FILES or size > _LARGEST_FOLDER:
        limits = f"{MOST_FILES} files or {_LARGEST_FOLDER // MEGABYTE} MB"
        raise InputError(f"holds more than the limit of {limits}; import it in parts", file=folder)
    if not wanted:
        problem = "has no CSV, text, workbook or PDF file to import; check it, --only and --skip"
        raise InputError(problem, file=folder)
    if others := sorted({*paths} - {*files}):
        names = listed([path.name for path in others])
        reader.warnings.append(f"skipped, as folders or files of another type: {names}")
    if left_out := sorted({*files} - {*wanted}):
        names = listed([path.name for path in left_out])
        reader.warnings.append(f"left out by --only or --skip: {names}")
    if is_meant:
        options.only = ()
    return wanted


def without_hidden(sheet: SourceSheet, reader: Reader) -> SourceSheet:
    """What a workbook hides may be an old revision, or just folded away. So it is asked about."""
    rows = [row for row in sheet.rows if sheet.hidden or row[0] in sheet.hidden_rows]
    columns = sheet.hidden_columns
    if not rows and not any(
        c != "" for _, r in sheet.rows for i, c in enumerate(r) if i in columns
    ):
        return sheet
    what = "is hidden" if sheet.hidden else f"has hidden {'rows' if rows else 'columns'}"
    text = f"Sheet {sheet.name!r} {what}. Is what the workbook hides skipped or taken?"
    question = Question("--hidden", text, ("skip", "take"), preview=preview(rows[:3]))
    is_taken = reader.options.answer(question) == "take"
    outcome = "taken" if is_taken else "left out"
    reader.warnings.append(f"sheet {sheet.name!r} {what}; what is hidden is {outcome}")
    if is_taken:
        return sheet
    shown = [
        (line, ["" if index in columns else cell for index, cell in enumerate(cells)])
        for line, cells in sheet.rows
        if not sheet.hidden and line not in sheet.hidden_rows
    ]
    return replace(sheet, rows=[row for row in shown if any(cell != "" for cell in row[1])])
