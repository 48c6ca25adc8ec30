"""The events of a step, for the sampler."""

from collections.abc import Callable, Iterator

from loadcalc.planning.sequences.legs import StepLeg
from loadcalc.result import Result
from loadcalc.sampling.levels import level_events
from loadcalc.sampling.sampler import Event, evenly, sample

_QUARTERS = 4


def sampled(leg: StepLeg, results_at: Callable[[list[float]], list[Result]]) -> dict[float, Result]:
    """Results by share of the step."""
    found: dict[float, Result] = {}
    return sample(
        _events(leg),
        found.__getitem__,
        lambda result: result.checks,
        lambda check: not check.loaded_up_to,
        lambda shares: found.update(zip(shares, results_at(shares), strict=True)),
    )


def _events(leg: StepLeg) -> Iterator[Event]:
    """Each kind of transfer has its own quarters, however short it is beside the step."""
    for finish in leg.finishes.values():
        yield from (event.within(finish) for event in evenly(_QUARTERS if finish > 0.3 else 2))
    for transfer in leg.transfers:
        liquid = transfer.id in leg.ship.tanks or transfer.kind == "ballast"
        levels = transfer.from_percent / 100, transfer.to_percent / 100
        for event in level_events(leg.ship, transfer.id, *levels, liquid):
            yield event.within(leg.finishes[transfer.kind])
