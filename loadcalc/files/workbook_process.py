"""The script behind `workbooks.py`: a workbook on standard input, its sheets as JSON on output."""

import contextlib
import io
import json
import sys

_MEMORY = 600_000_000


def _cell(value: object) -> str | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def main(most_rows: int, most_columns: int, most_cells: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, cells = [], 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        cells += sheet.height * sheet.width
        if sheet.height > most_rows or sheet.width > most_columns or cells > most_cells:
            raise MemoryError
        first = sheet.start[0] + 1 if sheet.start else 1
        rows = enumerate((list(map(_cell, row)) for row in sheet.to_python()), first)
        sheets.append((about.name, [(n, row) for n, row in rows if any(c != "" for c in row)]))
    sys.stdout.write(json.dumps(sheets))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
