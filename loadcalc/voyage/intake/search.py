"""Solve, confirm by `evaluate`, and go round again from there."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadcalc.damage.criteria import AFLOAT
from loadcalc.damage.selection import governing_cases, with_cases
from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.voyage import Voyage
from loadcalc.planning import goals
from loadcalc.planning.advice.feasibility import count_unmeasured
from loadcalc.planning.linear.bounds import heeling_lever
from loadcalc.planning.linear.rows import Constraint
from loadcalc.planning.progress import Progress, no_progress
from loadcalc.planning.spaces import locked_ids
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.voyage.checking import checked, remember
from loadcalc.voyage.estimates import with_estimates
from loadcalc.voyage.evaluations import Evaluations
from loadcalc.voyage.intake.first_guess import first_guess
from loadcalc.voyage.intake.programme import HEALTHY, StowProgramme
from loadcalc.voyage.intake.states import Slopes, State, states_of, weighed
from loadcalc.voyage.intake.unknowns import Unknowns
from loadcalc.voyage.itinerary import Call, calls_of, voyage_of
from loadcalc.voyage.limits import ROOM, limit_at, no_room_for
from loadcalc.voyage.parcels import shipments_of
from loadcalc.voyage.result import Limit, VoyageResult
from loadcalc.voyage.stow import with_stows
from loadcalc.voyage.unstated_burn import BURN

_ROUNDS, _FREE_ROUNDS, _CONFIRMATIONS = 12, 2, 4
# Shares of her displacement: what is kept in hand on each limit, and a gain that is none.
_CUSHION, _NO_GAIN = 1e-4, 4e-4
# Laden, she is kept from even keel to this trim by the stern, in % of her length; part laden,
# to the second. Each % beyond costs the share `_TRIMMED` of her displacement in cargo.
_TRIM, _LIGHT_TRIM, _TRIMMED = 0.5, 1.5, 0.005
# With her centre of gravity further than this off the centreline, twin tanks may differ.
_LOPSIDED = 0.002  # m
_BACK_OFF = 0.1  # of her displacement
# A stow that fails is lightened by this factor at a time, down to this share of its cargo.
_LIGHTER, _LEAST_SHARE, _CLOSE_ENOUGH = 0.75, 0.3, 0.003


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
    def fails(self) -> bool:
        return any(check.status == "fail" for check in self.problems)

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
    _require_unlocked(ship, voyage)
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
    return planned, remember(ship, planned, with_estimates(search.evaluations, planned, result))


def _require_unlocked(ship: Ship, voyage: Voyage) -> None:
    locked = locked_ids(ship, voyage.locked)
    for one in shipments_of(ship, voyage):
        if barred := [id_ for id_ in (*one.tied, *one.stow) if id_ in locked]:
            problem = f"it is given {barred[0]}, which is locked; unlock it, or choose another"
            raise InputError(problem, place=one.place)


def _checks_of(result: VoyageResult) -> list[Check]:
    """From her first departure on, since planning cannot change how she arrives."""
    checks = [check for call in result.calls for check in call.departure.checks]
    for call in result.calls[1:]:
        checks += call.arrival.checks
        checks += (at.check for at in (call.passage.lows if call.passage else ()))
    return checks


class _Search:
    def __init__(self, ship: Ship, condition: Condition, progress: Progress) -> None:
        self._ship, self.evaluations = ship, Evaluations(ship, progress)
        self._trials, self._cases = self.evaluations, set[str]()
        if ship.data.damage_case:
            self._trials = Evaluations(with_cases(ship), progress)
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
        """A day or a damage case that the full check finds wanting is watched too, from then on."""
        unknowns = self._unknowns
        tonnes = first_guess(unknowns, self._states) if unknowns.all else np.zeros(0)
        for turn in range(_CONFIRMATIONS):
            best = self._best(self._trial(tonnes))
            if not turn and self._watch_damage(self._heaviest_arrival(best), every=False):
                best = self._best(self._trial(best.tonnes))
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
                if at.check.status != "pass" and at.check.id not in {*known, BURN.id}
                for stretch in call.passage.stretches
                if stretch.first <= (at.day or 0.0) <= stretch.last
            ]
            days = [day for day in dict.fromkeys(days) if day not in self._states]
            if not (self._watch_damage(_checks_of(result), turn == _CONFIRMATIONS - 2) or days):
                break
            self._states += days
            tonnes = best.tonnes
        return best, result

    def _heaviest_arrival(self, trial: _Trial) -> Sequence[Check]:
        """A first look at all damage cases, which may spare a full check of a stow that changes."""
        arrivals = [state for state in trial.results if state.when == "arrival"]
        if not arrivals:
            return ()
        state = max(arrivals, key=lambda one: trial.results[one].totals.displacement_t)
        return self.evaluations.of(state.condition(trial.calls)).checks

    def _watch_damage(self, checks: Sequence[Check], every: bool) -> bool:
        """Whether there are new cases to watch. With `every`, one new case brings them all."""
        wanting = (c for c in checks if c.status != "pass" or (c.relative_margin or 0.0) < HEALTHY)
        if governing_cases(wanting) <= self._cases:
            return False
        stored = {case.id for case in self._ship.data.damage_case}
        self._cases |= governing_cases(checks) | (stored if every else set())
        if not stored:
            return False
        self._trials = Evaluations(with_cases(self._ship, self._cases), self.evaluations.progress)
        return True

    def limit(self, trial: _Trial, result: VoyageResult) -> Limit | None:
        """The check that yields the most cargo when it is eased; or else the room aboard."""
        unknowns = self._unknowns
        wanting = [
            one
            for one, parcel in zip(unknowns.shipments, result.parcels, strict=True)
            if unknowns.of(one) and (one.parcel.offered is None or parcel.shut_out_t)
        ]
        if not wanting or (result.limited_by and result.limited_by.check == ROOM):
            return result.limited_by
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
        return no_room_for(wanting[0], trial.calls[wanting[0].load].port.name)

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
        return self._lightened(best) if best.fails else best

    def _lightened(self, failing: _Trial) -> _Trial:
        """Where slopes have led nowhere, less of the same stow may still pass."""
        unknowns = self._unknowns
        cargo = np.array([unknown.shipment is not None for unknown in unknowns.all], dtype=bool)
        legs = (state.leg for state, found in failing.results.items() if found.verdict == "fail")
        if not (failing.tonnes[cargo].any() and all(map(unknowns.is_laden, legs))):
            return failing
        best, low, high = failing, 0.0, 1.0
        while high - low > _CLOSE_ENOUGH * high and high > _LEAST_SHARE:
            share = (low + high) / 2 if low else high * _LIGHTER
            trial = self._trial(unknowns.rounded(failing.tonnes * np.where(cargo, share, 1.0)))
            if trial.fails or trial.rank[1] > failing.rank[1]:
                high = share
            else:
                best, low = trial, share
        return best

    def _trial(self, tonnes: Floats) -> _Trial:
        condition = self._unknowns.condition(tonnes)
        calls, of = calls_of(self._ship, condition), self._trials
        of.done = self.evaluations.done
        states = {state: state.condition(calls) for state in self._states}
        at_sea = [one for state, one in states.items() if state.when == "passage"]
        of.prepare((one for state, one in states.items() if state.when != "passage"), at_sea)
        results = {
            state: (of.at_sea if state.when == "passage" else of.of)(one)
            for state, one in states.items()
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
                rows += self._lighter_if_lost(state, result)
                cushion = _CUSHION * size * 1.6 ** max(misses - 1, 0)
                programme.hold_to(state.leg, rows, cushion, margins)
        return self._unknowns.rounded(programme.solve())

    def _lighter_if_lost(self, state: State, result: Result) -> list[Constraint]:
        """A damage that she does not survive gives no margin to steer by, so cargo comes off."""
        afloat = result.check(AFLOAT.id)
        if not (afloat and afloat.status == "fail" and self._unknowns.is_laden(state.leg)):
            return []
        slope = self._unknowns.effects.of_totals(np.array([-1.0, 0, 0, 0]))
        return [Constraint(AFLOAT.id, -_BACK_OFF, slope / result.totals.displacement_t)]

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
