"""A ship's folder, as the source of her tables and meshes."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PureWindowsPath

from loadcalc.files.cells import plain_words
from loadcalc.files.meshes import LARGEST_MESH, read_triangles
from loadcalc.files.sheets import LARGEST_TABLE
from loadcalc.files.tables import read_table
from loadcalc.files.text import MEGABYTE, read_bytes
from loadcalc.files.toml import LARGEST_TOML, Model, parse_toml, validated
from loadcalc.geometry.shells import oriented
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.table import Columns, Table

LARGEST_SHIP = 200 * MEGABYTE


@dataclass
class Folder:
    """What was read is gathered by its name within the folder.

    `files` has the bytes, `tables` the rows as they stand, `flipped` the faces turned in a mesh.
    """

    path: Path
    axes: Axes
    files: dict[str, bytes] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    flipped: dict[str, int] = field(default_factory=dict)

    @cached_property
    def _prefix(self) -> str:
        return _as_prefix(self.path)

    def locate(self, name: str) -> Path:
        """Where a file of hers is. Letter case is free, as on the system it may come from."""
        path = self.path / name.replace("\\", "/")
        if "\0" in name:
            raise InputError(f"{name!r} is not a file name; correct it")
        if not os.path.lexists(path):
            path = _in_another_case(self.path, name.replace("\\", "/").split("/")) or path
        inside = _as_prefix(path).startswith(self._prefix)
        if not inside or PureWindowsPath(name).drive:
            raise InputError(f"{name} lies outside the ship's folder; copy it in")
        return path

    def read(self, name: str, most: int) -> bytes:
        name = name.replace("\\", "/")
        if name not in self.files:
            if sum(map(len, self.files.values())) > LARGEST_SHIP:
                limit = f"the limit of {LARGEST_SHIP // MEGABYTE} MB"
                raise InputError(f"her files together are larger than {limit}; reduce the meshes")
            self.files[name] = read_bytes(self.locate(name), most)
        return self.files[name]

    def table(self, name: str, columns: Columns) -> Table:
        self.tables[name] = read_table(self.read(name, LARGEST_TABLE), name, columns, self.axes)
        return self.tables[name]

    def record(self, name: str, kind: type[Model]) -> Model:
        return validated(kind, parse_toml(self.read(name, LARGEST_TOML), name), self, name)

    def triangles(self, name: str) -> Floats:
        triangles = read_triangles(self.read(name, LARGEST_MESH), name)
        try:
            vertices, faces, self.flipped[name] = oriented(triangles)
        except InputError as error:
            raise error.in_file(name) from None
        vertices[:, 0], vertices[:, 1] = self.axes.x_in(vertices[:, 0]), self.axes.y(vertices[:, 1])
        return vertices[faces if self.axes.x_sign == self.axes.y_sign else faces[:, ::-1]]


def _as_prefix(path: Path) -> str:
    """Where it really is, written so that the paths of all that lies in it begin the same."""
    return os.path.normcase(os.path.realpath(path)).rstrip(os.sep) + os.sep


def _in_another_case(path: Path, steps: list[str]) -> Path | None:
    for step in steps:
        try:
            alike = [p for p in path.iterdir() if plain_words(p.name) == plain_words(step)]
        except OSError:
            return None
        if len(alike) != 1:
            return None
        path = alike[0]
    return path
