"""Where the holds lie along the ship, from bulkhead to bulkhead."""

import functools
from itertools import pairwise

from loadcalc.model.compartments import Hold
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.scope import floods_holds

# Corrugations and stools leave two holds' ends apart or overlapping, by up to this share of the
# shorter hold. They then share one bulkhead.
_THICKEST = 0.15
# A mesh or a booklet's rounding moves an end by less than this.
_SAME_PLACE = 0.05  # m


@frozen
class Bay:
    """A hold between its bulkheads."""

    hold: Hold
    aft: float
    fore: float

    @property
    def length(self) -> float:
        return self.fore - self.aft

    @property
    def middle(self) -> float:
        return (self.aft + self.fore) / 2


@functools.lru_cache(maxsize=8)
def bays(ship: Ship) -> tuple[Bay, ...]:
    """From aft to forward. A bulkhead is at the read-out point that lies in it, if there is one."""
    holds = sorted(ship.data.hold, key=lambda hold: sum(ship.compartments[hold.id].ends))
    ends = [[_bulkhead(ship, x, x) for x in ship.compartments[hold.id].ends] for hold in holds]
    for behind, ahead in pairwise(ends):
        shorter = min(behind[1] - behind[0], ahead[1] - ahead[0])
        if abs(ahead[0] - behind[1]) <= _THICKEST * shorter:
            behind[1] = ahead[0] = _bulkhead(ship, *sorted((behind[1], ahead[0])))
    return tuple(Bay(hold, aft, fore) for hold, (aft, fore) in zip(holds, ends, strict=True))


def _bulkhead(ship: Ship, aft: float, fore: float) -> float:
    within = (
        x for x in ship.data.strength.read_out if aft - _SAME_PLACE <= x <= fore + _SAME_PLACE
    )
    return next(within, round((aft + fore) / 2, 4))


def bulkheads(ship: Ship) -> list[float]:
    return sorted({x for bay in bays(ship) for x in (bay.aft, bay.fore)})


def read_out_points(ship: Ship) -> list[float]:
    """The manual's, and every bulkhead where shear is corrected or holds are flooded."""
    data = ship.data.strength
    by_holds = data.shear_correction or floods_holds(ship)
    return sorted({*data.read_out, *(bulkheads(ship) if by_holds else ())})
