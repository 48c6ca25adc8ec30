"""Totals among the rows of a lightship's distribution, known by their words or their sum."""

from loadcalc.booklet.importing.entries import ImportedRow, Part
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader

_AGREEMENT = 0.001


def without_totals(parts: list[Part], reader: Reader) -> list[ImportedRow]:
    """Raises InputError for a row called a total that the rows do not add up to."""
    weights: list[ImportedRow] = []
    sums = [0.0]
    group = 0  # where the rows since the last total begin
    everything = sum(e["mass"] for part in parts for e in part.entries if "mass" in e)
    for part in parts:
        called = {total.line for total in part.totals}
        for row in sorted((*part.entries, *part.totals), key=lambda row: row.line):
            if row.line in called and "mass" not in row:
                continue
            mass, least = row["mass"], 1 if row.line in called else 2
            starts = [s for s in (group, 0) if len(weights) - s >= least]
            summed = next((weights[s:] for s in starts if _agree(sums[-1] - sums[s], mass)), None)
            if row.line in called and not summed and not _agree(everything, mass):
                raise row.error(
                    f"its total of {mass:g} t is not the {sums[-1] - sums[group]:g} t that the "
                    "rows above it add up to; check them against the booklet"
                )
            if row.line in called or (summed and _is_total(row, summed, reader)):
                place = row.sheet.place(row.line)
                reader.understood[place, f"a total of {mass:g} t, which the rows add up to"] = None
                group = len(weights)
            else:
                weights.append(row)
                sums.append(sums[-1] + mass)
    return weights


def _agree(one: float, other: float) -> bool:
    return abs(one - other) <= max(_AGREEMENT * abs(other), 0.051)


def _is_total(row: ImportedRow, summed: list[ImportedRow], reader: Reader) -> bool:
    """A weight may equal the sum of those before it by chance, but then it lies elsewhere."""
    if "x_aft" not in row and "x_fwd" not in row:
        return True
    ends = [each[key] for each in summed for key in ("x_aft", "x_fwd")]
    own = sorted((row["x_aft"], row["x_fwd"]))
    if own[0] > min(ends) + 0.01 or own[1] < max(ends) - 0.01:
        return False
    text = f"{row.sheet.place(row.line)} has the sum of the masses above it. What is it?"
    shown = preview([each for each in row.sheet.rows if each[0] == row.line])
    question = Question(f"--row {row.line}=", text, ("total", "weight"), preview=shown)
    return reader.options.answer(question) == "total"
