"""A table of a ship's booklet, in the program's axes and units."""

from collections.abc import Iterator, Mapping
from dataclasses import field
from typing import Any

import numpy as np

from loadcalc.model.constants import Floats, Indices, Mask
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.frozen import frozen

# Lets a value that rounding put a hair beyond a table's last row count as on it.
_EDGE = 1e-6


@frozen
class Columns:
    """The headers that a kind of table has. Exactly one of each `one_of` group is needed."""

    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    one_of: tuple[tuple[str, ...], ...] = ()
    text: tuple[str, ...] = ()

    @property
    def known(self) -> tuple[str, ...]:
        return (*self.required, *self.optional, *(name for group in self.one_of for name in group))


@frozen(eq=False)
class Table:
    """Columns by header. `lines` holds each row's line in `file`, for messages."""

    file: str
    numbers: Mapping[str, Floats]
    lines: Indices
    texts: Mapping[str, np.ndarray[tuple[Any, ...], np.dtype[np.str_]]] = field(
        default_factory=dict
    )

    def __getitem__(self, column: str) -> Floats:
        return self.numbers[column]

    def __contains__(self, column: str) -> bool:
        return column in self.numbers or column in self.texts

    def __len__(self) -> int:
        return len(self.lines)

    def rows(self, which: Mask | Indices) -> "Table":
        return Table(
            self.file,
            {name: values[which] for name, values in self.numbers.items()},
            self.lines[which],
            {name: values[which] for name, values in self.texts.items()},
        )

    def words(self, column: str) -> list[str]:
        """The column's texts in lower case."""
        return [text.lower() for text in self.texts[column].tolist()]

    def where(self, column: str, word: str) -> "Table":
        return self.rows(np.array([each == word for each in self.words(column)], dtype=bool))

    def sorted_by(self, column: str) -> "Table":
        return self.rows(np.argsort(self[column], kind="stable"))

    def keyed_by(self, column: str) -> "Table":
        """Sorted, one row per value of `column`. Doubled rows must agree."""
        if (self[column][1:] > self[column][:-1]).all():
            return self
        table = self.sorted_by(column)
        repeats = np.diff(table[column], prepend=-np.inf) == 0
        for row in np.flatnonzero(repeats):
            if any(values[row] != values[row - 1] for values in table.numbers.values()):
                raise table.error(
                    row,
                    f"{column} {table[column][row]:g} is also on line {table.lines[row - 1]}, "
                    "with other values; keep the right row",
                )
        return table.rows(~repeats)

    def groups(self, column: str) -> Iterator[tuple[float, "Table"]]:
        """The rows of each value of `column`, in rising order; all rows at 0 without it."""
        if column not in self:
            yield 0.0, self
            return
        order = np.argsort(self[column], kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(self[column][order])) + 1):
            yield float(self[column][rows[0]]), self.rows(rows)

    def at(self, key: str, value: float, column: str) -> float:
        """`column` where the sorted column `key` is `value`; never beyond the rows."""
        require_within(value, self[key][0], self[key][-1], key, self.file)
        return float(np.interp(value, self[key], self[column]))

    def error(self, row: int | np.intp, problem: str) -> InputError:
        return InputError(problem, file=self.file, place=f"line {self.lines[row]}")

    def require(self, holds: Mask, problem: str) -> None:
        """Refuse the first row for which `holds` is false."""
        if not holds.all():
            raise self.error(np.argmin(holds), problem)


def require_within(value: float, low: float, high: float, column: str, file: str) -> None:
    if not low - _EDGE <= value <= high + _EDGE:
        raise NotAssessable(
            f"{column} {value:.6g} is outside the table {file}, which covers {low:g} to {high:g}"
        )
