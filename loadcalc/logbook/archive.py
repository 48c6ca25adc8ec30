"""Getting an entry's ship and condition back out of the logbook."""

import tempfile
from pathlib import Path

from loadcalc.files.condition import parse_condition
from loadcalc.files.fingerprint import read_manifest
from loadcalc.files.ship import load_ship
from loadcalc.files.writing import write_whole
from loadcalc.logbook.entry import CONDITION_KINDS, Entry
from loadcalc.logbook.store import Logbook
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship


def condition_entry(book: Logbook, number: int) -> Entry:
    """The entry that holds the condition; for a signature, the one that was signed."""
    entry = book.entry(number)
    if entry.kind == "signature" and entry.about:
        entry = book.entry(entry.about)
    if entry.kind not in CONDITION_KINDS:
        problem = f"holds no condition, because its kind is {entry.kind}; choose another"
        raise InputError(problem, place=f"entry {number}")
    return entry


def logged_condition(book: Logbook, entry: Entry, ship: Ship) -> Condition:
    return parse_condition(book.content(entry.inputs), ship, f"entry {entry.number}")


def unpack_ship(book: Logbook, fingerprint: str, folder: Path) -> list[Path]:
    """Write the ship's files as they were."""
    paths = []
    for name, digest in read_manifest(book.content(fingerprint)).items():
        path = folder / name
        if not path.resolve().is_relative_to(folder.resolve()):
            problem = f"its ship data names {name}, which is not within a ship's folder"
            raise InputError(f"{problem}; give today's folder instead", file=book.path)
        write_whole(path, book.content(digest))
        paths.append(path)
    return paths


def logged_ship(book: Logbook, entry: Entry) -> Ship:
    """The ship as she was at this entry, whatever has become of her files."""
    with tempfile.TemporaryDirectory() as folder:
        unpack_ship(book, entry.fingerprint, Path(folder))
        try:
            return load_ship(folder)
        except InputError as error:
            file = f"ship data of entry {entry.number}{error.file.removeprefix(folder)}"
            raise InputError(error.problem, file=file, place=error.place) from None
