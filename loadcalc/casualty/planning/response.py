"""Which moves help a holed ship most, or refloat one that is aground.

The search is greedy: each step is the best single move from where the last one ended.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

from loadcalc.casualty.planning.goals import CLEARANCE, Refloating, Surviving
from loadcalc.casualty.planning.moves import Move, is_one_sided, possible_moves, usable_spaces
from loadcalc.casualty.planning.result import Measure, Response
from loadcalc.casualty.planning.way import (
    bearing_checks,
    followed,
    moved,
    position_of,
    worsened,
)
from loadcalc.damage.flooding import flood
from loadcalc.evaluation import evaluate
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.planning import spaces
from loadcalc.planning.progress import Progress, no_progress, part_of
from loadcalc.ship import Ship
from loadcalc.weighing.weigh import weigh

MOST_STEPS = 12
_OTHERS, _SHORTLIST, _TRIED, _AT_ONCE = 3, 5, 24, 25
_FIRST_SHARES, _FINE_SHARES = (1.0, 0.35), (0.1, 0.2, 0.5, 0.65, 0.8)
# A lighter takes hours to come, so her own pumps go first unless they gain much less.
_LIGHTERING = 0.2


def respond(
    ship: Ship,
    condition: Condition,
    locked: Iterable[str] = (),
    tide: float | None = None,
    most_steps: int = 4,
    progress: Progress = no_progress,
) -> Response:
    """Aground, the goal is to float at `tide`, and the steps are checked at the present one."""
    if not 1 <= most_steps <= MOST_STEPS:
        raise InputError(f"give 1 to {MOST_STEPS}", place="steps")
    now = spaces.starting_point(ship, condition)
    start, usable = position_of(now, evaluate(ship, now)), usable_spaces(ship, now, locked)
    try:
        goal = _goal(ship, now, tide)
        flood(ship, weigh(ship, now), now.casualty.flooded if now.casualty else ())
    except NotAssessable as reason:
        raise InputError(f"no advice can be given, because {reason}") from None
    steps, others, done = list[Measure](), list[Measure](), list[Move]()
    for index in range(most_steps):
        part = part_of(progress, index / most_steps, (index + 1) / most_steps)
        choices = _Search(ship, now, goal, part).choices(usable, done)
        if not (best := next(choices, None)):
            break
        if not index:
            others = [measure for _, measure in islice(choices, _OTHERS)]
        now, done, steps = moved(ship, now, best[0]), [*done, best[0]], [*steps, best[1]]
        if isinstance(goal, Surviving) and best[1].end.verdict == "pass":
            break
    aground, end = isinstance(goal, Refloating), steps[-1].end if steps else start
    changed = {id_ for move in done for id_ in (*move.sources, *move.targets)}
    masses = {i: mass for i, mass in spaces.masses_in(ship, now).items() if i in changed}
    floats = aground and goal.merits([weigh(ship, now)])[0] > -CLEARANCE
    return Response(
        goal="refloat" if aground else "survive",
        tide_m=goal.tide if isinstance(goal, Refloating) else None,
        reached=floats if aground else end.verdict == "pass",
        start=start,
        steps=tuple(steps),
        others=tuple(others),
        condition=spaces.with_masses(ship, condition, masses),
    )


def _goal(ship: Ship, condition: Condition, tide: float | None) -> Refloating | Surviving:
    if tide is not None and not (condition.grounding and abs(tide) <= 30):
        raise InputError("needs a ship that is aground, and -30 to 30 m", place="tide")
    if grounding := condition.grounding:
        return Refloating.of(
            ship, weigh(ship, condition), grounding, grounding.tide if tide is None else tide
        )
    if condition.casualty:
        return Surviving(ship, condition.casualty)
    raise InputError("she is neither holed nor aground; add [casualty] or [grounding]")


@dataclass(frozen=True)
class _Search:
    ship: Ship
    condition: Condition
    goal: Refloating | Surviving
    progress: Progress

    def choices(self, usable: list[str], done: Sequence[Move]) -> Iterator[tuple[Move, Measure]]:
        """The best first, and only those that make nothing worse on the way."""
        ship, condition = self.ship, self.condition
        if (merit := self.goal.merits([weigh(ship, condition)])[0]) >= self.goal.enough:
            return
        filled, drawn = {i for m in done for i in m.targets}, {i for m in done for i in m.sources}
        moves = [
            move
            for move in possible_moves(ship, condition, usable, isinstance(self.goal, Refloating))
            if not (filled & {*move.sources} or drawn & {*move.targets})
        ]
        gains = partial(self._gains, merit)
        # More of a move can heel her the other way, but seldom sets her down harder.
        shares = _FIRST_SHARES if isinstance(self.goal, Surviving) else (1.0,)
        found = gains([(move, share) for move in moves for share in shares], 0.0, 0.6)
        leaders = list(dict.fromkeys(move for move, _ in self._ranked(found)))[:_SHORTLIST]
        found |= gains([(move, share) for move in leaders for share in _FINE_SHARES], 0.6, 0.8)
        before, given = bearing_checks(condition, evaluate(ship, condition)), set[Move]()
        for whole, share in self._ranked(found)[:_TRIED]:
            self.progress(0.8)
            if whole in given:
                continue
            move = self._no_more_than_needed(whole.part(share), merit, gains)
            end = evaluate(ship, moved(ship, condition, move))
            if worsened(before, bearing_checks(condition, end)):
                continue
            if not (
                measure := followed(ship, condition, move, part_of(self.progress, 0.8, 0.8))
            ).worsens:
                given.add(whole)
                yield move, measure

    def _gains(
        self, merit: float, trials: Sequence[tuple[Move, float]], start: float, end: float
    ) -> dict[tuple[Move, float], float]:
        ship, condition, merits = self.ship, self.condition, list[float]()
        masses = spaces.masses_in(ship, condition)
        for first in range(0, len(trials), _AT_ONCE):
            self.progress(start + (end - start) * first / len(trials))
            after = (move.part(share).after(masses) for move, share in trials[first:][:_AT_ONCE])
            loadings = [weigh(ship, spaces.with_masses(ship, condition, each)) for each in after]
            merits += self.goal.merits(loadings)
        return {trial: found - merit for trial, found in zip(trials, merits, strict=True)}

    def _ranked(self, gains: dict[tuple[Move, float], float]) -> list[tuple[Move, float]]:
        """Of those that gain alike, the smallest goes first; aground, one without a list."""

        def rank(trial: tuple[Move, float]) -> tuple[float, bool, float]:
            move, share = trial
            gain = gains[trial] * (_LIGHTERING if move.kind == "take_out" else 1.0)
            lists = isinstance(self.goal, Refloating) and is_one_sided(self.ship, move)
            return -round(gain / self.goal.least_gain), lists, move.mass * share

        return sorted((t for t, gain in gains.items() if gain > self.goal.least_gain), key=rank)

    def _no_more_than_needed(
        self, move: Move, merit: float, gains: Callable[..., dict[tuple[Move, float], float]]
    ) -> Move:
        def is_enough(share: float) -> bool:
            gain = gains([(move, share)], 0.8, 0.8)[move, share]
            return merit + gain >= self.goal.enough - 1e-9

        if isinstance(self.goal, Surviving) or not is_enough(1.0):
            return move
        low, high = 0.0, 1.0
        for _ in range(7):
            middle = (low + high) / 2
            low, high = (low, middle) if is_enough(middle) else (middle, high)
        return move.part(high)
