"""A ship's folder, as the source of her tables and meshes."""

from dataclasses import dataclass, field
from pathlib import Path

from loadcalc.files.meshes import read_triangles
from loadcalc.files.tables import read_table
from loadcalc.files.text import MEGABYTE, read_bytes
from loadcalc.geometry.mesh import closed
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.table import Columns, Table

LARGEST_TABLE = 20 * MEGABYTE
LARGEST_MESH = 100 * MEGABYTE


@dataclass
class Folder:
    """`files` gathers what was read, by its name within the folder."""

    path: Path
    axes: Axes
    files: dict[str, bytes] = field(default_factory=dict)

    def read(self, name: str, most: int) -> bytes:
        name = name.replace("\\", "/")
        if name not in self.files:
            path = self.path / name
            if not path.resolve().is_relative_to(self.path.resolve()):
                raise InputError(f"{name} lies outside the ship's folder; copy it in")
            self.files[name] = read_bytes(path, most)
        return self.files[name]

    def table(self, name: str, columns: Columns) -> Table:
        return read_table(self.read(name, LARGEST_TABLE), name, columns, self.axes)

    def triangles(self, name: str) -> Floats:
        triangles = read_triangles(self.read(name, LARGEST_MESH), name)
        try:
            vertices, faces = closed(triangles)
        except InputError as error:
            raise error.in_file(name) from None
        vertices[:, 0], vertices[:, 1] = self.axes.x_in(vertices[:, 0]), self.axes.y(vertices[:, 1])
        return vertices[faces]
