"""One checksum for a ship's data: the files she was read from, and her test conditions."""

import hashlib
from collections.abc import Mapping
from weakref import WeakKeyDictionary

from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship

TESTS_FOLDER = "tests"


@frozen
class ShipFiles:
    """`manifest` lists the checksums as `sha256sum` would, and `fingerprint` is its own."""

    contents: Mapping[str, bytes]
    checksums: Mapping[str, str]
    manifest: bytes
    fingerprint: str


_known: WeakKeyDictionary[Ship, ShipFiles] = WeakKeyDictionary()


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def short(digest: str) -> str:
    """As much of a checksum as people compare by eye."""
    return digest[:16]


def files_of(ship: Ship) -> ShipFiles:
    """Taken once for an open ship, so that it stays that of the data being calculated with."""
    if ship not in _known:
        contents = {**_test_files(ship), **ship.files}
        checksums = {name: checksum(contents[name]) for name in sorted(contents)}
        lines = "".join(f"{digest}  {name}\n" for name, digest in checksums.items())
        manifest = lines.encode(errors="surrogateescape")
        _known[ship] = ShipFiles(contents, checksums, manifest, checksum(manifest))
    return _known[ship]


def read_manifest(manifest: bytes) -> dict[str, str]:
    """Checksums by file name."""
    lines = manifest.decode(errors="surrogateescape").split("\n")
    return {name: digest for digest, _, name in (line.partition("  ") for line in lines if line)}


def _test_files(ship: Ship) -> dict[str, bytes]:
    return {
        f"{TESTS_FOLDER}/{path.name}": read_bytes(path, LARGEST_TOML)
        for path in (ship.folder / TESTS_FOLDER).glob("[!.]*.[tT][oO][mM][lL]")
    }
