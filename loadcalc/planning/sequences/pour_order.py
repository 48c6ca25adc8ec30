"""The order of pours, and the tanks to pump with each: a beam search on linear models.

The work is a set of units, each a lot or a pair of tanks. A state says how far each has got.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from loadcalc.damage.selection import with_cases
from loadcalc.evaluation import evaluate
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats, Mask
from loadcalc.model.planning import Target
from loadcalc.planning import goals
from loadcalc.planning.linear.effects import Effects, Masses
from loadcalc.planning.linear.probing import linearise
from loadcalc.planning.linear.rows import LinearModel
from loadcalc.planning.progress import Progress
from loadcalc.planning.spaces import centre_of, with_masses
from loadcalc.ship import Ship
from loadcalc.stability.draft_limits import MAX_DRAFT

_BEAM = 60
_MODELS = 7
# Margins under this share of the limit are avoided where that can be done.
_COMFORT = 0.3
# She is kept from even keel to twice this trim by the stern, in % of her length, so tanks drain.
_TRIM = 0.75
# Suctions lie aft, so a trim by the head counts this many times more than too much by the stern.
_BY_THE_HEAD = 8.0
# What that adds must weigh less than a broken limit.
_MOST_UNEASE, _BROKEN = 3.0, 5.0
# Where grades take turns, the terminal still changes between them as seldom as it can.
_CHANGE_OF_GRADE = 0.5
# A tank is not opened for less than this share of its work, nor left with less to do.
_DREGS = 0.15
TRIMMING_POUR = 0.05


@dataclass(frozen=True)
class Lot:
    """One grade in one hold, whose mass it takes from `before` to `after`."""

    hold: str
    before: float
    after: float
    load: HoldLoad
    grade: str = ""

    @property
    def tonnes(self) -> float:
        return self.after - self.before


@dataclass(frozen=True)
class CargoOperation:
    """From `start` to `end`. `pump_speed` is the ballast, in t, pumped while a tonne is loaded.

    The lots of one hold are worked in their order.
    """

    ship: Ship
    condition: Condition
    start: Masses
    end: Masses
    lots: Sequence[Lot]
    tanks: Sequence[tuple[str, ...]]
    pump_speed: float | None

    @property
    def units(self) -> list[tuple[str, ...]]:
        return [*((lot.hold,) for lot in self.lots), *self.tanks]

    @property
    def loads(self) -> bool:
        return sum(lot.tonnes for lot in self.lots) > 0

    def lots_of(self, before: Floats, after: Floats) -> list[Lot]:
        """Those that are worked between these states."""
        return [lot for lot, share in zip(self.lots, after - before, strict=False) if share > 0]

    def trimming_lots(self, grade: str | None = None) -> list[int]:
        """The top lots of the end holds, which keep a small last pour to set the draughts with."""
        tops = {lot.hold: index for index, lot in enumerate(self.lots) if lot.tonnes > 0}
        own = (id_ for id_, index in tops.items() if grade in (None, self.lots[index].grade))
        by_x = sorted(own, key=lambda id_: centre_of(self.ship, id_)[0])
        enough = self.loads and len(tops) > 2 and len(by_x) > 1
        return [tops[by_x[0]], tops[by_x[-1]]] if enough else []

    def masses(self, done: Floats) -> dict[str, float]:
        masses = {lot.hold: lot.before for lot in reversed(self.lots)}
        for lot, share in zip(self.lots, done, strict=False):
            masses[lot.hold] = max(masses[lot.hold] + float(share) * lot.tonnes, 0.0)
        return masses | {
            id_: self.start[id_] + float(share) * (self.end[id_] - self.start[id_])
            for unit, share in zip(self.tanks, done[len(self.lots) :], strict=True)
            for id_ in unit
        }

    def part_done(self, share: float) -> tuple[Floats, Condition]:
        """With that share of all the work done; in a hold, one lot after the other."""
        done, loads = np.full(len(self.units), share), {}
        for index, lot in enumerate(self.lots):
            of_hold = [n for n, other in enumerate(self.lots) if other.hold == lot.hold]
            done[index] = np.clip(share * len(of_hold) - of_hold.index(index), 0, 1)
            if done[index] or lot.hold not in loads:
                loads[lot.hold] = lot.load
        condition = self.condition.changed(holds={**self.condition.holds, **loads})
        return done, with_masses(self.ship, condition, self.masses(done))


@dataclass(frozen=True)
class _LinearBounds:
    """Every bound as a straight line in the state, near `done`."""

    done: Floats
    spare: Floats
    slopes: Floats
    wanted: Floats
    weights: Floats
    of_depth: Mask

    def violation(self, states: Floats) -> Floats:
        spare = self.spare + (states - self.done) @ self.slopes
        broken = np.maximum(-spare, 0) * (self.wanted > 0)
        uneasy = np.maximum(self.wanted - spare, 0) ** 2
        uneasy += np.minimum((self.weights - 1) * uneasy, _MOST_UNEASE)
        return np.asarray((uneasy + 100 * broken + _BROKEN * (broken > 1e-3)).sum(axis=1))

    def trim_fault(self, state: Floats) -> float:
        short = np.maximum(-self.spare - (state - self.done) @ self.slopes, 0)
        return float((short * np.sqrt(self.weights))[self.wanted == 0].max(initial=0.0))

    def is_too_deep(self, state: Floats) -> bool:
        return bool((self.spare + (state - self.done) @ self.slopes < 0)[self.of_depth].any())


class PourOrder:
    def __init__(self, work: CargoOperation, progress: Progress) -> None:
        self._work, self._holds, self._progress = work, len(work.lots), progress
        sizes = [abs(lot.tonnes) for lot in work.lots]
        sizes += [sum(abs(work.end[i] - work.start[i]) for i in unit) for unit in work.tanks]
        self._cargo, self._ballast = np.split(np.array(sizes), [self._holds])
        self._grades = np.array([lot.grade for lot in work.lots])
        self._x = np.array([centre_of(work.ship, unit[0])[0] for unit in work.units])
        effects = Effects(work.ship, work.condition)
        self._changes = [
            *({lot.hold: self._effect_of(lot)} for lot in work.lots),
            *(
                {i: effects.of(i, work.end[i]) - effects.of(i, work.start[i]) for i in unit}
                for unit in work.tanks
            ),
        ]
        self._yardsticks = [self._linear_bounds(effects, s) for s in np.linspace(0, 1, _MODELS)]

    def states(
        self, passes: int, pace: float, trimmed: list[int], by_grade: bool = False
    ) -> list[Floats]:
        """After each pour. The pumps work during the share `pace` of the cargo.

        The `trimmed` lots keep a last pour. `by_grade`, a grade is finished before the next,
        and the last grade has the trimming pours.
        """
        counts = np.full(self._holds, passes)
        if any(lot.grade for lot in self._work.lots):
            counts = np.ceil(passes * self._cargo / self._cargo.max()).astype(int)
        levels = np.minimum(np.arange(1, passes + 1) / counts[:, None], 1.0)
        levels[[] if by_grade else trimmed] *= 1 - TRIMMING_POUR
        paths = [[np.zeros(len(self._x))]]
        costs = np.zeros(1)
        for _ in range(counts.sum()):
            self._progress(1.0)
            moves = [
                (index, state)
                for index, path in enumerate(paths)
                for state in self._next_states(path, levels, pace, by_grade)
            ]
            parents, after = np.array([m[0] for m in moves]), np.array([m[1] for m in moves])
            before = np.array([path[-1] for path in paths])[parents]
            total = (
                costs[parents] + self._violation(after) + self._violation(self._bend(before, after))
            )
            if not by_grade and len(paths[0]) > 1:
                earlier = np.array([path[-2] for path in paths])[parents]
                changes = self._grade_of(after - before) != self._grade_of(before - earlier)
                total += _CHANGE_OF_GRADE * changes
            ahead = self._violation(self._at_end_of_grade(after, pace)) if by_grade else 0.0
            order = np.argsort(total + ahead, kind="stable")
            firsts = np.unique(after[order].round(2), axis=0, return_index=True)[1]
            kept = order[np.sort(firsts)]
            kept = self._of_each_order(after, kept) if by_grade else kept[:_BEAM]
            paths, costs = [[*paths[parents[i]], after[i]] for i in kept], total[kept]
        best = paths[0]
        best[-1][self._holds :] = 1.0
        if by_grade and trimmed:
            trimmed = self._work.trimming_lots(self._work.lots_of(*best[-2:])[0].grade)
            for state in best:
                state[trimmed] = np.minimum(state[trimmed], 1 - TRIMMING_POUR)
        for hold in trimmed:
            best.append(np.where(np.arange(len(self._x)) == hold, 1.0, best[-1]))
        return best[1:]

    def trim_fault(self, states: Sequence[Floats]) -> float:
        """How far she strays from the wanted trim, in % of her length, by the head weighted."""
        nearest = self._nearest(np.array(states))
        models = (self._yardsticks[int(index)] for index in nearest)
        return max(one.trim_fault(state) for one, state in zip(models, states, strict=True))

    def paired(self, states: Sequence[Floats]) -> list[Floats] | None:
        """With two holds worked together wherever the first alone would put one end too deep.

        None if she is never too deep, or if pairs do not cure it.
        """
        nearest = self._nearest(np.array(states))
        deep = [self._yardsticks[n].is_too_deep(s) for n, s in zip(nearest, states, strict=True)]
        moves = pairwise([np.zeros(len(self._x)), *states])
        holds = [self._work.lots_of(*move)[0].hold for move in moves]
        cured = (
            not deep[n + 1] and holds[n + 1] != holds[n] for n in np.flatnonzero(deep).tolist()
        )
        if not any(deep) or deep[-1] or not all(cured):
            return None
        return [state for state, is_deep in zip(states, deep, strict=True) if not is_deep]

    def _nearest(self, states: Floats) -> NDArray[np.intp]:
        """Which of the linear models is to be used for each."""
        return (self._cargo_done(states) * (_MODELS - 1)).round().astype(np.intp)

    def _grade_of(self, pours: Floats) -> NDArray[np.str_]:
        return np.asarray(self._grades[pours[:, : self._holds].argmax(axis=1)])

    def _begun(self, states: Floats) -> Mask:
        """For each lot, whether its grade has been begun."""
        grades = self._grades
        return np.asarray((states[:, : self._holds] > 0) @ (grades[:, None] == grades))

    def _at_end_of_grade(self, states: Floats, pace: float) -> Floats:
        """With the ballast that is due by then taken evenly from what is left.

        A grade that lies at one end trims her most there, and only earlier pumping can offset it.
        """
        ahead = states.copy()
        ahead[:, : self._holds] = self._begun(states)
        left = 1 - states[:, self._holds :]
        stays = (1 - self._due(self._cargo_done(ahead), pace)) * self._ballast.sum()
        share = np.minimum(stays / np.maximum(left @ self._ballast, 1e-9), 1.0)
        ahead[:, self._holds :] = 1 - left * share[:, None]
        return ahead

    def _of_each_order(self, states: Floats, ranked: NDArray[np.intp]) -> NDArray[np.intp]:
        """The beam is shared among the orders of the grades, since a bad one shows only late."""
        orders = np.unique(self._begun(states[ranked]), axis=0, return_inverse=True)[1].ravel()
        place = np.zeros(len(ranked), dtype=int)
        for order in np.unique(orders):
            place[orders == order] = np.arange((orders == order).sum())
        return ranked[np.sort(np.argsort(place, kind="stable")[:_BEAM])]

    def _effect_of(self, lot: Lot) -> Floats:
        effects = Effects(self._work.ship, self._work.condition.changed(holds={lot.hold: lot.load}))
        return effects.of(lot.hold, lot.after) - effects.of(lot.hold, lot.before)

    def _open_lots(self, here: Floats, levels: Floats, by_grade: bool) -> list[int]:
        lots = self._work.lots
        left = [n for n in range(self._holds) if here[n] < levels[n, -1]]
        covered = {n for n in left for m in left if m < n and lots[m].hold == lots[n].hold}
        free = [n for n in left if n not in covered]
        if not by_grade:
            return free
        begun = {lot.grade for lot, done in zip(lots, here, strict=False) if done}
        waiting = {lots[n].grade for n in covered}
        going_on = [n for n in free if lots[n].grade in begun]
        ready = [n for n in free if lots[n].grade not in waiting]
        return going_on or [n for n in ready if lots[n].tonnes < 0] or ready or free

    def _next_states(
        self, path: list[Floats], levels: Floats, pace: float, by_grade: bool
    ) -> Iterator[Floats]:
        here = path[-1]
        open_holds = self._open_lots(here, levels, by_grade)
        others = [hold for hold in open_holds if len(path) < 2 or here[hold] == path[-2][hold]]
        waiting = np.flatnonzero(here[self._holds :] < 1)
        for hold in others or open_holds:
            poured = here.copy()
            poured[hold] = levels[hold][levels[hold] > here[hold]][0]
            due = self._due(self._cargo_done(poured), pace) * self._ballast.sum()
            budget = due - here[self._holds :] @ self._ballast
            if budget <= 0 or not len(waiting):
                yield poured
            else:
                yield from (self._pumped(poured, int(first), budget) for first in waiting)

    def _due(self, cargo_done: Floats, pace: float) -> Floats:
        """Ballast goes out ahead of a cargo that is loaded, and comes in behind one discharged."""
        lag = 0.0 if self._work.loads else 1 - pace
        return np.clip((cargo_done - lag) / pace, 0, 1)

    def _cargo_done(self, states: Floats) -> Floats:
        return np.asarray(states[..., : self._holds] @ self._cargo / self._cargo.sum())

    def _pumped(self, state: Floats, first: int, budget: float) -> Floats:
        """What was begun is finished; then come `first` and the tanks nearest to it."""
        state = state.copy()
        done, x = state[self._holds :], self._x[self._holds :]
        for tank in np.lexsort((np.arange(len(x)) != first, np.abs(x - x[first]), done == 0)):
            share = min(1 - done[tank], budget / self._ballast[tank])
            if done[tank] + share > 1 - _DREGS:
                share = 1 - done[tank]
            elif share < _DREGS:
                break
            done[tank] = min(round(done[tank] + share, 9), 1.0)
            budget -= share * self._ballast[tank]
        return state

    def _bend(self, before: Floats, after: Floats) -> Floats:
        """Where in the step the loader or the pumps stop, while the other goes on."""
        change, holds = after - before, self._holds
        if self._work.pump_speed:
            pumping = change[:, holds:] @ self._ballast / self._work.pump_speed
            ratio = np.maximum(pumping / (change[:, :holds] @ self._cargo), 1e-9)[:, None]
            change[:, :holds] *= np.minimum(ratio, 1)
            change[:, holds:] *= np.minimum(1 / ratio, 1)
        return before + change

    def _violation(self, states: Floats) -> Floats:
        nearest = self._nearest(states)
        violation = np.zeros(len(states))
        for index, linear_bounds in enumerate(self._yardsticks):
            violation[nearest == index] = linear_bounds.violation(states[nearest == index])
        return violation

    def _linear_bounds(self, effects: Effects, share: float) -> _LinearBounds:
        self._progress(share)
        work = self._work
        done, condition = work.part_done(share)
        target = Target.model_construct(trim=_TRIM * work.ship.lpp / 100)
        rows = linearise(effects, condition, evaluate(with_cases(work.ship), condition), target, ())
        if not rows:
            none = np.zeros(0)
            return _LinearBounds(done, none, np.zeros((len(done), 0)), none, none, none > 0)
        model = LinearModel(rows)
        slopes = [
            sum(model.change(id_, effect) for id_, effect in unit.items()) for unit in self._changes
        ]
        # The rows of the trim count in % of her length. They are a wish, and cannot be broken.
        of_trim = np.array([row.check_id == goals.TRIM.id for row in rows])
        spare = model.spare + (_TRIM - 0.1) * of_trim
        weights = np.where(of_trim & [row.slope[1] < 0 for row in rows], _BY_THE_HEAD, 1.0)
        of_depth = np.array([row.check_id == MAX_DRAFT.id for row in rows])
        return _LinearBounds(done, spare, np.array(slopes), _COMFORT * ~of_trim, weights, of_depth)
