"""Frames with a letter, such as `A` or `12a`. A ship's frame table holds numbers only."""

import re

import tomlkit

from loadcalc.booklet.importing.layout import Layout
from loadcalc.booklet.importing.regions import Region, cell_at
from loadcalc.booklet.importing.ship_file import ShipFile
from loadcalc.booklet.importing.values import Reader, frame_name, listed
from loadcalc.files.sheets import cell_text, is_numeric

_LETTERED = re.compile(r"-?\d* ?[^\W\d_]{1,2}\d{0,2}")


def take_lettered_frames(region: Region, layout: Layout, reader: Reader) -> None:
    """Moves them out of the region and into `reader.lettered_frames`."""
    number, position = (
        next(column for column in layout.columns if column.quantity.name == name)
        for name in ("frame", "x")
    )
    lettered, numbered = {}, []
    for row in region.rows:
        name = frame_name(cell_text(cell_at(row, number.index)))
        if _LETTERED.fullmatch(name):
            lettered[name] = row
            continue
        if is_numeric(name) and isinstance(row[1][number.index], str):
            row[1][number.index] = name
        numbered.append(row)
    if not lettered:
        return
    own = Region(region.sheet, region.titles, region.headers, [*lettered.values()])
    for name, x in zip(lettered, reader.column(own, position)[1], strict=True):
        if x is not None:
            reader.lettered_frames[name] = float(x)
    region.rows = numbered
    names = listed([name.upper() for name in lettered])
    reader.understood[f"frames {names}", "lettered_frames in [particulars]"] = None


def enter_lettered_frames(ship_file: ShipFile, reader: Reader) -> None:
    """They take the place of those that an earlier frame table had."""
    ship_file.remove(ship_file.section("particulars"), "lettered_frames")
    if frames := reader.lettered_frames:
        table = tomlkit.inline_table()
        table.update({name: round(reader.axes.x_out(x), 6) for name, x in frames.items()})
        ship_file.set("particulars", "lettered_frames", table)
