"""A stow to start from, by weights alone: down to her limit of draught, upright and level."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.planning.linear.rows import Constraint
from loadcalc.strength.hold_mass import hold_groups
from loadcalc.voyage.intake.programme import StowProgramme
from loadcalc.voyage.intake.states import State, deepest, weighed
from loadcalc.voyage.intake.unknowns import Unknowns
from loadcalc.voyage.itinerary import calls_of

# Per tonne, and per tonne at her end.
_TOO_LIGHT, _OFF_LEVEL = 0.01, 0.2


def first_guess(unknowns: Unknowns, states: Sequence[State]) -> Floats:
    ship, now = unknowns.ship, np.array([one.start for one in unknowns.all])
    calls = calls_of(ship, unknowns.condition(now))
    in_ballast = weighed(ship, unknowns.start)[0]
    programme, laden = StowProgramme(unknowns, now, 2 * in_ballast), set()
    for state in (state for state in states if unknowns.is_laden(state.leg)):
        laden.add(state.leg)
        condition = state.condition(calls)
        totals, draft = weighed(ship, condition), deepest(ship, condition)
        with suppress(NotAssessable):
            level = ship.hull.hydrostatics(draft)
            most = level.volume * condition.water_density
            lines: list[tuple[tuple[float, float, float], float, float | None]] = [
                ((-1, 0, 0), most, None),
                ((1, 0, 0), -min(in_ballast, 0.9 * most), _TOO_LIGHT),
            ]
            for way in (2 / ship.lpp, -2 / ship.lpp):
                lines.append(((way * level.lcb, -way, 0), 0.0, _OFF_LEVEL))
                lines.append(((0, 0, way), 0.0, _OFF_LEVEL))
            rows = [
                Constraint("", float(totals @ slope + constant), effect, price=price)
                for slope, constant, price in lines
                for effect in [unknowns.effects.of_totals(np.array([*slope, 0.0]))]
            ]
            programme.hold_to(state.leg, rows, 0.0, {})
        for group in hold_groups(ship):
            if curve := group.curves.get("sea"):
                programme.cap(state.leg, group.holds, float(curve["max_t"].max()))
    programme.stay_near(0.0, set(range(len(calls))) - laden)
    return unknowns.rounded(programme.solve())
