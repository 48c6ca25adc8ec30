"""One file, brought into a ship's folder."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from loadcalc.audit.finding import Finding
from loadcalc.booklet.importing.clean import CleanTable
from loadcalc.booklet.importing.entries import read_parts
from loadcalc.booklet.importing.hulls import mesh_hull
from loadcalc.booklet.importing.kinds import KINDS, Kind
from loadcalc.booklet.importing.offsets import offsets_hull
from loadcalc.booklet.importing.options import Options
from loadcalc.booklet.importing.ship_file import ShipFile, value_of
from loadcalc.booklet.importing.ship_tables import LIMITS_AS_OURS, ship_table
from loadcalc.booklet.importing.signs import answers_of
from loadcalc.booklet.importing.spaces import Spaces
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.saving import write_files
from loadcalc.files.folder import Folder
from loadcalc.files.meshes import stl_bytes
from loadcalc.files.ship import SHIP_FILE, placed, read_ship_file, ship_folder
from loadcalc.model.constants import SEA_WATER, Floats
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.numbers import parse_number

_HULL_TABLES = ("hydrostatics", "cross_curves", "bonjean", "flooding_angles", "deck_angles")


@dataclass
class Import:
    """What a file was understood to say, and the files that it makes. Nothing is written yet."""

    folder: Folder
    force: bool
    understood: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    ship_file: bytes | None = None

    def save(self) -> None:
        def named(files: dict[str, bytes]) -> dict[str, bytes]:
            found = ((self.folder.locate(name), content) for name, content in files.items())
            return {str(path.relative_to(self.folder.path)): content for path, content in found}

        write_files(self.folder.path, named(self.files), self.force)
        if self.ship_file:
            write_files(self.folder.path, named({SHIP_FILE: self.ship_file}), force=True)


def import_file(
    folder: Path,
    what: str,
    path: Path,
    options: Options,
    as_ship: bool = False,
    force: bool = False,
) -> Import:
    """`what` is a kind of table, or `hull`. With `as_ship` the file counts as her `[axes]` say."""
    what = what.lower().replace("_", "-")
    if what not in (known := ("hull", *KINDS)):
        raise InputError(f"there is no kind of table {what!r}; {suggest(what, known)}")
    source = ship_folder(folder)
    try:
        _, size = read_ship_file(source)
    except InputError as error:
        raise placed(error, source) from None
    if as_ship:
        options.answers = answers_of(source.axes) | LIMITS_AS_OURS | options.answers
    reader, ship_file = Reader(options, source.axes, size), ShipFile(source, force)
    done = Import(source, force)
    try:
        with options.asking(str(path)):
            if what == "hull":
                done.files = _enter_hull(mesh_hull(path, reader), ship_file, reader)
            elif what == "offsets":
                done.files = _enter_hull(offsets_hull(path, reader), ship_file, reader)
            else:
                _enter_table(KINDS[what], path, ship_file, reader, done)
    except InputError as error:
        raise placed(error.in_file(path), source) from None
    if any(source.locate(name).resolve() == path.resolve() for name in done.files):
        raise InputError("would be overwritten by its own import; rename it first", file=path)
    done.understood, done.warnings = list(reader.understood), list(dict.fromkeys(reader.warnings))
    done.ship_file = ship_file.content
    return done


def _enter_table(kind: Kind, path: Path, ship_file: ShipFile, reader: Reader, done: Import) -> None:
    if kind.name == "cross-curves":
        # KN is the same to either side, so the sign of a heel is no question.
        reader.options.answers.setdefault("--heel-positive", "starboard")
    parts = read_parts(path, kind, reader)
    entries = [entry for part in parts for entry in part.entries]
    tables: dict[str, CleanTable] = {}
    if kind.name == "tank-list":
        Spaces(ship_file, reader).enter_list(entries)
    elif kind.name == "shifting-moments":
        tables = Spaces(ship_file, reader).enter_shifting_moments(parts)
    elif kind.key is None:
        tables = Spaces(ship_file, reader).enter_tables(parts, kind.name.removesuffix("s"))
    else:
        section, key = kind.key
        name = _file_for(ship_file, section, key, f"{kind.file or kind.name.replace('-', '_')}.csv")
        density = parse_number(
            str(value_of(ship_file.section("hull"), "density") or SEA_WATER), (0, 2)
        )
        tables[name] = ship_table(name, kind, entries, reader, density)
        if section == "hull":
            ship_file.remove(ship_file.section("hull"), "mesh")
        ship_file.set(section, key, name)
    for name, table in tables.items():
        done.files[name] = table.content
        done.findings += table.findings


def _file_for(ship_file: ShipFile, section: str, key: str, usual: str) -> str:
    """The file that the key names already, if it is of the kind that is written."""
    named = str(value_of(ship_file.section(section), key) or "")
    return named if Path(named).suffix.lower() == Path(usual).suffix else usual


def _enter_hull(triangles: Floats, ship_file: ShipFile, reader: Reader) -> dict[str, bytes]:
    axes, name = reader.axes, _file_for(ship_file, "hull", "mesh", "hull.stl")
    ship_file.remove(ship_file.section("hull"), *_HULL_TABLES)
    ship_file.set("hull", "mesh", name)
    x, y, z = triangles.transpose(2, 0, 1)
    turned = np.stack([axes.x_out(x), axes.y(y), z], axis=-1)
    return {name: stl_bytes(turned if axes.x_sign == axes.y_sign else turned[:, ::-1])}
