"""One thing that is wrong with a ship's data."""

import numpy as np

from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.table import Table


@frozen
class Finding:
    """`kind` is its id in docs/audit.md. `problem` ends with the fix."""

    kind: str
    dangerous: bool
    file: str
    place: str
    problem: str

    @classmethod
    def at(
        cls, kind: str, dangerous: bool, table: Table, row: int | np.intp, problem: str
    ) -> "Finding":
        return cls(kind, dangerous, table.file, f"line {table.lines[row]}", problem)

    def as_error(self) -> InputError:
        return InputError(self.problem, file=self.file, place=self.place)
