"""A tank's or hold's capacity table, and its corrections for trim and heel."""

from dataclasses import replace

import numpy as np

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.clean import CleanTable, clean_table
from loadcalc.booklet.importing.entries import ImportedRow
from loadcalc.booklet.importing.kinds import KINDS
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.quantities import Quantity
from loadcalc.booklet.importing.values import Reader

LEVEL_CORRECTION = Quantity("level_correction", "level_correction_m", units.LENGTH, "")
_QUANTITIES = KINDS["tanks"].by_name | {
    "volume_correction": Quantity("volume_correction", "volume_correction_m3", units.VOLUME, ""),
    "level_correction": LEVEL_CORRECTION,
}
_LEVELS = ("sounding", "ullage")
_CENTRES = ("lcg", "tcg", "vcg", "it")
APPLIED = Question("--correction", "Is a correction added or subtracted?", ("added", "subtracted"))
CORRECTED_LEVEL = Question("--correction-to", "Which level does a correction apply to?", _LEVELS)
# A drop up to this share of the capacity is the noise of the yard's program.
_MAX_DROP = 0.005


def space_tables(
    files: dict[str, str], entries: list[ImportedRow], reader: Reader
) -> dict[str, CleanTable]:
    """By their keys in ship.toml, for which `files` has the names."""
    for entry in entries:
        corrects = "volume_correction" in entry or "level_correction" in entry
        if corrects and "trim" not in entry and "heel" not in entry:
            raise entry.error("has a correction, but no trim or heel; add it")
        if not corrects and "volume" not in entry:
            raise entry.error("has no volume or correction; fill it in, or remove the row")
    level = [
        e for e in entries if "volume" in e and not (e.values.get("trim") or e.values.get("heel"))
    ]
    tables = {}
    if level:
        tables["table"] = _capacity(files["table"], level, reader)
    for by, other in (("trim", "heel"), ("heel", "trim")):
        own = [entry for entry in entries if by in entry]
        if crossed := next((e for e in own if e[by] and e.values.get(other)), None):
            raise crossed.error("is for both a trim and a heel; give a table for each")
        own = [entry for entry in own if not entry.values.get(other)]
        if any(entry[by] for entry in own):
            key = f"{by}_correction"
            tables[key] = _corrections(files[key], by, own, level, reader)
    if not tables:
        raise entries[0].error("has corrections for even keel only; add the other trims")
    return tables


def _levels(entries: list[ImportedRow]) -> list[str]:
    return [name for name in _LEVELS if any(name in entry for entry in entries)] or ["sounding"]


def _height(entry: ImportedRow, level: str) -> float:
    return entry[level] if level == "sounding" else -entry[level]


def _capacity(file: str, entries: list[ImportedRow], reader: Reader) -> CleanTable:
    levels = _levels(entries)
    entries = [replace(entry, values=dict(entry.values)) for entry in entries]
    entries.sort(key=lambda entry: _height(entry, levels[0]))
    if max(entry["volume"] for entry in entries) <= 0:
        raise entries[-1].error(
            "holds no volume; check its columns against the booklet. Only if they are "
            "corrections, give --wide corrections"
        )
    centres = [name for name in _CENTRES if any(name in entry for entry in entries)]
    _fill_gaps(file, entries, centres, reader)
    _flatten_drops(file, entries, reader)
    quantities = [_QUANTITIES[name] for name in (*levels, "volume", *centres)]
    return clean_table(file, quantities, entries, reader)


def _fill_gaps(file: str, entries: list[ImportedRow], names: list[str], reader: Reader) -> None:
    """Between two rows a table is read on a straight line anyway. Nothing is made up beyond."""
    gaps = set()
    for name in names:
        known = [entry for entry in entries if name in entry and entry["volume"] > 0]
        volumes, values = [e["volume"] for e in known], [e[name] for e in known]
        for entry in entries:
            if name in entry or not known:
                continue
            if entry["volume"] == 0 or volumes[0] <= entry["volume"] <= volumes[-1]:
                entry.values[name] = round(float(np.interp(entry["volume"], volumes, values)), 3)
                gaps |= {entry.line} if entry["volume"] else set()
    if gaps:
        reader.warnings.append(
            f"{file}: {len(gaps)} rows from {entries[0].sheet.place(min(gaps))} have blank "
            "centres or inertia, which are interpolated"
        )


def _flatten_drops(file: str, entries: list[ImportedRow], reader: Reader) -> None:
    volumes = np.array([entry["volume"] for entry in entries])
    highest = np.maximum.accumulate(volumes)
    drops = highest - volumes
    if drops.any() and (drops <= np.minimum(_MAX_DROP * volumes[-1], 0.02 * highest)).all():
        for entry, volume in zip(entries, highest.tolist(), strict=True):
            entry.values["volume"] = volume
        _warn_of_drop(file, entries[drops.argmax()], drops.max(), "it is kept level there", reader)


def _warn_of_drop(file: str, entry: ImportedRow, drop: float, outcome: str, reader: Reader) -> None:
    reader.warnings.append(
        f"{file}: the volume drops by up to {drop:.3g} m³ as the level rises "
        f"({entry.sheet.place(entry.line)}); {outcome}"
    )


def _corrections(
    file: str, by: str, entries: list[ImportedRow], upright: list[ImportedRow], reader: Reader
) -> CleanTable:
    """Volumes for each trim or heel become what they differ from the upright ones."""
    levels = _levels(entries)
    name = (
        "level_correction" if any("level_correction" in e for e in entries) else "volume_correction"
    )
    level = levels[0]
    if name == "level_correction" and len(levels) > 1:
        level = reader.options.answer(CORRECTED_LEVEL)
    if given := [entry for entry in entries if name in entry]:
        sign = 1 if reader.options.answer(APPLIED) == "added" else -1
        what = "volume" if name == "volume_correction" else level
        reader.understood[
            f"{by} correction", f"{'added to' if sign > 0 else 'taken off'} the {what}"
        ] = None
        values = [sign * entry[name] for entry in given]
    else:
        given = [entry for entry in entries if "volume" in entry]
        values = _differences(file, by, given, upright, level, reader)
    rows = [
        replace(entry, values={by: entry[by], level: entry[level], name: value})
        for entry, value in zip(given, values, strict=True)
    ]
    return clean_table(file, [_QUANTITIES[each] for each in (by, level, name)], rows, reader)


def _differences(
    file: str,
    by: str,
    entries: list[ImportedRow],
    upright: list[ImportedRow],
    level: str,
    reader: Reader,
) -> list[float]:
    if not upright:
        raise entries[0].error(f"has volumes for each {by}, but none for 0; add that column")
    heights, volumes = np.array(sorted((_height(e, level), e["volume"]) for e in upright)).T
    own = np.array([(entry[by], _height(entry, level), entry["volume"]) for entry in entries])
    order = np.lexsort((own[:, 1], own[:, 0]))
    drops = -np.diff(own[order, 2]) * (np.diff(own[order, 0]) == 0) * (own[order[1:], 0] != 0)
    if drops.max(initial=0) > 0:
        outcome = f"that is at a {by}, and is kept as printed"
        _warn_of_drop(file, entries[order[drops.argmax() + 1]], drops.max(), outcome, reader)
    exact = own[:, 2] - np.interp(own[:, 1], heights, volumes)
    return [float(value) for value in np.where(own[:, 0] == 0, 0.0, exact)]
