"""Rows that come from no check: what an officer would prefer, and what steadies the search."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from loadcalc.planning import goals
from loadcalc.planning.linear.bounds import heeling_lever
from loadcalc.planning.linear.effects import Effects, Masses
from loadcalc.planning.linear.probing import in_probes
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result

CARGO_TOTAL = "cargo"
_TOLERATED_LIST, _CORRECTED_LIST = 0.5, 0.05  # °
# The prices of a heeling moment, in tonnes moved for each tonne at a breadth's distance. The
# second is worth running a pump a little longer, but not opening another tank.
_OF_A_LIST, _OF_ITS_REST = 20.0, 6.0
# A tonne more between twin tanks costs as much as moving this many.
_LOPSIDED = 0.15
_LITTLE_TRIM = 0.5  # % of her length


def no_more_list(
    effects: Effects, first: Result, now: Result, upright: bool
) -> Iterator[Constraint]:
    """Than she had at `first`; or else nearly `upright`. A list to correct is taken right off."""
    floating = first.floating
    heel = (floating.heel_deg or 0.0) if floating and not floating.loll else 0.0
    corrects = upright and not (floating and abs(floating.heel_deg or 0.0) <= _TOLERATED_LIST)
    gm = max(now.stability.gm_m, 0.15) if now.stability else 0.15
    displacement = now.totals.displacement_t
    per_breadth = displacement / effects.ship.data.particulars.breadth
    for way in (1, -1):
        slope = effects.of_totals(np.array([0, 0, way / displacement, 0]))
        wishes = [(max(way * heel * (not upright), _TOLERATED_LIST), _OF_A_LIST)]
        for angle, price in wishes + [(_CORRECTED_LIST, _OF_ITS_REST)] * corrects:
            spare = gm * math.tan(math.radians(angle)) - way * heeling_lever(now)
            yield Constraint("list", spare, slope, price=price * per_breadth)


def level_twins(
    effects: Effects, pairs: Sequence[tuple[str, ...]], now: Masses
) -> Iterator[Constraint]:
    """Tanks filled on opposite corners would twist her, which no check here sees."""
    none = np.zeros(effects.size)
    for one, other in (pair for pair in pairs if len(pair) == 2):
        for way in (1.0, -1.0):
            spare, direct = way * (now[one] - now[other]), {one: way, other: -way}
            yield Constraint("twins", spare, none, direct, price=_LOPSIDED)


def little_trim(row: Constraint, now: Result) -> Constraint:
    """Turns a row of the target of even keel into the wish for at most a little by the stern."""
    if row.check_id != goals.TRIM.id:
        return row
    spare = row.spare + _LITTLE_TRIM * bool(row.slope[1] > 0)
    return replace(row, spare=spare, price=0.2 * now.totals.displacement_t)


def whole_cargo(
    effects: Effects, holds: Collection[str], cargo: float, now: Masses
) -> Iterator[Constraint]:
    """Steep, so that no limit is ever met by leaving cargo behind."""
    over = sum(now[id_] for id_ in holds) - cargo
    for way in (0.01, -0.01):
        yield Constraint(
            CARGO_TOTAL,
            way * over,
            np.zeros(effects.size),
            dict.fromkeys(holds, way),
            width=0.0,
            weight=100.0,
        )


def within_reach(effects: Effects, now: Result, reach: float) -> Iterator[Constraint]:
    """Keeps the totals within so many probes of where the model was made."""
    for slope in in_probes(now) if math.isfinite(reach) else ():
        for way in (1, -1):
            yield Constraint(
                "reach", reach, effects.of_totals(way * slope), width=0.0, weight=100.0
            )
