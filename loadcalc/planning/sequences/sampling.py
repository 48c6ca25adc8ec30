"""Where inside a step to look."""

from collections.abc import Callable, Iterator, Mapping

from loadcalc.model.check import Check
from loadcalc.planning.margins import gravity
from loadcalc.planning.sequences.course import Leg
from loadcalc.result import Result
from loadcalc.weighing.tanks import FULL

_EVEN = (0.0, 0.25, 0.5, 0.75, 1.0)
# A tank has its whole free surface just under full, and just above empty.
_SLACK_PERCENTS = (0.02, 100 * FULL - 0.02)
_GRAIN = 0.001
_HALVINGS = 4
_NARROWEST = 0.01


def sampled(leg: Leg, result_at: Callable[[float], Result]) -> dict[float, Result]:
    """Results by share of the step, closer together wherever a margin may dip between two."""
    shares = {*_EVEN, *leg.finishes.values(), *_slack_points(leg)} if leg.transfers else {0.0, 1.0}
    results = {share: result_at(share) for share in sorted(shares)}
    for _ in range(_HALVINGS):
        results |= {share: result_at(share) for share in sorted(set(_dips(results)))}
    return dict(sorted(results.items()))


def _slack_points(leg: Leg) -> Iterator[float]:
    """Rounded to the slack side, so that tanks which move alike share their points."""
    for transfer in leg.transfers:
        if transfer.id in leg.ship.holds and transfer.kind == "cargo":
            continue
        change = transfer.to_percent - transfer.from_percent
        for percent, slack_side in zip(_SLACK_PERCENTS, (1, -1), strict=True):
            if 0 < (done := (percent - transfer.from_percent) / change) < 1:
                share = done * leg.finishes[transfer.kind]
                if 0 < (share := (share // _GRAIN + (slack_side * change > 0)) * _GRAIN) < 1:
                    yield share


def _dips(results: Mapping[float, Result]) -> Iterator[float]:
    """The midpoints beside the lowest point of the gravest check, and of any that could fail."""
    shares = sorted(results)
    by_id: dict[str, dict[int, Check]] = {}
    for index, share in enumerate(shares):
        for check in results[share].checks:
            if check.margin is not None:
                by_id.setdefault(check.id, {})[index] = check
    lowest = {
        id_: min(checks, key=lambda index: checks[index].margin or 0.0)
        for id_, checks in by_id.items()
    }
    gravest = min(lowest, key=lambda id_: gravity(by_id[id_][lowest[id_]]), default=None)
    for id_, low in lowest.items():
        margins = {index: check.margin or 0.0 for index, check in by_id[id_].items()}
        beside = [index for index in (low - 1, low + 1) if index in margins]
        rise = max((margins[index] - margins[low] for index in beside), default=0.0)
        is_valley = len(beside) == 2 and rise > 1e-9
        if (id_ == gravest and is_valley) or 1e-9 < margins[low] < rise:
            wide = (shares[i] for i in beside if abs(shares[i] - shares[low]) > _NARROWEST)
            yield from ((share + shares[low]) / 2 for share in wide)
