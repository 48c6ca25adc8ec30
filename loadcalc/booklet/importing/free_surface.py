"""Free-surface moments in t·m, as m⁴. Each tank's stand for a density of its own."""

from dataclasses import replace
from statistics import median

from loadcalc.booklet.importing.entries import IN_TONNE_METRES, ImportedRow
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.values import Reader
from loadcalc.model.errors import InputError

_ASKED = "For which density, in t/m³, are the free-surface moments given?"
_FOR_ALL = Question("--density", _ASKED, (), or_number=True)
# A printed mass is rounded to this many tonnes, and a density to this share.
_ROUNDING, _AGREEMENT = 0.11, 0.01


def shown_density(entries: list[ImportedRow], reader: Reader) -> float | None:
    """Mass over volume, if the table has both. A row in which they disagree is named."""
    rows = [e for e in entries if "mass" in e and "volume" in e and e["volume"] > 0]
    rows = [e for e in rows if not (e.values.get("trim") or e.values.get("heel"))]
    if not rows:
        return None
    largest = sorted(rows, key=lambda entry: entry["volume"])[len(rows) // 2 :]
    density = median(entry["mass"] / entry["volume"] for entry in largest)
    off = [
        entry
        for entry in rows
        if abs(entry["mass"] - density * entry["volume"]) > _ROUNDING + _AGREEMENT * entry["mass"]
    ]
    if off:
        reader.warnings.append(
            f"{off[0].sheet.place(off[0].line)}: {off[0]['mass']:g} t do not fit "
            f"{off[0]['volume']:g} m³ at the table's density of {density:.3f} t/m³ "
            f"({len(off)} rows in all); check the volume against the booklet"
        )
    return round(density, 4) if 2 * len(off) < len(rows) and 0.3 <= density <= 3 else None


def in_metres(
    id_: str, entries: list[ImportedRow], stated: float | None, reader: Reader
) -> list[ImportedRow]:
    """`stated` is the density in the table's title."""
    shown = shown_density(entries, reader)
    if not any(name.endswith(IN_TONNE_METRES) for entry in entries for name in entry.values):
        return entries
    density = _density(id_, [own for own in (shown, stated) if own], reader)
    reader.understood[f"free-surface moments of {id_}", f"for {density:g} t/m³"] = None

    def converted(entry: ImportedRow) -> ImportedRow:
        values = dict(entry.values)
        for name in [name for name in values if name.endswith(IN_TONNE_METRES)]:
            values[name.removesuffix(IN_TONNE_METRES)] = float(values.pop(name)) / density
        return replace(entry, values=values)

    return [converted(entry) for entry in entries]


def _density(id_: str, in_file: list[float], reader: Reader) -> float:
    options = reader.options
    question = Question(f"--density {id_}=", _ASKED, (), or_number=True)
    if question.flag not in options.answers:
        is_given = _FOR_ALL.flag in options.answers or not in_file
        every = [*in_file, *([_positive(options.answer(_FOR_ALL))] if is_given else [])]
        if max(every) - min(every) <= _AGREEMENT * max(every):
            return every[-1]
        shown = " and ".join(f"{density:g}" for density in in_file)
        flag = f", but --density says {every[-1]:g}" * is_given
        question = replace(question, text=f"The table of {id_} shows {shown} t/m³{flag}. {_ASKED}")
    return _positive(options.answer(question))


def _positive(answer: str) -> float:
    if not 0.01 <= (number := float(answer)) <= 25:
        raise InputError(f"{number:g} is not a density; give it in t/m³", place=_FOR_ALL.flag)
    return number
