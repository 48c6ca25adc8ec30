"""A gas tank's corrections for the temperature and pressure of its cargo."""

from dataclasses import replace

from loadcalc.booklet.importing.capacities import APPLIED, CORRECTED_LEVEL, LEVEL_CORRECTION
from loadcalc.booklet.importing.clean import CleanTable, clean_table
from loadcalc.booklet.importing.entries import ImportedRow
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.quantities import SOUNDING
from loadcalc.booklet.importing.values import Reader


def gauge_table(
    file: str, kind: Kind, entries: list[ImportedRow], top: float | None, reader: Reader
) -> CleanTable:
    """`top` is the tank's ullage reference. A correction is stored as added to the sounding."""
    by = kind.by_name[kind.needs[1][0]]
    if "factor" in kind.by_name:
        for entry in entries:
            if abs(entry["factor"] - 1) >= 0.05:
                raise entry.error("its factor must lie near 1, such as 0.9978; correct it")
        return clean_table(file, [by, kind.by_name["factor"]], entries, reader)
    levels = [name for name in ("sounding", "ullage") if any(name in e for e in entries)]
    level = levels[0] if len(levels) == 1 else reader.options.answer(CORRECTED_LEVEL)
    is_added = reader.options.answer(APPLIED) == "added"
    applied = f"{'added to' if is_added else 'taken off'} the {level}"
    reader.understood[f"{by.name} correction", applied] = None
    sign = 1 if is_added == (level == "sounding") else -1
    rows = []
    for entry in entries:
        values = {**entry.values, "level_correction": sign * entry["level_correction"]}
        if abs(entry["level_correction"]) >= 1:
            raise entry.error("its correction is 1 m or more; check the unit")
        if levels == ["ullage"]:
            if top is None:
                raise entry.error("uses ullages; add the tank's ullage_reference to ship.toml")
            values["sounding"] = top - entry["ullage"]
        rows.append(replace(entry, values=values))
    return clean_table(file, [by, *[SOUNDING] * bool(levels), LEVEL_CORRECTION], rows, reader)
