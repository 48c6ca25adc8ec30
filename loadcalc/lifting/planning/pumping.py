"""The water that is pumped on the way to each stage of a lift, and how long that takes."""

from dataclasses import dataclass
from itertools import pairwise

from loadcalc.lifting.result import PathResult
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship


@dataclass(frozen=True)
class Pumping:
    """`changes` are in t by tank. `minutes` is None where no pump rate is known."""

    changes: dict[str, float]
    minutes: float | None


def pump_rate(ship: Ship) -> float | None:
    """In m³/h: that of the heeling pumps, or else of the ballast pumps."""
    return ship.data.lifting.pump_rate or ship.data.planning.ballast_rate


def pumping_by_stage(ship: Ship, condition: Condition, path: PathResult) -> list[Pumping]:
    """Water that goes across is pumped once, so the greater of filling and emptying counts."""
    ends = [point.ballast_t for point in {p.stage: p for p in path.points}.values()]
    rate, stages = pump_rate(ship), []
    for before, after in pairwise([ends[0], *ends]):
        changes = {i: m - before[i] for i, m in after.items() if abs(m - before[i]) >= 0.05}
        volumes = [change / _density(ship, condition, id_) for id_, change in changes.items()]
        pumped = max(sum(v for v in volumes if v > 0), -sum(v for v in volumes if v < 0))
        stages.append(Pumping(changes, 60 * pumped / rate if rate else None))
    return stages


def _density(ship: Ship, condition: Condition, id_: str) -> float:
    entry = condition.tanks.get(id_)
    density = (entry and entry.density) or ship.tanks[id_].density
    assert density, "a path cannot use a tank without a density"
    return density
