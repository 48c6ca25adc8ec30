"""Where ships and conditions are found: the practice ships, and the user's own folder."""

import os
from pathlib import Path

from loadcalc.files.ship import SHIP_FILE
from loadcalc.model.config import config_folder
from loadcalc.model.errors import InputError, suggest
from loadcalc.ship import Ship


def data_folder() -> Path:
    """The user's data: `LOADCALC_HOME`, or the platform's usual place."""
    if home := os.environ.get("LOADCALC_HOME"):
        return Path(home)
    import platformdirs

    return platformdirs.user_data_path("loadcalc", appauthor=False)


def practice_ships() -> dict[str, Path]:
    files = sorted((config_folder() / "ships").glob(f"*/{SHIP_FILE}"))
    return {file.parent.name: file.parent for file in files}


def is_bundled(path: Path) -> bool:
    """Whether `path` came with the program, and so must not be written to."""
    return path.resolve().is_relative_to(config_folder())


def is_protected(path: Path, ship: Ship) -> bool:
    """Whether `path` is the program's or part of the ship's data, and so no place to save."""
    place, folder = path.resolve(), ship.folder.resolve()
    of_the_ship = {(folder / name).resolve() for name in (*ship.files, "seal.toml", "gauges.toml")}
    return is_bundled(path) or place in of_the_ship or place.parent == folder / "tests"


def find_ship(name: str | Path) -> Path:
    """A folder, or the name of a practice ship."""
    path, practice = Path(name), practice_ships()
    if os.path.lexists(path):
        return path
    if str(name) in practice:
        return practice[str(name)]
    hint = suggest(str(name), practice)
    raise InputError(f"no such folder, and no such practice ship; {hint}", file=name)


def own_conditions_folder(ship: Ship) -> Path:
    """Where a new condition of this ship is saved."""
    if is_bundled(ship.folder):
        return data_folder() / "practice" / ship.folder.resolve().name / "conditions"
    return ship.folder / "conditions"


def stored_conditions(ship: Ship) -> list[Path]:
    """Her own first, then the examples that came with her, then her test conditions."""
    places = [own_conditions_folder(ship), ship.folder / "conditions", ship.folder / "tests"]
    paths = (path for folder in dict.fromkeys(places) for path in sorted(folder.glob("*.toml")))
    return [path for path in paths if not path.name.endswith(".booklet.toml")]


def find_condition(name: str | Path, ship: Ship) -> Path:
    """A file, or the name of one of the ship's stored conditions."""
    path, stored = Path(name), {p.stem: p for p in reversed(stored_conditions(ship))}
    if os.path.lexists(path) or len(path.parts) > 1:
        return path
    if path.stem in stored:
        return stored[path.stem]
    hint = suggest(path.stem, sorted(stored)) if stored else "give its path"
    raise InputError(f"no such file, and no such stored condition; {hint}", file=name)
