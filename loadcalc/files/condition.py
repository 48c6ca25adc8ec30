"""Reading and writing a condition, in its ship's axes."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, TypeVar

from loadcalc.files.folder import Folder
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, parse_toml, validated
from loadcalc.files.writing import write_whole
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

Entry = TypeVar("Entry")


def source_of(ship: Ship) -> Folder:
    """The context in which records count as this ship's booklet does."""
    return Folder(ship.folder, ship.axes)


def load_condition(path: str | Path, ship: Ship) -> Condition:
    """Read a condition and make sure that it fits the ship. Raises InputError."""
    return parse_condition(read_bytes(Path(path), LARGEST_TOML), ship, path)


def parse_condition(content: bytes, ship: Ship, file: object = "") -> Condition:
    given = parse_toml(content, file)
    if not given:
        raise InputError("is empty; a condition starts with format = 1", file=file)
    condition = validated(Condition, given, source_of(ship), file)
    try:
        condition = condition.changed(
            tanks=_as_the_ship_spells(condition.tanks, ship.tanks, "tanks"),
            holds=_as_the_ship_spells(condition.holds, ship.holds, "holds"),
        )
        weigh(ship, condition)
    except InputError as error:
        raise error.in_file(file) from None
    return condition


def condition_text(condition: Condition, ship: Ship) -> str:
    """As TOML, with a line for each tank and hold."""
    import tomlkit

    given = condition.model_dump(mode="json", context=source_of(ship), exclude_defaults=True)
    document: dict[str, Any] = {"format": condition.format, **given}
    for section in ("tanks", "holds"):
        for id_, keys in given.get(section, {}).items():
            document[section][id_] = entry = tomlkit.inline_table()
            entry.update(keys)
    return tomlkit.dumps(document)


def save_condition(condition: Condition, path: Path, ship: Ship) -> None:
    write_whole(path, condition_text(condition, ship).encode())


def _as_the_ship_spells(
    entries: Mapping[str, Entry], ids: Collection[str], section: str
) -> dict[str, Entry]:
    spellings, spelt = {id_.casefold(): id_ for id_ in ids}, {}
    for given, entry in entries.items():
        if (id_ := spellings.get(given.casefold(), given)) in spelt:
            raise InputError("is given twice; keep one", place=f"{section}.{given}")
        spelt[id_] = entry
    return spelt
