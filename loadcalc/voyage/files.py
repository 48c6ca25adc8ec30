"""Reading and writing a voyage: in a file of its own, or within the condition at its start."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from loadcalc.files.condition import load_condition, save_condition, source_of
from loadcalc.files.library import find_condition, is_bundled, own_conditions_folder
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, parse_toml, validated
from loadcalc.files.writing import write_whole
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.voyage import Voyage, VoyageFile
from loadcalc.ship import Ship
from loadcalc.voyage.itinerary import calls_of, voyage_of


@dataclass(frozen=True)
class OpenVoyage:
    """`condition` holds the voyage. `start` is the file that a voyage's own file names."""

    condition: Condition
    path: Path
    start: Path | None


def stored_voyages(ship: Ship) -> dict[str, Path]:
    folders = ship.folder / "voyages", own_conditions_folder(ship).parent / "voyages"
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def find_voyage(name: str | Path, ship: Ship) -> Path:
    """A file, or the name of one of the ship's stored voyages or conditions."""
    path, stored = Path(name), stored_voyages(ship)
    if not os.path.lexists(path) and len(path.parts) == 1 and path.stem in stored:
        return stored[path.stem]
    try:
        return find_condition(name, ship)
    except InputError:
        hint = suggest(path.stem, stored) if stored else "give its path"
        raise InputError(f"no such file, and no such stored voyage; {hint}", file=name) from None


def open_voyage(path: Path, ship: Ship) -> OpenVoyage:
    """Raises InputError if the voyage does not fit the ship, or cannot be sailed as written."""
    given = parse_toml(read_bytes(path, LARGEST_TOML), path)
    keys = {key.strip().casefold() for key in given}
    if keys & {"voyage_plan", "tanks", "holds"} and "start" not in keys:
        opened = OpenVoyage(load_condition(path, ship), path, None)
    else:
        written = validated(VoyageFile, given, source_of(ship), path)
        start = _find_start(written.start, path, ship)
        voyage = Voyage.model_construct(**{k: getattr(written, k) for k in Voyage.model_fields})
        condition = load_condition(start, ship)
        named = condition.changed(voyage_plan=voyage, voyage=voyage.name or condition.voyage)
        opened = OpenVoyage(named, path, start)
    try:
        calls_of(ship, opened.condition)
    except InputError as error:
        raise error.in_file(path) from None
    return opened


def load_voyage(path: str | Path, ship: Ship) -> Condition:
    """The condition that the voyage starts from, with the voyage as its `voyage_plan`."""
    return open_voyage(Path(path), ship).condition


def save_voyage(condition: Condition, start: Path | None, path: Path, ship: Ship) -> None:
    """With `start` as a voyage's own file, which names that condition; else as a condition."""
    import tomlkit

    if start is None:
        save_condition(condition, path, ship)
        return
    given = voyage_of(condition).model_dump(
        mode="json", context=source_of(ship), exclude_defaults=True
    )
    document: dict[str, Any] = {"format": 1, "start": _name_of(start, path, ship), **given}
    for entry in (*document["port"], *document.get("parcel", ())):
        for key in {"burn", "stow", "place", "bunkers"} & entry.keys():
            inline = tomlkit.inline_table()
            inline.update(entry[key])
            entry[key] = inline
    write_whole(path, tomlkit.dumps(document).encode())


def _find_start(name: str, voyage: Path, ship: Ship) -> Path:
    for beside in (voyage.parent / name, voyage.parent / f"{name}.toml"):
        if os.path.lexists(beside) and beside.is_file() and beside.resolve() != voyage.resolve():
            return beside
    try:
        # With a made-up ending, so that a file in the working folder is not taken for it.
        if len(Path(name).parts) == 1:
            return find_condition(f"{name.removesuffix('.toml')}.stored", ship)
        hint = "correct its path"
    except InputError as error:
        hint = error.problem.rpartition("; ")[2]
    problem = f"{name} is neither beside this file nor a stored condition; {hint}"
    raise InputError(problem, file=voyage, place="start")


def _name_of(start: Path, voyage: Path, ship: Ship) -> str:
    """A practice ship's condition goes by its name, since the program's folder may move."""
    if is_bundled(start) and _find_start(start.name, voyage, ship) == start:
        return start.name
    try:
        return Path(os.path.relpath(start.resolve(), voyage.resolve().parent)).as_posix()
    except ValueError:
        return start.resolve().as_posix()
