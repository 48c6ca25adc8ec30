"""Linearise, solve, try, and go round again from there. Then confirm by the whole `evaluate`."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np

from loadcalc.evaluation import evaluate
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.planning import Target
from loadcalc.planning.advice import preferences
from loadcalc.planning.advice.aims import target_now
from loadcalc.planning.advice.choices import Movable, idle_except, ignoring_dregs, leaves_dregs
from loadcalc.planning.advice.feasibility import count_unmeasured, feasibility_rows
from loadcalc.planning.advice.health import Health
from loadcalc.planning.advice.programme import Programme
from loadcalc.planning.advice.watch import Watch
from loadcalc.planning.goals import LIST, TARGET_IDS, TRIM, unmet, wanted_margin
from loadcalc.planning.linear.effects import Effects, Masses, totals_of
from loadcalc.planning.linear.lift_path import path_rows
from loadcalc.planning.linear.probing import KnownSlopes, in_probes, linearise
from loadcalc.planning.linear.rows import Constraint, LinearModel
from loadcalc.planning.progress import Progress
from loadcalc.planning.spaces import in_pairs, with_masses
from loadcalc.result import Result
from loadcalc.ship import Ship

_ROUNDS = 14
_ROUNDS_AFTER_SUCCESS = 3
_FEASIBILITY_ROUNDS = 3
_FEW_CASES = 10
# Less than this share of the ballast to move is not worth looking for.
_SAVING = 0.03
# After this many answers that the whole evaluation has turned down, every trial is a whole one.
_CONFIRMATIONS = 3
# Once she passes, a lesser cost than this is worth no other search and no other whole evaluation.
_SLIGHT = 0.01  # of her displacement
# Margins whose price has changed by less than this share are as thin as they were.
_AS_THIN = 0.05
# After a round that saves less than this share of the cost, the next saves next to nothing.
_SETTLED = 0.1
# Where not all can be had: keep what holds, then fix what is broken, then meet the target.
_OF_KEPT, _OF_BROKEN, _OF_TARGET = 100.0, 3.0, 0.3


@dataclass(frozen=True)
class Candidate:
    """One set of masses, evaluated. `shortfall` sums what is missed, in shares of limits.

    `thinness` is the part of its `cost` that is for margins which are not healthy.
    Unless it `is_whole`, only the watched damage cases and points of a path were checked.
    """

    masses: Masses
    condition: Condition
    result: Result
    unmet: tuple[Check, ...]
    shortfall: float
    cost: float
    thinness: float
    target: Target
    is_whole: bool

    @property
    def rank(self) -> tuple[int, bool, bool, float, float]:
        """The better trial has the lower rank."""
        blind = count_unmeasured(self.result) if self.unmet else 0
        return (
            blind,
            self.result.verdict != "pass",
            bool(self.unmet),
            round(self.shortfall, 3),
            self.cost,
        )


@dataclass
class AdviceSearch:
    """`start` holds `masses` in the `spaces`. `cargo` is the sum that the holds must keep."""

    ship: Ship
    start: Condition
    target: Target
    spaces: Sequence[Movable]
    masses: Masses
    progress: Progress
    cargo: float | None = None
    first: Candidate = field(init=False)

    def __post_init__(self) -> None:
        self._effects = Effects(self.ship, self.start)
        self._slopes, self._watch, self._done = KnownSlopes(), Watch(self.ship), 0.0
        self._offered = ignoring_dregs(self.spaces)
        self._holds = [space.id for space in self.spaces if space.id in self.ship.holds]
        self._pairs = in_pairs(self.ship, (id_ for id_ in self.masses if id_ in self.ship.tanks))
        # No cargo is shut out for a margin that the officer did not ask for.
        self._loads_most = bool(self._holds) and self.cargo is None
        bare = self.target.model_copy(update={"healthy": False})
        self._health = Health(self.ship, bare if self._loads_most else self.target)
        result = evaluate(self.ship, self.start)
        self._broken = {c.id for c in result.problems if not c.loaded_up_to}
        self.first = self._judged(self.masses, self.start, result, True)
        self._tries_whole = not self._watch.saves_work(result)

    def run(self) -> Candidate:
        """The cheapest trial that meets the target, or else the nearest. It is a whole one."""
        here = self.first
        if self.target.ballast_out and not self._holds:
            if not (here := self._trial(dict.fromkeys(self.masses, 0.0), whole=True)).unmet:
                return here
        elif not (here.unmet or here.thinness or self._holds):
            return here
        best = min(self.first, here, key=lambda trial: trial.rank)
        self._watch.learn(here.condition, here.result)
        for turn in count(1):
            if (found := self._search(here, best)).is_whole:
                return found
            slight = _SLIGHT * found.result.totals.displacement_t
            if turn > 1 and not (best.unmet or self._holds) and found.cost > best.cost - slight:
                break
            self._report(0.7)
            here = self._trial(found.masses, whole=True)
            best = min(best, here, key=lambda trial: trial.rank)
            if here.rank <= replace(found, cost=found.cost + slight).rank:
                break
            learnt = self._watch.learn(here.condition, here.result)
            self._tries_whole = turn >= _CONFIRMATIONS or not learnt
            # An answer that was far out is a worse place to go on from than the start.
            here = best
        return best

    def _search(self, here: Candidate, best: Candidate) -> Candidate:
        here = self._made_assessable(here) if self.spaces else here
        best = min(best, here, key=lambda trial: trial.rank)
        if not self.spaces or here.result.floating is None:
            return best
        reach, misses = math.inf, 0
        rounds_left = _ROUNDS if best.unmet or self._holds else 2 * _ROUNDS_AFTER_SUCCESS
        rows, tried = self._rows(here), [here]
        for _ in range(_ROUNDS):
            self._report(0.2)
            fence = preferences.within_reach(self._effects, here.result, reach)
            masses = self._solved(here, [*rows, *fence], misses, best)
            if self._is_known(masses, tried, best) or self._is_no_gain(masses, best):
                break
            trial = self._trial(masses)
            tried.append(trial)
            if best.unmet and not trial.unmet:
                rounds_left = _ROUNDS_AFTER_SUCCESS + 1
            best = min(best, trial, key=lambda trial: trial.rank)
            if not (rounds_left := rounds_left - 1) or _is_stuck(here, trial):
                break
            if self._will_do(best) or self._has_settled(here, trial):
                break
            lost = count_unmeasured(trial.result) > count_unmeasured(here.result)
            if lost or (here.unmet and trial.shortfall >= here.shortfall > 0):
                step = in_probes(here.result) @ (totals_of(trial.result) - totals_of(here.result))
                reach = max(float(np.abs(step).max()) / 2, 0.5)
                self._slopes.forget()
            misses += bool(trial.unmet)
            if not lost:
                here, rows = trial, self._rows(trial)
        return best

    def programme_at(self, trial: Candidate) -> Programme | None:
        """To ask why a trial falls short."""
        if not self.spaces or trial.result.floating is None:
            return None
        self._watch.learn(trial.condition, trial.result)
        return Programme(self._effects, self._offered, trial.masses, LinearModel(self._rows(trial)))

    def _report(self, share_of_rest: float) -> None:
        self._done += share_of_rest * (0.99 - self._done)
        self.progress(self._done)

    def _trial(self, masses: Masses, whole: bool = False, afresh: bool = False) -> Candidate:
        moved = {id_: mass for id_, mass in masses.items() if mass != self.masses[id_]}
        condition = with_masses(self.ship, self.start, moved)
        whole = whole or self._tries_whole
        result = (
            evaluate(self.ship, condition) if whole else self._watch.result_of(condition, afresh)
        )
        if self._tries_whole:
            self._watch.learn(condition, result)
        return self._judged(masses, condition, result, whole)

    def _judged(
        self, masses: Masses, condition: Condition, result: Result, whole: bool
    ) -> Candidate:
        target = target_now(self.ship, self.target, condition, result)
        missed = unmet(self.ship, target, result)
        thinness = sum(margin.price for margin in self._health.thin(result))
        shortfall = sum(map(self._shortfall, missed))
        cost = self._cost(masses) + thinness
        return Candidate(
            masses, condition, result, missed, shortfall, cost, thinness, target, whole
        )

    def _shortfall(self, check: Check) -> float:
        if check.margin is None:
            return 0.0
        scales = {TRIM.id: self.ship.lpp / 100, LIST.id: 30.0}
        short = _OF_TARGET * (wanted_margin(check, self.target) - check.margin)
        short += self._weight(check.id) * max(-check.margin, 0.0)
        return short / scales.get(check.id, check.scale)

    def _cost(self, masses: Masses) -> float:
        return sum(space.cost(masses[space.id]) for space in self.spaces)

    def _gap(self, trial: Candidate) -> float:
        """A saving of less than this is not worth looking for."""
        least = 2e-4 * trial.result.totals.displacement_t
        return least if self._holds else max(least, _SAVING * (trial.cost - trial.thinness))

    def _will_do(self, best: Candidate) -> bool:
        """Following a path, or damage cases, is too dear for a small saving."""
        if best.unmet or self._holds or self.target.ballast_out:
            return False
        if any("path" in check.depends_on for check in best.result.checks):
            return True
        return len(self.ship.data.damage_case) > _FEW_CASES and not best.thinness

    def _has_settled(self, before: Candidate, after: Candidate) -> bool:
        """Whether she passed, and another round has saved little and left her margins as thin."""
        if before.unmet or after.unmet or self._holds:
            return False
        as_thin = abs(after.thinness - before.thinness) <= _AS_THIN * before.thinness
        return as_thin and after.cost > (1 - _SETTLED) * before.cost

    def _is_known(self, masses: Masses, tried: Sequence[Candidate], best: Candidate) -> bool:
        """Whether they were tried. Once only margins are left to gain, nearly the same count."""
        near = self._gap(best) / 3 if best.thinness and not best.unmet else 0.0
        return any(
            sum(abs(mass - trial.masses[id_]) for id_, mass in masses.items())
            <= near * (not trial.unmet)
            for trial in (*tried, best)
        )

    def _is_no_gain(self, masses: Masses, best: Candidate) -> bool:
        saving = self._gap(best) * (not best.thinness)
        return not best.unmet and self._cost(masses) > best.cost - saving

    def _made_assessable(self, trial: Candidate) -> Candidate:
        firmest = trial
        for _ in range(_FEASIBILITY_ROUNDS if count_unmeasured(trial.result) else 0):
            self._report(0.05)
            if not (rows := feasibility_rows(self._effects, trial.condition, trial.result)):
                break
            masses = self._solved(trial, [*rows, *self._cargo_rows(trial)], 0, trial)
            if masses == trial.masses:
                break
            trial = self._trial(masses, afresh=True)
            firmest = min(firmest, trial, key=lambda trial: count_unmeasured(trial.result))
            if trial.result.floating and not trial.result.floating.loll:
                break
        return firmest

    def _rows(self, trial: Candidate) -> list[Constraint]:
        effects, condition, result = self._effects, trial.condition, trial.result
        # The load line goes by the midship draught, so more trim would always take more cargo.
        levels = self._loads_most and trial.target.trim is None
        trim, margin = 0.0 if levels else trial.target.trim, self._health.percent
        aim = trial.target.model_copy(update={"trim": trim, "margin": margin})
        of_checks = linearise(effects, condition, result, aim, self._holds, self._slopes)
        if levels:
            of_checks = [preferences.little_trim(row, result) for row in of_checks]
        of_checks += path_rows(effects, self._watch.points_of(condition), margin, self._slopes)
        upright = self._health.wants_upright(result)
        return [
            *self._weighted(of_checks, result),
            *preferences.no_more_list(effects, self.first.result, result, upright),
            *preferences.level_twins(effects, self._pairs, trial.masses),
            *self._cargo_rows(trial),
        ]

    def _weighted(self, rows: list[Constraint], result: Result) -> Iterator[Constraint]:
        """The limit, and apart from it the margin. A check counts once, however many rows fail."""
        asked = bool(self.target.margin)
        short = Counter(row.check_id for row in rows if row.spare < 0)
        failing = short if asked else Counter(r.check_id for r in rows if r.spare < -r.in_hand)
        for row in rows:
            share = 1 / max(failing[row.check_id], 1)
            yield replace(
                row, spare=row.spare + row.in_hand, weight=share * self._weight(row.check_id)
            )
            if row.in_hand and asked:
                yield replace(row, weight=share * _OF_TARGET)
            yield from self._health.wishes(row, result, 1 / max(short[row.check_id], 1))

    def _cargo_rows(self, trial: Candidate) -> list[Constraint]:
        if self.cargo is None:
            return []
        return list(preferences.whole_cargo(self._effects, self._holds, self.cargo, trial.masses))

    def _weight(self, check_id: str) -> float:
        if check_id in TARGET_IDS:
            return _OF_TARGET
        return _OF_BROKEN if check_id in self._broken else _OF_KEPT

    def _solved(
        self, here: Candidate, rows: list[Constraint], misses: int, best: Candidate
    ) -> Masses:
        """Dregs are priced only where an answer has some, and among the tanks that it uses."""
        model = LinearModel(rows)
        masses = self._solved_with(self._offered, here, model, misses, best)
        if not leaves_dregs(self.spaces, masses):
            return masses
        pumped = (ids for ids in self._pairs if any(masses[i] != self.masses[i] for i in ids))
        spaces = idle_except(self.spaces, {id_ for ids in pumped for id_ in ids})
        return self._solved_with(spaces, here, model, misses, best)

    def _solved_with(
        self,
        spaces: Sequence[Movable],
        here: Candidate,
        model: LinearModel,
        misses: int,
        best: Candidate,
    ) -> Masses:
        programme = Programme(self._effects, spaces, here.masses, model)
        # A long step needs more in hand, and so does a search that keeps falling just short.
        tonnes = 4e-5 * here.result.totals.displacement_t * 1.6**misses
        cushions = tonnes * programme.per_tonne + 0.02 * np.maximum(-model.spare, 0)
        widths = np.array([row.width for row in model.rows])
        cushions = np.where(widths < 0.05, widths / 3, np.minimum(cushions, widths / 3))
        return self._rounded(
            programme.solve(cushions, self._gap(best), 0.0 if self._holds else _SAVING)
        )

    def _rounded(self, exact: Masses) -> Masses:
        masses = {}
        for space in self.spaces:
            mass, start = exact[space.id], self.masses[space.id]
            near = [level for level in (start, space.full) if abs(level - mass) < 0.05]
            masses[space.id] = near[0] if near else max(round(mass, 1), 0.0)
        if self.cargo is not None:
            holds = [space for space in self.spaces if space.id in self._holds]
            rest = self.cargo - sum(masses[hold.id] for hold in holds)
            taker = max(holds, key=lambda h: min(masses[h.id], h.full - masses[h.id]))
            masses[taker.id] = max(round(masses[taker.id] + rest, 6), 0.0)
        return masses


def _is_stuck(before: Candidate, after: Candidate) -> bool:
    """Whether another round has left her just as far from the target, and that is not near."""
    return after.shortfall > 0.1 and math.isclose(before.shortfall, after.shortfall, rel_tol=1e-4)
