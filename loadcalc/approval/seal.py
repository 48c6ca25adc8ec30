"""The seal: who approved a ship's data, and whether it is still what they approved."""

import os
import re
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import AwareDatetime

from loadcalc.files.fingerprint import checksum, files_of
from loadcalc.files.library import is_bundled, own_conditions_folder
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, parse_toml, validated
from loadcalc.files.writing import write_whole
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Name, Record, Text
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship

SEAL_FILE = "seal.toml"
_NAMED_FILES = 4


class Seal(Record):
    format: Literal[1] = 1
    fingerprint: str
    approved_by: Name
    approved_on: date
    reference: Text = ""
    sealed_at: AwareDatetime
    files: dict[str, str]

    @property
    def approval(self) -> str:
        reference = f" ({self.reference})" if self.reference else ""
        return f"approved by {self.approved_by} on {self.approved_on}{reference}"


@frozen
class SealState:
    """`changed_files` are those altered, added or removed since the seal."""

    state: Literal["sealed", "unsealed", "changed", "unreadable"]
    words: str
    changed_files: tuple[str, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        return () if self.state == "sealed" else (self.words,)


def seal_path(ship: Ship) -> Path:
    """A practice ship's own folder is never written to."""
    folder = own_conditions_folder(ship).parent if is_bundled(ship.folder) else ship.folder
    return folder / SEAL_FILE


def write_seal(ship: Ship, seal: Seal) -> None:
    import tomlkit

    heading = "# Written by `loadcalc ship seal`. Do not edit.\n"
    write_whole(seal_path(ship), (heading + tomlkit.dumps(seal.model_dump())).encode())


def seal_state(ship: Ship) -> SealState:
    path, files = seal_path(ship), files_of(ship)
    if not os.path.lexists(path):
        return SealState("unsealed", "Ship data NOT SEALED: nobody is recorded as approving it")
    try:
        seal = validated(Seal, parse_toml(read_bytes(path, LARGEST_TOML), path), None, path)
    except InputError:
        return SealState("unreadable", f"Ship data NOT SEALED: {SEAL_FILE} is damaged; seal again")
    if (seal.fingerprint, seal.files) == (files.fingerprint, files.checksums):
        return SealState("sealed", f"Ship data sealed, {seal.approval}")
    names = sorted({*seal.files, *files.checksums})
    changed = [n for n in names if seal.files.get(n) != files.checksums.get(n)] or [SEAL_FILE]
    more = f" and {len(changed) - _NAMED_FILES} more" if len(changed) > _NAMED_FILES else ""
    listed = ", ".join(changed[:_NAMED_FILES]) + more
    words = f"Ship data CHANGED since its approval of {seal.approved_on}: {listed}"
    if all(_only_line_ends(files.contents.get(name), seal.files.get(name)) for name in changed):
        words += ". Only the line endings differ; copy the files again unchanged, or seal again"
    return SealState("changed", words, tuple(changed))


def _only_line_ends(content: bytes | None, sealed: str | None) -> bool:
    """Git, mail and file transfer programs change them between Windows and other systems."""
    if content is None:
        return False
    plain = re.sub(rb"\r*\n|\r", b"\n", content)
    return any(checksum(plain.replace(b"\n", end)) == sealed for end in (b"\n", b"\r\n", b"\r"))
