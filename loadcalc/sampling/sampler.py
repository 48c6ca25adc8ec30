"""The one sampler of lift paths and sequences. A share runs from 0 to 1 along one move."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from loadcalc.model.check import Check
from loadcalc.model.frozen import frozen

Found = TypeVar("Found")

# The worst margin is looked for until it is known to within this share of its limit.
TOLERANCE = 0.001
_ROUNDS = 10
# Of the way so far, so that a short transfer at the start is followed as closely as a long one.
_NARROWEST = 1e-4
_ROUNDING = 1e-9


@frozen
class Event:
    """A state that must be checked, and that holds from the share `first` to `last`."""

    first: float
    last: float

    @classmethod
    def at(cls, share: float) -> "Event":
        return cls(share, share)

    def within(self, duration: float) -> "Event":
        """Of a transfer that takes only this first share of the move."""
        return Event(self.first * duration, self.last * duration)


def evenly(count: int) -> list[Event]:
    return [Event.at(index / count) for index in range(count + 1)]


def sample(
    events: Iterable[Event],
    evaluate_at: Callable[[float], Found],
    checks_of: Callable[[Found], Iterable[Check]],
    may_govern: Callable[[Check], bool],
    prepare: Callable[[list[float]], object] = lambda _: None,
) -> dict[float, Found]:
    """By rising share: both ends, each event, and wherever a margin may dip between those.

    `may_govern` says whether a check that holds competes for the worst point.
    `prepare` is told the shares that come next, so that it can work them out together.
    """
    prepare(first := shares_of(events))
    found = {share: evaluate_at(share) for share in first}
    for _ in range(_ROUNDS):
        checks = {share: tuple(checks_of(found[share])) for share in sorted(found)}
        if not (more := _needs_refining(checks, may_govern)):
            break
        prepare(more)
        found |= {share: evaluate_at(share) for share in more}
    return dict(sorted(found.items()))


def shares_of(events: Iterable[Event]) -> list[float]:
    """Few shares that meet every event, so that tanks which move alike share their points."""
    inside = (
        event for event in events if event.first > _ROUNDING**2 and event.last < 1 - _ROUNDING
    )
    common: list[Event] = []
    for event in sorted(inside, key=lambda event: event.first):
        if common and event.first <= common[-1].last * (1 + _ROUNDING):
            common[-1] = Event(event.first, min(event.last, common[-1].last))
        else:
            common.append(event)
    return [0.0, *((event.first + event.last) / 2 for event in common), 1.0]


def _needs_refining(
    checks: Mapping[float, Sequence[Check]], may_govern: Callable[[Check], bool]
) -> list[float]:
    """One share in each stretch where a check might fail, or be worse than the worst so far."""
    curves: dict[str, dict[float, float]] = {}
    lowest: dict[str, Check] = {}
    for share, at_share in checks.items():
        for check in at_share:
            if check.margin is not None:
                curves.setdefault(check.id, {})[share] = check.margin
                if check.margin <= (lowest.get(check.id, check).margin or 0.0):
                    lowest[check.id] = check
    rivals = {
        id_: (check.margin or 0.0) / check.scale
        for id_, check in lowest.items()
        if check.status == "fail" or (check.limit and may_govern(check))
    }
    worst, shares = min(rivals.values(), default=0.0), list(checks)
    stretches: dict[int, float] = {}
    for id_, check in lowest.items():
        floor = (worst - TOLERANCE) * check.scale if id_ in rivals else -math.inf
        if check.status == "pass":
            floor = max(floor, -1e-7 * check.scale)
        margins = [curves[id_].get(share, math.nan) for share in shares]
        for index, share in _local_minima(shares, margins, floor):
            stretches.setdefault(index, share)
    return sorted(stretches.values())


def _local_minima(
    shares: Sequence[float], margins: Sequence[float], floor: float
) -> Iterator[tuple[int, float]]:
    """The stretches in which the margin may pass under `floor`, and where to look in each.

    In a valley a curve stays above the lines that continue the stretches on either side. A
    neighbour that bends the other way, or has no margins, tells nothing: it may hold a jump.
    """
    widths = [end - start for start, end in pairwise(shares)]
    slopes = [(b - a) / width for (a, b), width in zip(pairwise(margins), widths, strict=True)]
    sides = [math.nan, *slopes, math.nan]
    for index, (width, slope) in enumerate(zip(widths, slopes, strict=True)):
        if width < _NARROWEST * shares[index + 1] or math.isnan(slope):
            continue
        falls, rises = slope - sides[index], sides[index + 2] - slope
        start, end, part = margins[index], margins[index + 1], 0.5
        if falls > 0 and rises > 0:
            part = rises / (falls + rises)
            least = start + sides[index] * part * width
        elif falls > 0:
            least = end - falls * width
        elif rises > 0:
            least = start - rises * width
        else:
            continue
        if least < floor:
            yield index, shares[index] + min(max(part, 0.2), 0.8) * width
