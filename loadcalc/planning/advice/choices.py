"""The levels to which advice may bring each tank and hold, and what each costs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Protocol

from loadcalc.model.constants import FULL

# Between these shares of a space, its effect is taken as straight.
_TANK_LEVELS = (0.02, 0.35, 0.97)
_HOLD_LEVELS = (0.0, 0.25, 0.6, 1.0)
# Leaving a tank slack costs this share of making one so.
_STILL_SLACK = 0.5
# Less than this share of a tank is dregs: a free surface that does little good.
_DREGS = 0.1


@dataclass(frozen=True)
class MassRange:
    """Any mass from `low` to `high`, with the cost at each end in tonnes of ballast moved."""

    low: float
    high: float
    low_cost: float
    high_cost: float


class Movable(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def full(self) -> float: ...

    def cost(self, mass: float) -> float: ...

    def choices(self, now: float) -> Iterator[MassRange]:
        """`now` is the mass about which the model was made. It is always among them."""


@dataclass(frozen=True)
class BallastTank:
    """`start` is what it holds. `opening` is the cost of using it; `slack` of leaving it so.

    `keeping` is the cost of each tonne that stays in it, `filling` the further cost of each that
    is put in, and `dregs` that of pumping it to a very low level.
    """

    id: str
    start: float
    full: float
    opening: float
    slack: float
    keeping: float = 0.0
    filling: float = 0.0
    dregs: float = 0.0

    def cost(self, mass: float) -> float:
        if mass == self.start:
            return self.keeping * mass
        return self._cost_if_used(mass) + self._cost_of_dregs(mass)

    def choices(self, now: float) -> Iterator[MassRange]:
        inner = {share * self.full for share in _TANK_LEVELS}
        inner |= {_DREGS * self.full} if self.dregs else set()
        inner |= {mass for mass in (self.start, now) if self._is_slack(mass)}
        for mass in sorted({0.0, self.full, self.start} | ({now} - inner)):
            yield MassRange(mass, mass, self.cost(mass), self.cost(mass))
        for low, high in pairwise(sorted(inner)):
            more = self._cost_of_dregs((low + high) / 2)
            yield MassRange(low, high, *(self._cost_if_used(mass) + more for mass in (low, high)))

    def _cost_of_dregs(self, mass: float) -> float:
        # Masses are rounded to 0.1 t.
        return self.dregs * (0 < mass < _DREGS * self.full - 0.1)

    def _is_slack(self, mass: float) -> bool:
        return 0 < mass < FULL * self.full

    def _cost_if_used(self, mass: float) -> float:
        # A tank that is pumped anyway had better be emptied or pressed up.
        slack = self._is_slack(mass) * (_STILL_SLACK if self._is_slack(self.start) else 1.0)
        pumping = abs(mass - self.start) + self.filling * max(mass - self.start, 0.0)
        return pumping + self.opening + slack * self.slack + self.keeping * mass


@dataclass(frozen=True)
class CargoHold:
    """`even` is its share by volume. A tonne in it is `worth` so many of ballast moved."""

    id: str
    even: float
    full: float
    worth: float

    def cost(self, mass: float) -> float:
        # Cheaper than ballast, so that she is trimmed with the cargo first.
        return 0.1 * abs(mass - self.even) - self.worth * (mass - self.even)

    def choices(self, now: float) -> Iterator[MassRange]:
        levels = {share * self.full for share in _HOLD_LEVELS} | {self.even, now}
        for low, high in pairwise(sorted(levels)):
            yield MassRange(low, high, self.cost(low), self.cost(high))


@dataclass(frozen=True)
class IdleTank:
    """A tank that one solve leaves as it was at the start."""

    id: str
    start: float
    full: float

    def cost(self, mass: float) -> float:
        return 0.0

    def choices(self, now: float) -> Iterator[MassRange]:
        yield MassRange(self.start, self.start, 0.0, 0.0)


def idle_except(spaces: Sequence[Movable], ids: Collection[str]) -> list[Movable]:
    return [
        IdleTank(one.id, one.start, one.full)
        if isinstance(one, BallastTank) and one.id not in ids
        else one
        for one in spaces
    ]


def ignoring_dregs(spaces: Sequence[Movable]) -> list[Movable]:
    """With fewer choices, which are quicker to solve for."""
    return [replace(one, dregs=0.0) if isinstance(one, BallastTank) else one for one in spaces]


def leaves_dregs(spaces: Sequence[Movable], masses: Mapping[str, float]) -> bool:
    pairs = zip(spaces, ignoring_dregs(spaces), strict=True)
    return any(one.cost(masses[one.id]) > plain.cost(masses[one.id]) for one, plain in pairs)
