"""Tables with a row for each quantity, turned to have a column for each."""

from dataclasses import dataclass, field, fields, replace
from itertools import pairwise, zip_longest

from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.regions import ReadHeading, filled, row_text
from loadcalc.booklet.importing.signs import convention_words
from loadcalc.booklet.importing.units import unit_named
from loadcalc.files.sheets import MOST_COLUMNS, Cell, Row, SourceSheet, cell_text, is_numeric


@dataclass(frozen=True)
class TurnedSheet(SourceSheet):
    """Its rows are the columns of the block that begins at row `top` of the file."""

    top: int = 0

    def place(self, line: int) -> str:
        return f"column {line} of the block at {super().place(self.top)}"


@dataclass
class _Block:
    titles: list[Row]
    rows: list[Row] = field(default_factory=list)


def turned(sheet: SourceSheet, kind: Kind, read: ReadHeading) -> list[SourceSheet]:
    """A sheet for each block of rows; or the sheet as it is, if it has the usual form."""
    labelled = []
    for row in sheet.rows:
        first, *rest = (row[1][index] for index in filled(row))
        if is_numeric(first) and rest:
            return [sheet]
        figures = sum(map(is_numeric, rest))
        labelled.append(figures > 1 or (len(rest) > 1 and bool(read(cell_text(first)))))
    blocks, titles, labels = list[_Block](), list[Row](), set[Cell]()
    for row, is_labelled in zip(sheet.rows, labelled, strict=True):
        if not is_labelled:
            titles.append(row)
            continue
        label = row[1][filled(row)[0]]
        if not blocks or (label in labels and read(cell_text(label))):
            blocks.append(_Block(titles or (blocks[-1].titles if blocks else [])))
            labels = set()
        titles = []
        labels.add(label)
        blocks[-1].rows.append(row)
    if not blocks or not all(_is_turned(block, kind, read) for block in blocks):
        return [sheet]
    return [_sheet(sheet, block) for block in blocks]


def _is_turned(block: _Block, kind: Kind, read: ReadHeading) -> bool:
    """The draught or level must have a row of figures, and something known another."""
    if len(block.rows) > MOST_COLUMNS:
        return False
    with_figures = [row for row in block.rows if any(map(is_numeric, row[1]))]
    known = [h for row in with_figures if (h := read(cell_text(row[1][filled(row)[0]])))]
    keys = [h for h in known if h.quantity and not h.member and h.quantity.name in kind.needs[0]]
    return bool(keys) and len(known) > 1


def _sheet(sheet: SourceSheet, block: _Block) -> SourceSheet:
    start = min(filled(row)[0] for row in block.rows)
    cells = [row[start:] for _, row in block.rows]
    columns = enumerate(map(list, zip_longest(*cells, fillvalue="")), start + 1)
    rows: list[Row] = [(0, [row_text(title)]) for title in block.titles]
    rows += [(number, column) for number, column in columns if any(c != "" for c in column)]
    own = {each.name: getattr(sheet, each.name) for each in fields(SourceSheet)}
    return TurnedSheet(**own | {"rows": rows, "separator": ""}, top=block.rows[0][0])


def with_corner_read(sheet: SourceSheet, kind: Kind, read: ReadHeading) -> SourceSheet:
    """Where two names stand one above the other in a corner, the upper is that of its own row."""
    rows = [*sheet.rows]
    for at, (upper, lower) in enumerate(pairwise(sheet.rows)):
        corner = filled(upper)[0]
        if filled(lower) != [corner] or is_numeric(upper[1][corner]):
            continue
        across, down = cell_text(upper[1][corner]), cell_text(lower[1][corner])
        first, second = read(across), None if unit_named(down) else read(down)
        if not (first and first.quantity and second and second.quantity) or first.member:
            continue
        is_member = first.quantity.name in {member.name for member in kind.members}
        values = [upper[1][index] for index in filled(upper)[1:]]
        if (
            values
            and is_member
            and second.quantity is not first.quantity
            and all(map(is_numeric, values))
        ):
            name, unit = first.quantity.name, first.unit or ""
            if unit == "frame":
                name, unit = "frame", ""
            stated = convention_words(first.stated)
            headers = [c if c == "" else f"{name} {cell_text(c)} {unit} {stated}" for c in upper[1]]
            rows[at] = (upper[0], [*headers[:corner], down, *headers[corner + 1 :]])
            rows[at + 1] = (lower[0], [])
    return replace(sheet, rows=[row for row in rows if row[1]])
