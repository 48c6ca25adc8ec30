"""The linear model itself."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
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
        self._direct: dict[str, Floats] = defaultdict(lambda: np.zeros(len(self.rows)))
        self._hears: dict[str, Floats] = defaultdict(lambda: np.ones(len(self.rows)))
        for index, row in enumerate(self.rows):
            for id_, per_tonne in row.direct.items():
                self._direct[id_][index] = per_tonne
            for id_ in row.independent_of:
                self._hears[id_][index] = 0.0

    def change(self, id_: str, effect: Floats) -> Floats:
        """Of every row, when this effect is added in this space."""
        change = self._slopes @ effect + self._direct.get(id_, 0.0) * effect[0]
        return np.asarray(change * self._hears.get(id_, 1.0))

    def changes(self, ids: Sequence[str], effects: Floats) -> Floats:
        """As `change`, in one column for each of these effects in the space that goes with it."""
        changes = effects @ self._slopes.T
        for change, id_, mass in zip(changes, ids, effects[:, 0], strict=True):
            if id_ in self._direct:
                change += mass * self._direct[id_]
            if id_ in self._hears:
                change *= self._hears[id_]
        return np.asarray(changes.T)
