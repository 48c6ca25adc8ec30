"""Opening a ship's folder."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from loadcalc.files.folder import Folder
from loadcalc.files.toml import LARGEST_TOML, parse_toml, validated
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Record
from loadcalc.model.ship import AxesChoice, Particulars, ShipData
from loadcalc.ship import Ship, build_ship

SHIP_FILE = "ship.toml"


class _Datum(Record):
    """What must be known before any position can be read."""

    particulars: Particulars
    axes: AxesChoice = AxesChoice()


def load_ship(folder: str | Path) -> Ship:
    """Read the ship whose `ship.toml` is in `folder`. Raises InputError."""
    path = Path(folder)
    if path.name == SHIP_FILE:
        path = path.parent
    source = Folder(path, Axes())
    try:
        given = parse_toml(source.read(SHIP_FILE, LARGEST_TOML), SHIP_FILE)
        source.axes = _axes(given, source)
        ship = build_ship(validated(ShipData, given, source), source.axes, path, source.files)
    except InputError as error:
        file = error.file or SHIP_FILE
        where = path / file if file in source.files else file
        raise InputError(error.problem, file=where, place=error.place) from None
    return ship


def _axes(given: dict[str, Any], source: Folder) -> Axes:
    sections = {key: value for key, value in given.items() if key.lower() in _Datum.model_fields}
    datum = validated(_Datum, sections, source)
    axes = Axes(
        origin=datum.particulars.lpp / 2 if datum.axes.x_origin == "midship" else 0.0,
        x_sign=1.0 if datum.axes.x_positive == "forward" else -1.0,
        y_sign=1.0 if datum.axes.y_positive == "port" else -1.0,
        trim_sign=1.0 if datum.axes.trim_positive == "stern" else -1.0,
    )
    if (frames := datum.particulars.frames) is None:
        return axes
    pairs = zip(frames["frame"].tolist(), axes.x_in(frames["x_m"]).tolist(), strict=True)
    return replace(axes, frames=tuple(pairs))
