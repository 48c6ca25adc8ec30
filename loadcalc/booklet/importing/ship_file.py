"""Entering imported tables in `ship.toml`, with its comments and layout kept."""

from collections.abc import Iterator, MutableMapping
from typing import Any

import tomlkit
from tomlkit.items import Table

from loadcalc.files.folder import Folder
from loadcalc.files.ship import SHIP_FILE
from loadcalc.files.toml import toml_text
from loadcalc.model.errors import InputError

Section = MutableMapping[str, Any]


class ShipFile:
    """A key that has a value keeps it, unless `force` is given."""

    def __init__(self, source: Folder, force: bool) -> None:
        self._document = tomlkit.parse(toml_text(source.files[SHIP_FILE], SHIP_FILE))
        self._before, self._force = self._document.as_string(), force

    @property
    def content(self) -> bytes | None:
        """None if nothing has changed."""
        text = self._document.as_string()
        return None if text == self._before else text.encode()

    def section(self, name: str) -> Section:
        """One that is not there yet is empty, and is entered when it gets a key."""
        found = value_of(self._document, name)
        if found is not None and not isinstance(found, MutableMapping):
            raise InputError(f"must be a section: [{name}]", file=SHIP_FILE, place=name)
        return {} if found is None else found

    def set(self, name: str, key: str, value: object) -> None:
        if value_of(self._document, name) is None:
            self._document[name] = tomlkit.table()
        self.enter(self.section(name), key, value)

    def enter(self, section: Section, key: str, value: object) -> None:
        if (there := value_of(section, key)) is not None and there != value:
            self.remove(section, key)
        if value_of(section, key) is None:
            section[key] = value

    def remove(self, section: Section, *keys: str) -> None:
        for key in [key for key in section if key.lower() in keys]:
            if not self._force:
                owner = value_of(section, "id")
                problem = "would have to be replaced or removed; give --force if you mean that"
                raise InputError(problem, file=SHIP_FILE, place=f"{owner}.{key}" if owner else key)
            del section[key]

    def spaces(self) -> Iterator[tuple[str, str, Section]]:
        """Each one's kind of entry, its id, and the entry."""
        for name in ("tank", "hold"):
            yield from ((name, id_, entry) for id_, entry in self.entries(name))

    def entries(self, name: str) -> list[tuple[str, Section]]:
        """Those under `[[name]]`, each with its id."""
        entries = value_of(self._document, name) or []
        if not isinstance(entries, list) or not all(isinstance(e, dict) for e in entries):
            raise InputError(f"must be entries under [[{name}]]", file=SHIP_FILE, place=name)
        return [(str(value_of(entry, "id")), entry) for entry in entries]

    def add_space(self, name: str, id_: str) -> Section:
        if value_of(self._document, name) is None:
            self._document[name] = tomlkit.aot()
        entries = value_of(self._document, name)
        entries.append({"id": id_})
        if isinstance(entries[-1], Table):
            entries[-1].trivia.indent = "\n"
        entry: Section = entries[-1]
        return entry


def value_of(section: Section, key: str) -> Any:
    """In any letter case, as the ship's file is read."""
    return next((section[own] for own in section if own.lower() == key), None)
