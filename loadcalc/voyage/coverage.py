"""What is not covered at any time of a voyage."""

from collections.abc import Iterator

from loadcalc.model.coverage import Omission, PlacedOmission, not_covered_in, placed_once
from loadcalc.voyage.result import CallResult, VoyageResult


def not_covered_on(voyage: VoyageResult) -> tuple[PlacedOmission, ...]:
    """Each with the place where it first concerns her."""
    return placed_once(state for call in voyage.calls for state in _states(call))


def _states(call: CallResult) -> Iterator[tuple[str, tuple[Omission, ...]]]:
    if call.passage:
        yield f"Passage to {call.port}", call.passage.not_covered
    yield f"Arrival at {call.port}", not_covered_in(call.arrival.coverage)
    if call.sequence:
        yield f"Cargo work at {call.port}", call.sequence.not_covered
    yield f"Departure from {call.port}", not_covered_in(call.departure.coverage)
