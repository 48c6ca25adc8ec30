"""The hull in a GHS geometry file: always in feet, with x positive aft and y to starboard.

Shapes of sections (`*`) are placed by components (`**`), which parts (`***`) list.
"""

import re
from collections.abc import Iterator

import numpy as np

from loadcalc.booklet.importing.units import FOOT
from loadcalc.files.meshes import MOST_FACES, require_few_faces
from loadcalc.geometry.lofting import HullSection, by_girth, from_the_keel, lofted
from loadcalc.geometry.mesh import cone_volumes, mirrored
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError

_DISPLACER = 1

Shape = list[tuple[float, Floats]]


class _Record:
    """The lines from one row of stars to the next."""

    def __init__(self, file: str, line: int) -> None:
        self._file, self._line = file, line
        self.lines: list[tuple[int, str]] = []
        self._unread: Iterator[tuple[int, str]] = iter(self.lines)

    def error(self, problem: str) -> InputError:
        return InputError(problem, file=self._file, place=f"line {self._line}")

    def text(self) -> str:
        self._line, text = next(self._unread, (self._line, ""))
        if not text:
            raise self.error("the record ends early; export the file again")
        return text.partition("\\")[0].strip()

    def numbers(self, count: int) -> list[float]:
        try:
            cells = re.split(r"\s*,\s*|\s+", self.text(), maxsplit=count)
            numbers = [float(cell) for cell in cells[:count]]
        except InputError:
            raise
        except ValueError:
            numbers = []
        if len(numbers) < count or not all(abs(number) < 1e6 for number in numbers):
            raise self.error(f"should hold {count} numbers; export the file again")
        return numbers


def ghs_hull(text: str, file: str) -> Floats:
    """The displacing parts, in m, with x forward from the file's origin and y to port."""
    require_few_faces(text.count("\n") - MOST_FACES // 2, file)
    records = _records(text, file)
    shapes = {record.text(): record for record in records["*"]}
    components = {record.text(): record for record in records["**"]}
    read: dict[str, Shape] = {}
    bodies: list[Floats] = []
    for part in records["***"]:
        for name in _displacers(part):
            if (component := components.pop(name, None)) is None:
                raise part.error(f"has no component {name!r} of its own; export the file again")
            side, share, shift = (
                component.numbers(1)[0],
                component.numbers(1)[0],
                component.numbers(3),
            )
            if abs(share) != 1:
                raise component.error(f"{name} counts only in part, which a mesh cannot; remove it")
            if (shape := component.text()) not in shapes:
                raise component.error(f"there is no shape {shape!r}; export the file again")
            read[shape] = read.get(shape) or _shape(shapes[shape])
            body = _body(read[shape], side, np.array(shift))
            bodies.append(body if cone_volumes(body).sum() * share > 0 else body[:, ::-1])
            require_few_faces(sum(map(len, bodies)), file)
    if not bodies:
        raise InputError("has no displacing part; is it a GHS geometry file?", file=file)
    return np.asarray(np.concatenate(bodies) * (-FOOT, -FOOT, FOOT))


def _records(text: str, file: str) -> dict[str, list[_Record]]:
    records: dict[str, list[_Record]] = {"*": [], "**": [], "***": []}
    record = _Record(file, 1)
    for number, line in enumerate(map(str.strip, text.split("\n")[1:]), 2):
        if line.startswith("*"):
            records.setdefault(line, []).append(record := _Record(file, number))
        elif not line.startswith("\\"):
            record.lines.append((number, line or "\\"))
    return records


def _displacers(part: _Record) -> list[str]:
    _name, _fluid, kind = part.text(), part.text(), part.numbers(1)[0]
    if kind != _DISPLACER:
        return []
    _density, _reference_point = part.text(), part.text()
    return [part.text() for _ in range(int(part.numbers(1)[0]))]


def _shape(record: _Record) -> Shape:
    shape = []
    for _ in range(int(record.numbers(1)[0])):
        x, count = record.numbers(2)
        shape.append((x, np.array([record.numbers(2) for _ in range(max(int(count), 1))])))
    if len(shape) < 2:
        raise record.error("a shape needs two sections; export the file again")
    return shape


def _body(shape: Shape, side: float, shift: Floats) -> Floats:
    """Side 1 is the shape as it stands, −1 its mirror image, and 0 both."""
    if side == 0 and all(points[:, 0].min() >= 0 for _, points in shape):
        if all((points[0] == points[-1]).all() and points[:, 0].min() > 0 for _, points in shape):
            return np.concatenate([_body(shape, each, shift) for each in (1, -1)])
        return np.asarray(mirrored(lofted([_half(x, points) for x, points in shape])) + shift)
    whole = lofted([by_girth(x, from_the_keel(points)) for x, points in shape])
    # A mirror image looks inwards, and would cancel its twin.
    return np.asarray((whole[:, ::-1] * (1, -1, 1) if side < 0 else whole) + shift)


def _half(x: float, points: Floats) -> HullSection:
    return by_girth(x, np.vstack([(0.0, points[0, 1]), points, (0.0, points[-1, 1])]))
