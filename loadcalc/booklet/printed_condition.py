"""A booklet's printed condition, as the two files of a test in the ship's folder."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import tomlkit

from loadcalc.booklet.condition_import import ImportedList, import_list
from loadcalc.booklet.importing.options import OpenQuestions, Options
from loadcalc.booklet.importing.signs import answers_of
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.lists.hidden import shown_sheets
from loadcalc.booklet.printed_results import PrintedResults
from loadcalc.evaluation import evaluate
from loadcalc.files.sheets import LARGEST_TABLE, SourceSheet, read_sheets
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.result import Result
from loadcalc.ship import Ship

MOST_PRINTED_ROWS = 5000

_ROUNDING = 0.001  # of the displacement
_SAME_PLACE = 0.05  # m


@dataclass(frozen=True)
class PrintedCondition:
    """`values` is the text of the booklet's figures. `agrees` says that no mass is astray."""

    condition: Condition
    result: Result
    values: str
    agrees: bool
    summary: str
    understood: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]


def import_printed(
    ship: Ship, path: Path, name: str, state: Literal["sea", "harbour"], options: Options
) -> PrintedCondition:
    """Positions count as her `[axes]` say, unless the labels or `options` say otherwise."""
    ours = {flag: way for flag, way in answers_of(ship.axes).items() if "heel" not in flag}
    options.answers = ours | {"--tank-rows": "tanks"} | options.answers
    spaces = (*ship.data.tank, *ship.data.hold)
    options.ids = {f"{s.id} {s.name}": s.id for s in spaces if s.name} | dict(options.ids)
    reader = Reader(options, ship.axes, ship.data.particulars)
    printed, pages = PrintedResults(reader), options.answers.get("--pages", "")
    sheets = read_sheets(read_bytes(path, LARGEST_TABLE), str(path), pages)
    sheets = [sheet for sheet in sheets if not sheet.name or options.wants(sheet.name)]
    try:
        if sum(len(sheet.rows) for sheet in sheets) > MOST_PRINTED_ROWS:
            problem = f"has more than the limit of {MOST_PRINTED_ROWS} rows for one condition"
            raise InputError(f"{problem}; choose it with --pages or --only")
        weights = _read(ship, path, sheets, Condition(name=name, state=state), printed)
        result = evaluate(ship, weights.condition)
        values = _values(ship, printed, result)
    except InputError as error:
        raise error.in_file(path) from None
    if spaces and (names := [item.name for item in weights.condition.weight]):
        reader.warnings.append(
            f"loaded as plain weights, which test no tank or hold: {listed(names)}. If one is a "
            "tank or a hold, give --id 'NAME=ID'"
        )
    agrees, summary = _against_displacement(printed, result)
    source = f"{path.name}, pages {pages}" if pages else path.name
    return PrintedCondition(
        weights.condition,
        result,
        tomlkit.dumps({"format": 1, "source": source, **values}),
        agrees and weights.agrees,
        f"{weights.summary} {summary}",
        (*weights.understood, *reader.understood),
        tuple(dict.fromkeys((*weights.warnings, *reader.warnings))),
    )


def _read(
    ship: Ship, path: Path, sheets: list[SourceSheet], start: Condition, printed: PrintedResults
) -> ImportedList:
    """The results, and then the weights. The open questions of both are listed together."""
    reader, options = printed.reader, printed.reader.options
    with options.asking(str(path)):
        rest = [printed.take_from(sheet) for sheet in shown_sheets(sheets, reader)]
        printed.settle()
        if (density := printed.figures.pop("water_density", None)) is None:
            reader.warnings.append("no water density is printed, so she floats in sea water")
        else:
            keys = {"name": start.name, "state": start.state, "water_density": density}
            start = validated(Condition, keys, None)
        try:
            rest = [sheet for sheet in rest if sheet.rows]
            return import_list(ship, start, "weights", path, replace(options), None, rest)
        except OpenQuestions as asked:
            for question in asked.questions:
                options.answer(question)
            raise


def _against_displacement(printed: PrintedResults, result: Result) -> tuple[bool, str]:
    ours, stated = result.totals.displacement_t, printed.figures.get("displacement")
    text = f"With her lightship that is {figure(ours)} t"
    if stated is None and printed.left_out_masses:
        return False, (
            f"{text}, but {printed.left_out_masses[0]} could be a weight; move it into the list, "
            "or add the printed displacement."
        )
    if stated is None:
        return True, f"{text}; compare that with the booklet."
    if abs(ours - stated) <= max(_ROUNDING * stated, 0.051):
        return True, f"{text}, which agrees with the printed displacement."
    return False, (
        f"{text}, but the printed displacement is {figure(stated)} t; look for a missing row, "
        "and check her lightship."
    )


def _values(ship: Ship, printed: PrintedResults, result: Result) -> dict[str, Any]:
    """As the ship's own files count."""
    out = dict.fromkeys(("x", "lcg", "lcb", "lcf"), ship.axes.x_out) | {"tcg": ship.axes.y}

    def written(figures: dict[str, float]) -> dict[str, float]:
        return {key: round(out.get(key, float)(value), 5) + 0.0 for key, value in figures.items()}

    values: dict[str, Any] = written(printed.figures)
    if printed.gz:
        values["gz"] = [[round(heel, 3), round(gz, 5)] for heel, gz in sorted(printed.gz.items())]
    points = [point.x_m for point in result.strength.points] if result.strength else None
    for place, loads in printed.loads:
        if points is None or any(abs(x - loads["x"]) <= _SAME_PLACE for x in points):
            values.setdefault("strength", []).append(written(loads))
        else:
            printed.reader.warnings.append(
                f"{place} is left out: {ship.axes.place(loads['x'])} is not a read-out point; add "
                "it to read_out in [strength], and import again"
            )
    if not values:
        raise InputError(
            "has no results that the self-test compares; give rows such as `Draught aft, 7.75, m` "
            "and `GM corrected, 1.20, m`, or bring a plain list in with `loadcalc condition import`"
        )
    return values
