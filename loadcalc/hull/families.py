"""Booklet tables that come as a family of curves, one for each trim or heel."""

import numpy as np

from loadcalc.model.errors import NotAssessable
from loadcalc.model.table import Table
from loadcalc.model.words import heel_words, trim_words

# A table that starts at even keel still serves a ship that is level to the last printed digit.
_ROUNDING = 0.005


def neighbours(members: list[float], at: float, by: str, file: str) -> list[tuple[int, float]]:
    """The one or two members around `at`, each with its share."""
    if not members[0] - _ROUNDING <= at <= members[-1] + _ROUNDING:
        words = heel_words if by == "heel_deg" else trim_words
        raise NotAssessable(
            f"{words(at)} is outside the table {file}, which covers "
            f"{words(members[0])} to {words(members[-1])}"
        )
    place = float(np.interp(at, members, range(len(members))))
    below, share = int(place), place % 1
    return [(i, part) for i, part in ((below, 1 - share), (below + 1, share)) if part > 1e-9]


class Family:
    """Linear between rows and between curves. A table without the column `by` holds for all."""

    def __init__(self, table: Table, key: str, by: str = "trim_m") -> None:
        self.table, self.key, self.by = table, key, by
        groups = list(table.groups(by))
        self.members = [member for member, _ in groups]
        self.curves = [rows.keyed_by(key) for _, rows in groups]

    @property
    def holds_for_all(self) -> bool:
        return self.members == [0.0]

    def around(self, member: float) -> list[tuple[Table, float]]:
        if self.holds_for_all:
            return [(self.curves[0], 1.0)]
        shares = neighbours(self.members, member, self.by, self.table.file)
        return [(self.curves[index], share) for index, share in shares]

    def at(self, member: float, value: float, column: str) -> float:
        return sum(share * rows.at(self.key, value, column) for rows, share in self.around(member))
