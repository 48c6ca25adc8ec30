"""The cheapest masses that satisfy a linear model, as a mixed-integer programme for HiGHS."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadcalc.model.constants import Floats, Mask
from loadcalc.planning.advice.choices import Movable
from loadcalc.planning.advice.highs import minimise
from loadcalc.planning.linear.effects import Effects, Masses
from loadcalc.planning.linear.rows import LinearModel

# Missing a limit by its whole size costs as much as moving all the contents this many times.
_PENALTY = 1000.0
# Rows with less than this share to spare go into the first solve.
_NEAR = 0.05
_NIL = 1e-7
# So much is always kept in hand, since the masses will be rounded.
_ROUNDING = 0.2  # t


@dataclass(frozen=True)
class _Solved:
    columns: Floats
    spare: Floats


class Programme:
    """Each space takes one of its choices: a binary picks it, and a share says how far along.

    Every row may be missed at a price, so there is always an answer: the nearest.
    """

    def __init__(
        self, effects: Effects, spaces: Sequence[Movable], now: Masses, model: LinearModel
    ) -> None:
        self._spaces, self._model = spaces, model
        owners, masses, costs, steps, links = [], [], [], [], []
        for index, space in enumerate(spaces):
            here = effects.of(space.id, now[space.id])
            for choice in space.choices(now[space.id]):
                low, high = (effects.of(space.id, mass) for mass in (choice.low, choice.high))
                owners.append(index)
                masses.append(choice.low)
                costs.append(choice.low_cost)
                steps.append(low - here)
                if choice.high > choice.low:
                    links.append(len(owners))
                    owners.append(index)
                    masses.append(choice.high - choice.low)
                    costs.append(choice.high_cost - choice.low_cost)
                    steps.append(high - low)
        self._owned = np.arange(len(spaces))[:, None] == np.array(owners)
        self._masses, self._costs = np.array(masses), np.array(costs)
        self._changes = model.changes([spaces[index].id for index in owners], np.array(steps))
        self._links = np.array(links, dtype=int)
        self._picks = ~np.isin(np.arange(len(owners)), links)
        penalty = _PENALTY * sum(space.full for space in spaces)
        self._prices = np.array([row.price or row.weight * penalty for row in model.rows])
        self._firm = np.array([row.price is None for row in model.rows])
        self._movable: Mask = np.abs(self._changes).max(axis=1) > _NIL

    @cached_property
    def per_tonne(self) -> Floats:
        """How much a tonne in one of the more telling spaces changes each row."""
        tonnes = np.maximum(self._masses[self._links], 1e-3)
        steepest = np.abs(self._changes[:, self._links]) / tonnes
        return np.asarray(np.maximum(np.quantile(steepest, 0.9, axis=1), steepest.max(axis=1) / 5))

    def solve(self, cushions: Floats, gap: float, share: float = 0.0) -> dict[str, float]:
        """`cushions` are kept in hand where that is cheap.

        Costs within `gap` count as equal, and so do those within this `share` of the least.
        """
        cushions = cushions * self._firm
        has_room = self._firm & [row.width > 0 for row in self._model.rows]
        spare = self._model.spare - _ROUNDING * self.per_tonne * has_room
        rough = self._run_from(spare - cushions < _NEAR, spare, cushions)
        gap = max(gap, share * float(self._costs @ rough.columns))
        # What cannot be had is given up first, or its price would drown that of the ballast.
        spare -= 1.02 * np.minimum(rough.spare + _NIL, 0) * self._firm
        steadying = ~self._firm & [not row.in_hand for row in self._model.rows]
        rows = (rough.spare - cushions < _NEAR) | steadying
        found = self._run_from(rows, spare, cushions * (rough.spare > -_NIL), gap)
        chosen = np.where(self._picks, found.columns.round(), found.columns.clip(0, 1))
        chosen[self._links] *= chosen[self._links - 1]
        masses = self._owned @ (chosen * self._masses)
        return {space.id: float(mass) for space, mass in zip(self._spaces, masses, strict=True)}

    def has_bearing_on(self, check_id: str) -> bool:
        return bool((self._movable & self._rows_of({check_id})).any())

    def conflict(self, keep: Collection[str] = ()) -> list[str]:
        """Checks that cannot hold together, yet can without any one of them."""
        ids = [row.check_id for row in self._model.rows if row.price is None]
        suspects = [id_ for id_ in dict.fromkeys(ids) if self.has_bearing_on(id_)]
        if self._can_hold(suspects):
            return []
        # Those that hold now are let off first, so that a conflict names what is failing.
        least = {id_: self._model.spare[self._rows_of({id_})].min() for id_ in suspects}
        for id_ in sorted(suspects, key=lambda id_: -least[id_]):
            others = [other for other in suspects if other != id_]
            if id_ not in keep and not self._can_hold(others):
                suspects = others
        return suspects

    def _rows_of(self, ids: Collection[str]) -> Mask:
        named = [row.check_id in ids and row.price is None for row in self._model.rows]
        return np.array(named)

    def _can_hold(self, ids: Collection[str]) -> bool:
        rows = self._movable & self._rows_of(ids)
        found = self._run(rows, self._model.spare, 0 * self._model.spare)
        return bool((found.spare[rows] > -1e-6).all())

    def _run_from(self, rows: Mask, spare: Floats, cushions: Floats, gap: float = 0.0) -> _Solved:
        """Most rows never bind, so the others are added only once an answer misses one."""
        rows = rows & self._movable
        while True:
            found = self._run(rows, spare, cushions, gap)
            if not (self._movable & ~rows & (found.spare < 0)).any():
                return found
            rows |= self._movable & (found.spare < _NEAR)

    def _run(self, rows: Mask, spare: Floats, cushions: Floats, gap: float = 0.0) -> _Solved:
        """Without a `gap`, a space may mix its choices, which is much faster."""
        count, links, kept = len(self._costs), self._links, int(rows.sum())
        along = np.zeros((len(links), count))
        along[np.arange(len(links)), links], along[np.arange(len(links)), links - 1] = -1, 1
        structure = np.vstack([self._owned & self._picks, along])
        # Rows are scaled to tonnes, which keeps HiGHS's tolerances meaningful.
        unit = np.maximum(self.per_tonne[rows], 1e-9)
        matrix = np.vstack([structure, self._changes[rows] / unit[:, None]])
        prices = self._prices[rows] * unit
        ones = np.ones(len(self._spaces))
        columns = minimise(
            costs=np.r_[self._costs, prices, np.minimum(prices, 10.0)],
            most=np.r_[np.ones(count), np.full(kept, np.inf), cushions[rows] / unit],
            matrix=matrix,
            lower=np.r_[ones, np.zeros(len(links)), (cushions - spare)[rows] / unit],
            upper=np.r_[ones, np.full(len(links) + kept, np.inf)],
            whole=np.flatnonzero(self._picks) if gap else None,
            gap=gap,
            eased=kept,
        )[:count]
        return _Solved(columns, spare + self._changes @ columns)
