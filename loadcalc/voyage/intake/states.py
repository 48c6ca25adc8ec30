"""The states that planning watches, and their checks as straight lines."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadcalc.model.check import Check
from loadcalc.model.condition import Condition, Zone
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.planning import Target
from loadcalc.planning.advice.feasibility import count_unmeasured, feasibility_rows
from loadcalc.planning.linear.bounds import Bound, bounds_of, tabulated
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.linear.girder import girder_rows
from loadcalc.planning.linear.probing import linearise
from loadcalc.planning.linear.rows import Constraint
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT
from loadcalc.stability.load_line import permitted_draft
from loadcalc.voyage.itinerary import Call
from loadcalc.voyage.result import CheckAt, When
from loadcalc.weighing.weigh import weigh

# Slopes are kept while her displacement stays within this share of where they were found.
_STALE = 0.15
# A check with more than this share to spare is not worth new slopes.
_FAR = 0.3
# Even keel as a target gives the rows by which her trim is steered.
_AIM = Target(trim=0.0)
_Key = tuple[str, str, str]


@dataclass(frozen=True)
class State:
    """A leg's departure or arrival, or a day of its passage."""

    leg: int
    when: When
    day: float = 0.0
    zone: Zone = "summer"

    def condition(self, calls: Sequence[Call]) -> Condition:
        if self.when == "departure":
            return calls[self.leg].departure
        call = calls[self.leg + 1]
        assert call.passage is not None
        return call.arrival if self.when == "arrival" else call.passage.on(self.day, self.zone)

    def at(self, calls: Sequence[Call], check: Check) -> CheckAt:
        port = calls[self.leg + (self.when != "departure")].port.name
        day = self.day if self.when == "passage" else None
        return CheckAt(port=port, when=self.when, day=day, check=check)


def states_of(calls: Sequence[Call]) -> Iterator[State]:
    """Each end of a leg, and where she enters a zone unless her departure is the same."""
    for leg, call in enumerate(calls):
        passage = calls[leg + 1].passage if leg + 1 < len(calls) else None
        if passage:
            yield State(leg, "arrival")
        yield State(leg, "departure")
        in_port = call.departure.changed(name="", max_draft=None)
        for stretch in passage.stretches if passage else ():
            state = State(leg, "passage", stretch.first, stretch.zone)
            if state.condition(calls) != in_port:
                yield state


class Slopes:
    """The states of one leg differ little, so they share the slopes of their checks."""

    def __init__(self, effects: Effects, grain: Sequence[str]) -> None:
        self._effects, self._grain = effects, grain
        self._known: dict[int, tuple[float, dict[_Key, tuple[Constraint, float]]]] = {}

    def forget(self) -> None:
        self._known.clear()

    def rows(
        self, leg: int, condition: Condition, result: Result, settled: bool
    ) -> list[Constraint]:
        """A stow that is `settled` moves little, so a girder far from its limits is left out."""
        ship, mass = self._effects.ship, result.totals.displacement_t
        if result.floating is None or (count_unmeasured(result) and not _is_upright(result)):
            return feasibility_rows(self._effects, condition, result)
        bounds = {
            (*key, bound.check.unit if bound.check else ""): bound
            for key, bound in bounds_of(ship, _AIM, result).items()
        }
        at, known = self._known.get(leg, (0.0, {}))
        if abs(mass - at) > _STALE * mass:
            known = {}
        if any(key not in known and b.spare < _FAR * b.scale for key, b in bounds.items()):
            grain = [i for i in self._grain if i in condition.holds and condition.holds[i].grain]
            of_check: dict[str, list[Constraint]] = defaultdict(list)
            for row in linearise(self._effects, condition, result, _AIM, grain):
                of_check[row.check_id].append(row)
            for key, bound in bounds.items():
                # A check that is not probed keeps its margin, so that it asks for no new slopes.
                flat = Constraint(bound.check_id, 0.0, np.zeros(self._effects.size))
                own = of_check[bound.check_id]
                known[key] = own.pop(0) if own else flat, bound.scale
            self._known[leg] = mass, known
        rows = [
            _with_own_contents(ship, _moved(*known[key], bound), bound)
            for key, bound in _by_ends(bounds).items()
            if key in known
        ]
        of_girder = (c.relative_margin or 0.0 for c in result.checks if c.category == "strength")
        if settled and min(of_girder, default=0.0) > _FAR:
            return rows
        return [*rows, *girder_rows(self._effects, result, condition.state, 0.0)]


def deepest(ship: Ship, condition: Condition) -> float:
    """The even keel draught that her marks, the port and her tables allow."""
    size = ship.data.particulars
    try:
        drafts = [permitted_draft(ship, condition)]
    except NotAssessable:
        drafts = [0.75 * size.depth]
    if condition.max_draft:
        drafts.append(condition.max_draft - size.keel_thickness)
    low, high = tabulated(ship, "draft_m") or (0.01, size.depth)
    return max(min(*drafts, high), low)


def weighed(ship: Ship, condition: Condition) -> Floats:
    """Her mass, and its moments along and across."""
    loading = weigh(ship, condition)
    return loading.displacement * np.array([1.0, *loading.centre[:2]])


def _is_upright(result: Result) -> bool:
    floating = result.floating
    return floating is not None and not floating.loll and abs(floating.heel_deg or 0.0) < 10


def _moved(row: Constraint, scale: float, bound: Bound) -> Constraint:
    ratio = scale / bound.scale
    direct = {id_: ratio * per_tonne for id_, per_tonne in row.direct.items()}
    return replace(row, spare=bound.spare / bound.scale, slope=ratio * row.slope, direct=direct)


def _by_ends(bounds: dict[_Key, Bound]) -> dict[_Key, Bound]:
    """Her deepest point changes ends at even keel, so what it adds is given to each end."""
    own = {key: bound for key, bound in bounds.items() if key[0] == MAX_DRAFT.id}
    ends = {key: bound for key, bound in own.items() if key[1]}
    if not ends:
        return bounds
    more = min(b.spare for b in ends.values()) - min(b.spare for b in own.values())
    rest = {key: bound for key, bound in bounds.items() if key not in own}
    return rest | {key: replace(b, spare=b.spare - more) for key, b in ends.items()}


def _with_own_contents(ship: Ship, row: Constraint, bound: Bound) -> Constraint:
    """A tonne more in a hold presses on the whole of its plan area."""
    check = bound.check
    if row.direct or not (check and check.unit == "t/m²" and check.item in ship.holds):
        return row
    hold = ship.compartments[check.item]
    return replace(row, direct={check.item: -hold.height / hold.capacity / bound.scale})
