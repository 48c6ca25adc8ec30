"""The linear model itself."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from loadcalc.model.constants import Floats


@dataclass(frozen=True)
class Constraint:
    """One bound. `spare` is a share of its limit, and the bound holds where it is not negative.

    `slope` is its change with an effect; `direct` is a further change per tonne in some spaces.
    `price` marks a mere preference: the tonnes of ballast that one unit of it is worth.
    The spaces in `independent_of` do not change it at all. `in_hand` is the wanted margin, which
    `spare` leaves out. Where rows conflict, that of the greater `weight` is kept.
    """

    check_id: str
    spare: float
    slope: Floats
    direct: Mapping[str, float] = field(default_factory=dict)
    width: float = np.inf
    price: float | None = None
    independent_of: frozenset[str] = frozenset()
    in_hand: float = 0.0
    weight: float = 1.0


class LinearModel:
    """Rows as arrays."""

    def __init__(self, rows: Iterable[Constraint]) -> None:
        self.rows = tuple(rows)
        self.spare = np.array([row.spare for row in self.rows])
        self._slopes = np.array([row.slope for row in self.rows])
        self._direct = {
            id_: np.array([row.direct.get(id_, 0.0) for row in self.rows])
            for id_ in {id_ for row in self.rows for id_ in row.direct}
        }
        self._hears = {
            id_: np.array([id_ not in row.independent_of for row in self.rows])
            for id_ in {id_ for row in self.rows for id_ in row.independent_of}
        }

    def change(self, id_: str, effect: Floats) -> Floats:
        """Of every row, when this effect is added in this space."""
        change = self._slopes @ effect + self._direct.get(id_, 0.0) * effect[0]
        return np.asarray(change * self._hears.get(id_, 1.0))

    def changes(self, id_: str, effects: Floats) -> Floats:
        """As `change`, in one column for each of these effects."""
        changes = self._slopes @ effects.T
        if id_ in self._direct:
            changes += np.outer(self._direct[id_], effects[:, 0])
        if id_ in self._hears:
            changes *= self._hears[id_][:, None]
        return np.asarray(changes)
