"""The tables of which a ship has one: hydrostatics, cross curves, limits and the like."""

from dataclasses import replace
from itertools import pairwise

from loadcalc.booklet.importing.clean import CleanTable, clean_table
from loadcalc.booklet.importing.entries import ImportedRow, Values
from loadcalc.booklet.importing.headings import titled_member
from loadcalc.booklet.importing.kinds import KINDS, Kind
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.values import Reader
from loadcalc.model.strength import STATES

_STATE = Question("--state", "For which state are these limits?", STATES)
_MOMENT = Question("--moment-positive", "Which moment is positive?", ("hogging", "sagging"))
_SHEAR = Question(
    "--shear-positive",
    "Is shear positive where, aft of it, weight or buoyancy is the greater?",
    ("weight", "buoyancy"),
)
LIMITS_AS_OURS = {_MOMENT.flag: "hogging", _SHEAR.flag: "weight"}


def ship_table(
    file: str, kind: Kind, entries: list[ImportedRow], reader: Reader, density: float
) -> CleanTable:
    """`density` is that of the water for which her tables stand."""
    if kind.name == "cross-curves":
        _warn_of_a_graph(entries, reader)
    entries = [replace(e, values=_completed(e, kind, reader, density)) for e in entries]
    present = {name for entry in entries for name in entry.values}
    present |= {group[0] for group in kind.needs if present.isdisjoint(group)}
    if kind.name != "hydrostatics" and "draft" in present:
        present.discard("displacement")
    quantities = [q for q in kind.quantities if q.name in present - {"volume"} and q.column]
    return clean_table(file, quantities, entries, reader)


def _completed(entry: ImportedRow, kind: Kind, reader: Reader, density: float) -> Values:
    if kind.name == "limits":
        return _limits(entry, reader)
    values = dict(entry.values)
    if "volume" in entry:
        values.setdefault("displacement", entry["volume"] * density)
    if "half_area" in entry:
        values.setdefault("area", 2 * entry["half_area"])
    if "heel" in entry:
        values["heel"] = abs(entry["heel"])
        if abs(entry["heel"]) > 180:
            raise entry.error(f"{entry['heel']:g}° is not a heel angle; check the table's headers")
    return values


def _limits(entry: ImportedRow, reader: Reader) -> Values:
    """A booklet may give a limit as a size, without its sign."""
    if "hogging" in entry or "sagging" in entry:
        sagging, hogging = entry["sagging"], entry["hogging"]
    else:
        sagging, hogging = _pair(entry["bm_min"], entry["bm_max"], _MOMENT, reader)
    if "shear" in entry:
        low = high = entry["shear"]
    else:
        low, high = _pair(entry["sf_min"], entry["sf_max"], _SHEAR, reader)
    return {
        "state": _state(entry, reader),
        "x": entry["x"],
        **{
            "bm_min": -abs(sagging),
            "bm_max": abs(hogging),
            "sf_min": -abs(low),
            "sf_max": abs(high),
        },
    }


def _pair(low: float, high: float, question: Question, reader: Reader) -> tuple[float, float]:
    as_ours = abs(low) == abs(high) or reader.options.answer(question) == question.choices[0]
    return (low, high) if as_ours else (high, low)


def _state(entry: ImportedRow, reader: Reader) -> str:
    if "state" not in entry:
        return reader.options.answer(_STATE)
    if (member := titled_member(str(entry.values["state"]), KINDS["limits"])[0]) is None:
        raise entry.error(f"unknown state {entry.values['state']!r}; use {', '.join(STATES)}")
    return str(member.value)


def _warn_of_a_graph(entries: list[ImportedRow], reader: Reader) -> None:
    curves: dict[tuple[object, float], list[float]] = {}
    for entry in entries:
        key = entry["draft" if "draft" in entry else "displacement"]
        curves.setdefault((entry.values.get("trim"), entry["heel"]), []).append(key)
    points = [key for curve in curves.values() for key in curve]
    if len(set(points)) > 2 * max(map(len, curves.values())):
        back = sum(b < a for curve in curves.values() for a, b in pairwise(curve))
        reader.warnings.append(
            f"each heel has points of its own ({back} out of order, now sorted), as if read off a "
            "graph. Such KN can be wrong by several cm: compare it with the booklet's test "
            "conditions"
        )
