"""Opening a ship's folder."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from loadcalc.audit.inspection import findings
from loadcalc.files.folder import Folder
from loadcalc.files.toml import LARGEST_TOML, parse_toml, validated
from loadcalc.model.axes import Axes
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Deferred, Record
from loadcalc.model.ship import AxesChoice, Particulars, ShipData
from loadcalc.ship import Ship, build_ship

SHIP_FILE = "ship.toml"


class _Datum(Record):
    """What must be known before any position can be read."""

    particulars: Deferred[Particulars]
    axes: Deferred[AxesChoice] = AxesChoice()


def load_ship(folder: str | Path) -> Ship:
    """Read the ship whose `ship.toml` is in `folder`. Raises InputError."""
    source = ship_folder(folder)
    try:
        given, _ = read_ship_file(source)
        data = validated(ShipData, given, source)
        spaces = (*data.tank, *data.hold)
        for found in findings(source, data.particulars, data.hull, data.lightship, spaces):
            if found.dangerous:
                raise replace(
                    found, problem=f"{found.problem} (see `loadcalc ship audit`)"
                ).as_error()
        return build_ship(data, source.axes, source.path, source.files)
    except InputError as error:
        raise placed(error, source) from None


def ship_folder(folder: str | Path) -> Folder:
    """From the folder, or from its `ship.toml`."""
    path = Path(folder)
    return Folder(path.parent if path.name.lower() == SHIP_FILE else path, Axes())


def read_ship_file(source: Folder) -> tuple[dict[str, Any], Particulars]:
    """Its keys as they stand, and her particulars. Gives `source` her axes."""
    given = parse_toml(source.read(SHIP_FILE, LARGEST_TOML), SHIP_FILE)
    if not given:
        raise InputError("is empty; start one with `loadcalc ship new`", file=SHIP_FILE)
    sections = {key: value for key, value in given.items() if key.lower() in _Datum.model_fields}
    datum = validated(_Datum, sections, source)
    source.axes = _axes(datum)
    return given, datum.particulars


def placed(error: InputError, source: Folder) -> InputError:
    """With the whole path of its file, which is `ship.toml` unless it names another."""
    file = error.file or SHIP_FILE
    where = source.path / file if file.replace("\\", "/") in source.files else file
    return InputError(error.problem, file=where, place=error.place)


def _axes(datum: _Datum) -> Axes:
    axes = Axes(
        origin=datum.particulars.lpp / 2 if datum.axes.x_origin == "midship" else 0.0,
        x_sign=1.0 if datum.axes.x_positive == "forward" else -1.0,
        y_sign=1.0 if datum.axes.y_positive == "port" else -1.0,
        trim_sign=1.0 if datum.axes.trim_positive == "stern" else -1.0,
    )
    lettered = datum.particulars.lettered_frames.items()
    axes = replace(axes, lettered_frames=tuple((n.casefold(), axes.x_in(x)) for n, x in lettered))
    if (frames := datum.particulars.frames) is None:
        return axes
    pairs = zip(frames["frame"].tolist(), axes.x_in(frames["x_m"]).tolist(), strict=True)
    return replace(axes, frames=tuple(pairs))
