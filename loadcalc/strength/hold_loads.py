"""What bears on each hold's double bottom, however it was entered."""

import functools
from collections.abc import Mapping

from loadcalc.hull.overlaps import are_one_space
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.bulkheads import Bay, bays
from loadcalc.weighing.stowed_weights import StowedWeights, stowed_weights_of
from loadcalc.weighing.summary import WeightSummary

_HOMOGENEOUS_RATIO = 1.2
# A hold with no more than this in it counts as empty.
TOKEN = 0.05  # t per m³ of hold
# A hopper lifts the centre of a double bottom tank, by up to this above the tank top.
_HOPPER_RISE = 0.25  # m
# A tank that only reaches under a hold by less than this share of its length is not under it.
_LEAST_SHARE = 0.1


@frozen
class HoldLoads:
    ship: Ship
    loading: WeightSummary
    stowed_weights: StowedWeights

    @classmethod
    def of(cls, ship: Ship, loading: WeightSummary) -> "HoldLoads":
        return cls(ship, loading, stowed_weights_of(ship, loading))

    def mass(self, hold: str) -> float:
        """Its own entry and the weights in it. A deduction may not be cargo, and is left out."""
        return self._masses[hold]

    @functools.cached_property
    def _masses(self) -> dict[str, float]:
        return {
            id_: hold.mass + self.stowed_weights.added(id_) + self._as_a_tank(id_)
            for id_, hold in self.loading.holds.items()
        }

    def _as_a_tank(self, hold: str) -> float:
        return sum(self.loading.tanks[id_].mass for id_ in _twin_tanks(self.ship)[hold])

    def least_mass(self, hold: str) -> float:
        return max(self.mass(hold) - self.stowed_weights.deducted(hold), 0.0)

    def token(self, hold: str) -> float:
        return TOKEN * self.loading.holds[hold].compartment.capacity

    def is_loaded(self, hold: str) -> bool:
        return self.mass(hold) > self.token(hold)

    def is_ballasted(self, hold: str) -> bool:
        """With more than a token of water."""
        entry = self.loading.condition.holds.get(hold)
        own = self.loading.holds[hold].mass if entry and entry.ballast else 0.0
        return own + self._as_a_tank(hold) > self.token(hold)

    def in_tanks(self, shares: Mapping[str, float]) -> float:
        return sum(share * self.loading.tanks[id_].mass for id_, share in shares.items())

    @property
    def homogeneous(self) -> bool:
        """By the masses alone, whatever the condition declares."""
        holds = self.loading.holds
        if not any(map(self.is_loaded, holds)):
            return True
        fillings = [self.mass(id_) / hold.compartment.capacity for id_, hold in holds.items()]
        alike = max(fillings) <= _HOMOGENEOUS_RATIO * min(fillings) * (1 + 1e-9)
        return alike and not any(map(self.is_ballasted, holds))


@functools.lru_cache(maxsize=8)
def _twin_tanks(ship: Ship) -> dict[str, list[str]]:
    """By hold: the tanks that are that same space."""
    spaces = ship.compartments
    return {
        hold.id: [
            id_
            for id_ in ship.tanks
            if id_ not in hold.double_bottom and are_one_space(spaces[hold.id], spaces[id_])
        ]
        for hold in ship.data.hold
    }


def share_under(ship: Ship, tank: str, bay: Bay) -> float:
    """Of the tank's length."""
    aft, fore = ship.compartments[tank].ends
    return max(min(fore, bay.fore) - max(aft, bay.aft), 0.0) / (fore - aft)


@functools.lru_cache(maxsize=64)
def own_shares(ship: Ship, holds: tuple[str, ...]) -> Mapping[str, float]:
    """The listed tanks of these holds. One that another hold lists too counts by its length."""
    inside = [bay for bay in bays(ship) if bay.hold.id in holds]
    shared = {t for hold in ship.data.hold if hold.id not in holds for t in hold.double_bottom}
    return {
        tank: min(sum(share_under(ship, tank, b) for b in inside), 1.0) if tank in shared else 1.0
        for bay in inside
        for tank in bay.hold.double_bottom
    }


@functools.lru_cache(maxsize=8)
def unlisted_tanks(ship: Ship) -> dict[str, dict[str, float]]:
    """By hold: the tanks under it that its `double_bottom` omits, with their share under it."""
    spaces = {id_: ship.compartments[id_] for id_ in ship.tanks} if ship.holds else {}
    heights = {id_: tank.fill(tank.capacity).centre[2] for id_, tank in spaces.items()}
    return {
        bay.hold.id: {
            id_: share
            for id_, height in heights.items()
            if height < ship.compartments[bay.hold.id].floor + _HOPPER_RISE
            and id_ not in bay.hold.double_bottom
            and (share := share_under(ship, id_, bay)) > _LEAST_SHARE
        }
        for bay in bays(ship)
    }
