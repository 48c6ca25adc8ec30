"""One file, brought into a ship's folder."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from loadcalc.audit.finding import Finding
from loadcalc.booklet.importing.clean import CleanTable
from loadcalc.booklet.importing.entries import read_parts
from loadcalc.booklet.importing.hulls import mesh_hull
from loadcalc.booklet.importing.kept_answers import (
    ANSWERS_FILE,
    KeptAnswers,
    KeptImport,
    read_kept_answers,
)
from loadcalc.booklet.importing.kinds import KINDS, Kind
from loadcalc.booklet.importing.lettered_frames import enter_lettered_frames
from loadcalc.booklet.importing.load_charts import enter_load_charts
from loadcalc.booklet.importing.offsets import offsets_hull
from loadcalc.booklet.importing.options import OpenQuestions, Options
from loadcalc.booklet.importing.ship_file import ShipFile, value_of
from loadcalc.booklet.importing.ship_tables import LIMITS_AS_OURS, ship_table
from loadcalc.booklet.importing.signs import answers_of
from loadcalc.booklet.importing.spaces import GAUGE_TABLES, Spaces
from loadcalc.booklet.importing.title_notes import refuse_other_water
from loadcalc.booklet.importing.totals import without_totals
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.saving import write_files
from loadcalc.files.fingerprint import checksum, short
from loadcalc.files.folder import Folder
from loadcalc.files.meshes import LARGEST_MESH, stl_bytes
from loadcalc.files.ship import SHIP_FILE, placed, read_ship_file, ship_folder
from loadcalc.files.text import read_bytes
from loadcalc.model.constants import SEA_WATER, Floats
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.numbers import parse_number

_HULL_TABLES = ("hydrostatics", "cross_curves", "bonjean", "flooding_angles", "deck_angles")


@dataclass
class Import:
    """What a file was understood to say, and the files that it makes. Nothing is written yet.

    `replaceable` has the checksums of files that may be written over without `force`.
    """

    folder: Folder
    force: bool
    kept: KeptAnswers
    understood: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    ship_file: bytes | None = None
    headers: list[str] = field(default_factory=list)
    replaceable: dict[str, str] = field(default_factory=dict)

    def save(self) -> None:
        def named(files: dict[str, bytes]) -> dict[str, bytes]:
            found = ((self.folder.locate(name), content) for name, content in files.items())
            return {path.relative_to(self.folder.path).as_posix(): data for path, data in found}

        ours = {name: self.files[name] for name in self.files if self._is_as_imported(name)}
        others = {name: self.files[name] for name in self.files if name not in ours}
        write_files(self.folder.path, named(others), self.force)
        ours |= {SHIP_FILE: self.ship_file} if self.ship_file else {}
        write_files(self.folder.path, named(ours | {ANSWERS_FILE: self.kept.content}), force=True)

    def _is_as_imported(self, name: str) -> bool:
        if name not in self.replaceable or not (path := self.folder.locate(name)).is_file():
            return False
        return short(checksum(read_bytes(path, LARGEST_MESH))) == self.replaceable[name]


def import_file(
    folder: Path,
    what: str,
    path: Path,
    options: Options,
    as_ship: bool = False,
    force: bool = False,
    again: bool = False,
) -> Import:
    """`what` is a kind of table, or `hull`. With `as_ship` the file counts as her `[axes]` say.

    The answers that a file of this name came in with are used if it needs them and has the same
    headers. With `again` they are used in any case, and the tables that it made are replaced.
    """
    what = what.lower().replace("_", "-")
    if what not in (known := ("hull", *KINDS)):
        raise InputError(f"there is no kind of table {what!r}; {suggest(what, known)}")
    job = _Job(folder, what, path, force, again)
    last = read_kept_answers(ship_folder(folder).path).last(what, job.name, or_only=again)
    if last is None:
        if again:
            problem = f"has no earlier import of {job.name} as {what}; leave out --again"
            raise InputError(problem, file=folder / ANSWERS_FILE)
        return job.run(options, as_ship)
    if again:
        done = job.run_as(last, options, as_ship)
        if new := sorted({*done.headers} - {*last.headers}):
            done.warnings.insert(
                0, f"check that the kept answers fit the new headers {listed(new)}"
            )
        done.replaceable = last.wrote
        return done
    with suppress(InputError):
        done = job.run(replace(options, ask=None), as_ship)
        if dropped := [flag for flag in last.flags if flag not in done.kept.imports[-1].flags]:
            done.warnings.append(
                f"last time you also gave {' '.join(dropped)}; --again does so too"
            )
        return done
    # A mesh has no headers by which to know it again.
    if last.headers and not options.only and not options.skip:
        with suppress(InputError):
            done = job.run_as(last, replace(options, ask=None), as_ship)
            if done.headers == last.headers:
                return done
    return job.run(options, as_ship)


@dataclass(frozen=True)
class _Job:
    folder: Path
    what: str
    path: Path
    force: bool
    again: bool

    @property
    def name(self) -> str:
        return self.path.absolute().name

    def run_as(self, last: KeptImport, options: Options, as_ship: bool) -> Import:
        done = self.run(last.under(options), as_ship or last.ship_axes)
        if flags := [flag for flag in last.flags if flag in done.kept.imports[-1].flags]:
            done.warnings.insert(0, f"as kept in {ANSWERS_FILE}: {' '.join(flags)}")
        return done

    def run(self, given: Options, as_ship: bool) -> Import:
        source, path = ship_folder(self.folder), self.path
        try:
            _, size = read_ship_file(source)
        except InputError as error:
            raise placed(error, source) from None
        own = answers_of(source.axes) | LIMITS_AS_OURS if as_ship else {}
        options = replace(given, answers=own | given.answers, asked={})
        ship_file = ShipFile(source, self.force or (self.again and self.what == "tank-list"))
        done = Import(source, self.force, read_kept_answers(source.path))
        reader = Reader(options, source.axes, size)
        try:
            with options.asking(str(path)):
                if self.what == "hull":
                    done.files = _enter_hull(mesh_hull(path, reader), ship_file, reader)
                elif self.what == "offsets":
                    done.files = _enter_hull(offsets_hull(path, reader), ship_file, reader)
                else:
                    _enter_table(KINDS[self.what], path, ship_file, reader, done)
        except OpenQuestions:
            raise
        except InputError as error:
            raise placed(error.in_file(path), source) from None
        targets = [source.locate(name).resolve() for name in done.files]
        if any(path.resolve() in (target, target.parent) for target in targets):
            raise InputError("would be overwritten by its own import; rename it first", file=path)
        done.understood, done.warnings = [*reader.understood], [*dict.fromkeys(reader.warnings)]
        done.ship_file, done.headers = ship_file.content, sorted(reader.headers)
        done.kept.keep(
            KeptImport(
                kind=self.what,
                file=self.name,
                headers=done.headers,
                ship_axes=as_ship,
                units=[*given.units],
                only=[*given.only],
                skip=[*given.skip],
                answers=given.answers | options.asked,
                columns={**given.columns},
                ids={**given.ids},
                wrote={name: short(checksum(content)) for name, content in done.files.items()},
            )
        )
        return done


def _enter_table(kind: Kind, path: Path, ship_file: ShipFile, reader: Reader, done: Import) -> None:
    if kind.name == "cross-curves":
        # KN is the same to either side, so the sign of a heel is no question.
        reader.options.answers.setdefault("--heel-positive", "starboard")
    spaces = Spaces(ship_file, reader)
    parts = read_parts(path, kind, reader)
    entries = [entry for part in parts for entry in part.entries]
    tables: dict[str, CleanTable] = {}
    if kind.name == "lightship":
        entries = without_totals(parts, reader)
    if kind.name == "load-chart":
        tables = enter_load_charts(parts, ship_file, reader)
    elif kind.name in GAUGE_TABLES:
        tables = spaces.enter_gauge_tables(parts, kind)
    elif kind.name == "tank-list":
        spaces.enter_list(entries)
    elif kind.name == "shifting-moments":
        tables = spaces.enter_shifting_moments(parts)
    elif kind.key is None:
        tables = spaces.enter_tables(parts, kind.name.removesuffix("s"))
    else:
        section, key = kind.key
        name = _file_for(ship_file, section, key, f"{kind.file or kind.name.replace('-', '_')}.csv")
        density = parse_number(
            str(value_of(ship_file.section("hull"), "density") or SEA_WATER), (0, 2)
        )
        if section == "hull" and any("displacement" in entry for entry in entries):
            refuse_other_water((title for part in parts for title in part.titles), density)
        if kind.name == "frames":
            enter_lettered_frames(ship_file, reader)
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
