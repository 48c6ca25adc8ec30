"""Tables with a row for each quantity, turned to have a column for each."""

from dataclasses import dataclass, field, fields
from itertools import zip_longest

from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.quantities import TRIM
from loadcalc.booklet.importing.regions import ReadHeading, filled, row_text
from loadcalc.files.sheets import MOST_COLUMNS, Cell, Row, SourceSheet, cell_text, is_numeric
from loadcalc.model.frozen import frozen


@frozen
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
    blocks, titles, labels = list[_Block](), list[Row](), set[Cell]()
    for row in map(_without_its_number, sheet.rows):
        label, *rest = (row[1][index] for index in filled(row))
        if is_numeric(label) and rest:
            return [sheet]
        heading = read(cell_text(label)) if rest else None
        is_known = heading and (len(rest) > 1 or (blocks and heading.quantity is not TRIM))
        if not (is_known or (rest and label in labels) or sum(map(is_numeric, rest)) > 1):
            titles.append(row)
            continue
        if not blocks or (label in labels and heading):
            blocks.append(_Block(titles or (blocks[-1].titles if blocks else [])))
            labels = set()
        titles = []
        labels.add(label)
        blocks[-1].rows.append(row)
    if not blocks or not all(_is_turned(block, kind, read) for block in blocks):
        return [sheet]
    return [_sheet(sheet, block) for block in blocks]


def _without_its_number(row: Row) -> Row:
    """A grid copied from a design program has a number before each row's name."""
    first, *rest = filled(row)
    if len(rest) > 1 and is_numeric(row[1][first]) and not is_numeric(row[1][rest[0]]):
        return row[0], ["" if index == first else cell for index, cell in enumerate(row[1])]
    return row


def _is_turned(block: _Block, kind: Kind, read: ReadHeading) -> bool:
    """The draught or level must have a row of figures, and something known another."""
    if len(block.rows) > MOST_COLUMNS:
        return False
    with_figures = [row for row in block.rows if any(map(is_numeric, row[1]))]
    known = [h for row in with_figures if (h := read(cell_text(row[1][filled(row)[0]])))]
    keys = [h for h in known if h.quantity and not h.member and h.quantity.name in kind.needs[0]]
    if keys and keys[0].quantity in kind.members:
        # Under `Waterline`, rows that begin with `3 m` are waterlines, and not stations.
        known = [h for h in known if h.quantity or (h.member and h.member.quantity)]
    return bool(keys) and len(known) > 1


def _sheet(sheet: SourceSheet, block: _Block) -> SourceSheet:
    start = min(filled(row)[0] for row in block.rows)
    cells = [row[start:] for _, row in block.rows]
    columns = enumerate(map(list, zip_longest(*cells, fillvalue="")), start + 1)
    rows: list[Row] = [(0, [row_text(title)]) for title in block.titles]
    rows += [(number, column) for number, column in columns if any(c != "" for c in column)]
    own = {each.name: getattr(sheet, each.name) for each in fields(SourceSheet)}
    return TurnedSheet(**own | {"rows": rows, "separator": ""}, top=block.rows[0][0])
