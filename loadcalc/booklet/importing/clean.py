"""Entries as a clean table, in the ship's own axes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadcalc.audit.finding import Finding
from loadcalc.audit.rows import table_findings
from loadcalc.booklet.importing.entries import ImportedRow
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.quantities import Quantity
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.saving import csv_bytes
from loadcalc.files.tables import read_table
from loadcalc.model.axes import Axes
from loadcalc.model.table import Columns

_DOUBLED = Question("--doubled", "Which of two rows that differ is correct?", ("first", "last"))
_KEYS = (
    "state",
    "temperature",
    "pressure",
    "outreach",
    "trim",
    "x",
    "frame",
    "x_aft",
    "sounding",
    "ullage",
    "draft",
    "heel",
)


@dataclass(frozen=True)
class CleanTable:
    content: bytes
    findings: list[Finding]


def clean_table(
    file: str, quantities: Sequence[Quantity], entries: list[ImportedRow], reader: Reader
) -> CleanTable:
    """Sorted, with equal rows merged. Errors stay in it, for the user to fix from the booklet."""
    names = [quantity.name for quantity in quantities]
    keys = [index for index, name in enumerate(names) if name in _keys(names)]
    rows = [(tuple(_cell(entry, q, reader.axes) for q in quantities), entry) for entry in entries]
    if "x_aft" not in names:
        rows = _merged(file, sorted(rows, key=lambda row: [row[0][k] for k in keys]), keys, reader)
    header = [quantity.column for quantity in quantities]
    content = csv_bytes(header, [cells for cells, _ in rows])
    texts = tuple(quantity.column for quantity in quantities if quantity.units is None)
    table = read_table(content, file, Columns(tuple(header), text=texts), reader.axes)
    sources = {f"line {line}": entry for line, (_, entry) in zip(table.lines, rows, strict=True)}
    findings = [
        replace(found, place=f"{found.place} (from {entry.sheet.place(entry.line)})")
        for found in table_findings(table, reader.axes)
        for entry in [sources[found.place]]
    ]
    return CleanTable(content, findings)


def _keys(names: list[str]) -> set[str]:
    keys = {*_KEYS} if "draft" in names else {*_KEYS, "displacement"}
    if "moment" in names:
        keys |= {"volume", "percent"}
    return keys - {"ullage" if "sounding" in names else "", "x" if "frame" in names else ""}


def _cell(entry: ImportedRow, quantity: Quantity, axes: Axes) -> float | str:
    if quantity.units is None:
        return " ".join(str(entry.values.get(quantity.name, "")).split())
    turn = {"x": axes.x_out, "y": axes.y, "trim": axes.trim}.get(quantity.axis or "", float)
    return round(turn(entry[quantity.name]), 6)


_Rows = list[tuple[tuple[float | str, ...], ImportedRow]]


def _merged(file: str, rows: _Rows, keys: list[int], reader: Reader) -> _Rows:
    kept: _Rows = []
    equal, chosen = 0, []
    for cells, entry in rows:
        if kept and kept[-1][0] == cells:
            equal += 1
        elif (
            kept
            and _DOUBLED.flag in reader.options.answers
            and all(kept[-1][0][key] == cells[key] for key in keys)
        ):
            if reader.options.answer(_DOUBLED) == "last":
                kept[-1], entry = (cells, entry), kept[-1][1]
            chosen.append(entry.sheet.place(entry.line))
        else:
            kept.append((cells, entry))
    if equal:
        reader.warnings.append(f"{file}: {equal} rows appeared twice, and are merged")
    if chosen:
        reader.warnings.append(
            f"{file}: repeated rows that differ are left out: {', '.join(chosen)}"
        )
    return kept
