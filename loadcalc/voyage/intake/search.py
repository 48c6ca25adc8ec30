"""Solve, confirm by `evaluate`, and go round again from there."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.planning import goals
from loadcalc.planning.advice.feasibility import count_unmeasured
from loadcalc.planning.linear.bounds import heeling_lever
from loadcalc.planning.linear.rows import Constraint
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.voyage.checking import checked, remember
from loadcalc.voyage.evaluations import Evaluations
from loadcalc.voyage.intake.first_guess import first_guess
from loadcalc.voyage.intake.programme import StowProgramme
from loadcalc.voyage.intake.states import Slopes, State, states_of, weighed
from loadcalc.voyage.intake.unknowns import Unknowns
from loadcalc.voyage.itinerary import Call, calls_of, voyage_of
from loadcalc.voyage.limits import ROOM, limit_at
from loadcalc.voyage.result import Limit, VoyageResult
from loadcalc.voyage.stow import with_stows

_ROUNDS, _FREE_ROUNDS, _PASSAGE_ROUNDS = 12, 2, 3
# Shares of her displacement: what is kept in hand on each limit, and a gain that is none.
_CUSHION, _NO_GAIN = 1e-4, 4e-4
# Laden, she is kept from even keel to this trim by the stern, in % of her length; part laden,
# to the second. Each % beyond costs the share `_TRIMMED` of her displacement in cargo.
_TRIM, _LIGHT_TRIM, _TRIMMED = 0.5, 1.5, 0.005
# With her centre of gravity further than this off the centreline, twin tanks may differ.
_LOPSIDED = 0.002  # m


@dataclass(frozen=True)
class _Trial:
    tonnes: Floats
    condition: Condition
    calls: Sequence[Call]
    results: dict[State, Result]
    worth: float

    @property
    def problems(self) -> list[Check]:
        return [check for result in self.results.values() for check in result.problems]

    @property
    def rank(self) -> tuple[bool, int, float, float]:
        """The better trial has the lower rank."""
        fails = [check for check in self.problems if check.status == "fail"]
        short = sum(-(check.margin or 0.0) / check.scale for check in fails)
        blind = sum(map(count_unmeasured, self.results.values()))
        return bool(fails), blind, round(short, 3), -self.worth


def plan_voyage(
    ship: Ship, condition: Condition, progress: Progress = no_progress
) -> tuple[Condition, VoyageResult]:
    """The condition with its voyage stowed and ballasted anew, and the full check of that.

    Where no stow passes, the nearest is given with its failing result. Sequences are kept.
    """
    voyage = voyage_of(condition)
    bare = with_stows(voyage, [{}] * len(voyage.parcel))
    for number in range(len(voyage.port)):
        bare = bare.with_port(number, sequence=None)
    search = _Search(ship, condition.changed(voyage_plan=bare), progress)
    trial, result = search.run()
    stowed = voyage_of(trial.condition)
    for number, port in enumerate(voyage.port):
        stowed = stowed.with_port(number, sequence=port.sequence)
    planned = condition.changed(voyage_plan=stowed)
    if any(port.sequence for port in voyage.port):
        result = checked(search.evaluations, planned)
    result = result.model_copy(update={"limited_by": search.limit(trial, result)})
    return planned, remember(ship, planned, result)


class _Search:
    def __init__(self, ship: Ship, condition: Condition, progress: Progress) -> None:
        self._ship, self.evaluations = ship, Evaluations(ship, progress)
        calls = calls_of(ship, condition)
        self._states = list(states_of(calls))
        totals = [weighed(ship, state.condition(calls)) for state in self._states]
        twins = all(abs(across / mass) < _LOPSIDED for mass, _, across in totals)
        self._unknowns = unknowns = Unknowns(ship, condition, twins)
        grain = [u.ids[0] for u in unknowns.all if u.shipment and u.shipment.parcel.grain]
        self._slopes = Slopes(unknowns.effects, list(dict.fromkeys(grain)))
        self._doubts: Counter[str] = Counter()
        self._moved: set[int] = set()

    def run(self) -> tuple[_Trial, VoyageResult]:
        """A day of a passage that does not pass is watched too, and the search goes on."""
        unknowns = self._unknowns
        tonnes = first_guess(unknowns, self._states) if unknowns.all else np.zeros(0)
        for _ in range(_PASSAGE_ROUNDS):
            best = self._best(self._trial(tonnes))
            self.evaluations.done = max(self.evaluations.done, 0.75)
            result = checked(self.evaluations, best.condition)
            self.evaluations.done = 0.95
            known = {check.id for check in best.problems}
            days = [
                State(leg, "passage", at.day or 0.0, stretch.zone)
                for leg, (call, found) in enumerate(
                    zip(best.calls[1:], result.calls[1:], strict=True)
                )
                if call.passage and found.passage
                for at in found.passage.lows
                if at.check.status != "pass" and at.check.id not in known
                for stretch in call.passage.stretches
                if stretch.first <= (at.day or 0.0) <= stretch.last
            ]
            if not (days := [day for day in dict.fromkeys(days) if day not in self._states]):
                break
            self._states += days
            tonnes = best.tonnes
        return best, result

    def limit(self, trial: _Trial, result: VoyageResult) -> Limit | None:
        """The check that yields the most cargo when it is eased; or else the room aboard."""
        unknowns = self._unknowns
        wanting = [
            one
            for one, parcel in zip(unknowns.shipments, result.parcels, strict=True)
            if unknowns.of(one) and (one.parcel.offered is None or parcel.shut_out_t)
        ]
        if not wanting:
            return None
        full = self._is_full(trial)
        if result.limited_by and not full:
            return result.limited_by
        near = {
            (state, check.id): check
            for state, found in trial.results.items()
            for check in found.checks
            if unknowns.is_laden(state.leg) and check.margin is not None
            if check.margin < 0.02 * check.scale and check.category != "tank"
        }
        used = np.flatnonzero(trial.tonnes).tolist()

        def worth(eased: str) -> float:
            return self._worth(self._solved(trial, used, 0, 0.0, eased))

        ids = list(dict.fromkeys(id_ for _, id_ in near))
        gains = {id_: worth(id_) for id_ in ["", *ids[:12]]} if ids else {"": 0.0}
        best = max(gains, key=gains.__getitem__)
        if ids and (gains[best] > gains[""] + 1 or not full):
            best = best if gains[best] > gains[""] + 1 else ""
            places = [(state, check) for (state, id_), check in near.items() if best in ("", id_)]
            state, check = min(places, key=lambda place: (place[1].margin or 0.0) / place[1].scale)
            return limit_at(state.at(trial.calls, check))
        if not full:
            return limit_at(result.problems[0]) if result.problems else None
        port, name = trial.calls[wanting[0].load].port.name, wanting[0].name
        words = f"The intake is limited at {port}: the spaces that {name} may use are full."
        return Limit(port=port, check=ROOM, when="departure", words=words)

    def _is_full(self, trial: _Trial) -> bool:
        """Whether the room alone would let her take no more."""
        unknowns, size = self._unknowns, self._size(trial)
        shared = len(unknowns.shipments) > 1
        used = np.flatnonzero(trial.tonnes).tolist() if shared else None
        unlimited = StowProgramme(unknowns, trial.tonnes, size, used).solve()
        return self._worth(unlimited) < trial.worth + _NO_GAIN * size

    def _best(self, here: _Trial) -> _Trial:
        best, misses, used = here, 0, None
        for turn in range(_ROUNDS if self._unknowns.all else 0):
            self.evaluations.done = max(self.evaluations.done, 0.75 * (1 - 0.6 ** (turn + 1)))
            # Parcels keep their holds once a stow all but passes, or has been tried for long.
            settled = here.rank[1:3] == (0, 0.0) and (turn or len(self._unknowns.shipments) > 1)
            if settled or turn >= _FREE_ROUNDS + 2 * misses // 3:
                used = np.flatnonzero(here.tonnes).tolist()
            tonnes = self._solved(here, used, misses, 2e-4 * 3**turn if turn < 6 else 0.1)
            stands = np.abs(tonnes - here.tonnes).max() < 1
            gain = self._worth(tonnes) - best.worth
            if stands or (turn and not best.problems and gain < _NO_GAIN * self._size(here)):
                break
            here, before = self._trial(tonnes), here
            # Later trials have healthier margins, so they win unless they carry less.
            bonus = replace(here, worth=here.worth + 3 * _NO_GAIN * self._size(here) * (not turn))
            best = here if bonus.rank <= best.rank else best
            self._doubts.update({c.id for c in here.problems if c.status == "not_assessed"})
            if any(check.margin is not None for check in here.problems):
                misses += 1
                if here.rank >= before.rank and turn and misses % 2:
                    self._slopes.forget()
        return best

    def _trial(self, tonnes: Floats) -> _Trial:
        condition = self._unknowns.condition(tonnes)
        calls, of = calls_of(self._ship, condition), self.evaluations
        results = {
            state: (of.at_sea if state.when == "passage" else of.of)(state.condition(calls))
            for state in self._states
        }
        self._moved |= {
            state.leg
            for state, result in results.items()
            if self._unknowns.is_laden(state.leg) or result.verdict == "fail"
        }
        return _Trial(tonnes, condition, calls, results, self._worth(tonnes))

    def _worth(self, tonnes: Floats) -> float:
        """Its cargo, where what a charter requires counts several times."""
        totals = [(one, tonnes[self._unknowns.of(one)].sum()) for one in self._unknowns.shipments]
        return float(sum(mass + 2 * min(mass, one.parcel.required) for one, mass in totals))

    def _size(self, trial: _Trial) -> float:
        return max(result.totals.displacement_t for result in trial.results.values())

    def _solved(
        self, here: _Trial, used: list[int] | None, misses: int, stiffness: float, eased: str = ""
    ) -> Floats:
        size = self._size(here)
        programme = StowProgramme(self._unknowns, here.tonnes, size, used)
        programme.stay_near(stiffness, set(range(len(here.calls))) - self._moved)
        for state, result in here.results.items():
            if state.leg in self._moved:
                self.evaluations.progress(self.evaluations.done)
                rows = self._slopes.rows(
                    state.leg, state.condition(here.calls), result, used is not None
                )
                margins = {
                    check.id: check.category or ""
                    for check in result.checks
                    if check.limit and not check.loaded_up_to
                }
                rows = list(self._wished([r for r in rows if r.check_id != eased], result, size))
                cushion = _CUSHION * size * 1.6 ** max(misses - 1, 0)
                programme.hold_to(state.leg, rows, cushion, margins)
        return self._unknowns.rounded(programme.solve())

    def _wished(self, rows: list[Constraint], result: Result, size: float) -> Iterator[Constraint]:
        """With a seaman's trim and no list, and further from a limit that could not be assessed."""
        mass = result.totals.displacement_t
        for row in rows:
            if row.check_id == goals.TRIM.id:
                most = _TRIM if mass > 0.8 * size and result.holds else _LIGHT_TRIM
                by_stern = most if row.slope[1] > 0 else 0.0
                yield replace(row, spare=row.spare + by_stern, price=_TRIMMED * size)
            else:
                yield replace(row, spare=row.spare - 0.03 * min(self._doubts[row.check_id], 5))
        for way in (1.0, -1.0):
            slope = self._unknowns.effects.of_totals(np.array([0, 0, way, 0]))
            price = 0.1 / self._ship.data.particulars.breadth
            yield Constraint("list", -way * heeling_lever(result) * mass, slope, price=price)
