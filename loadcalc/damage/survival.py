"""How the ship fares in each of a list of floodings, stage by stage."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from loadcalc.damage.curves import (
    COARSE,
    FINE,
    UPRIGHT_WITHIN,
    Precision,
    StageCurve,
    exact_waterlines,
    stage_curves,
)
from loadcalc.damage.flooding import Flooding
from loadcalc.damage.residual import AREA, HEELS, LEVER, RANGE, Outcome, Residual, residuals
from loadcalc.damage.stages import FINAL, Stage, final_stage, intermediate_stages
from loadcalc.hull.interface import SIGN, Waterline
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.model.damage import DamageRule
from loadcalc.ship import Ship

# Cases are floated so many at a time, which keeps the time linear and the memory bounded.
_AT_ONCE = 100


@dataclass(frozen=True)
class StageSurvival:
    """`sides` has the worse side first, and is empty unless she floats."""

    stage: Stage
    curve: StageCurve | None
    outcome: Outcome
    sides: tuple[Residual, ...]

    def is_near_a_limit(self, rule: DamageRule | None) -> bool:
        """Whether a centimetre of GZ, or a degree, could matter to a verdict."""
        if not (self.curve and self.sides) or self.curve.gm < 0.3:
            return True
        return any(
            side.range < RANGE + 3
            or min(side.gz_max / LEVER, side.area / AREA) < 2
            or min(side.heights, default=side.deck_height or 0.0) < 0.3
            or abs(side.heel) > HEELS[rule or "load_line"][0] - 2
            or 0 <= abs(side.heel) - UPRIGHT_WITHIN < 0.05
            or _nearly_ends(self.curve, side)
            for side in self.sides
        )


def _nearly_ends(curve: StageCurve, side: Residual) -> bool:
    """Whether GZ dips nearly to nil, or an opening grazes the water, within the needed range."""
    sign = SIGN[side.side]
    beyond = sign * (curve.gz.heels - side.heel)
    if not len(within := np.flatnonzero((beyond > 0) & (beyond < RANGE))):
        return True
    part, vents = slice(within[0], within[-1] + 1), curve.stage.flooding.vent_points
    dips = sign * curve.gz.levers[part] < np.minimum(0.02, 0.002 * (beyond[part] - 1))
    return bool(dips.any() or (curve.heights(vents, part) < 0.1).any())


@dataclass(frozen=True)
class Survival:
    """`waterline` is her final one, and `waters` the m³ that are then in each flooded space.

    She has neither those nor `earlier` stages if she is lost.
    """

    final: StageSurvival
    waterline: Waterline | None = None
    earlier: tuple[StageSurvival, ...] = ()
    waters: tuple[float, ...] = ()

    @property
    def flooding(self) -> Flooding:
        return self.final.stage.flooding


class Damage(NamedTuple):
    """`intact` is her upright waterline before it, from which she starts to settle."""

    flooding: Flooding
    intact: Waterline | None = None
    staged: bool = False
    drawn: bool = True


def survive(ship: Ship, damages: Sequence[Damage]) -> Iterator[Survival]:
    half_way = Waterline(ship.lpp, ship.data.particulars.depth / 2)
    for first in range(0, len(damages), _AT_ONCE):
        some = damages[first : first + _AT_ONCE]
        starts = [damage.intact or half_way for damage in some]
        found = _final(ship, [final_stage(each.flooding, each.drawn) for each in some], starts)
        staged = [i for i, damage in enumerate(some) if damage.staged and found[i].waterline]
        earlier = _earlier_stages(ship, [(found[i], starts[i]) for i in staged])
        for index in staged:
            found[index] = replace(found[index], earlier=tuple(islice(earlier, FINAL - 1)))
        yield from found


def _judged(
    ship: Ship, stages: Sequence[Stage], starts: Sequence[Waterline], precision: Precision = FINE
) -> list[StageSurvival]:
    assert isinstance(ship.hull, MeshHull)
    deck_edge, rule = ship.hull.deck_edge, ship.data.damage.criteria
    curves = stage_curves(ship, stages, starts, precision)
    found = zip(stages, curves, residuals(curves, deck_edge, rule), strict=True)
    return [StageSurvival(stage, curve, *figures) for stage, curve, figures in found]


def _final(ship: Ship, stages: Sequence[Stage], starts: Sequence[Waterline]) -> list[Survival]:
    finals = _judged(ship, stages, starts)
    curves = [final.curve for final in finals if final.curve and final.sides]
    heels = np.array([final.sides[0].heel for final in finals if final.sides])
    waterlines = iter(exact_waterlines(ship, curves, heels))
    return [
        _afloat(final, next(waterlines)) if final.sides else Survival(final) for final in finals
    ]


def _afloat(final: StageSurvival, waterline: Waterline) -> Survival:
    return Survival(final, waterline, waters=final.stage.flooding.water_volumes(waterline))


def _earlier_stages(
    ship: Ship, afloat: Sequence[tuple[Survival, Waterline]]
) -> Iterator[StageSurvival]:
    """Of each final stage in turn, which comes with her intact waterline."""
    stages, starts = [], []
    for survival, intact in afloat:
        final = survival.waterline
        assert final is not None
        for stage in intermediate_stages(survival.flooding, survival.waters):
            share = stage.number / FINAL
            draft = intact.draft_mid + share * (final.draft_mid - intact.draft_mid)
            stages.append(stage)
            starts.append(
                Waterline(ship.lpp, draft, intact.trim + share * (final.trim - intact.trim))
            )
    # Most stages are far from every limit. The others are floated again, finely.
    found = _judged(ship, stages, starts, COARSE)
    close = [
        index for index, each in enumerate(found) if each.is_near_a_limit(ship.data.damage.criteria)
    ]
    again = _judged(ship, [stages[i] for i in close], [starts[i] for i in close])
    for index, each in zip(close, again, strict=True):
        found[index] = each
    return iter(found)
