"""How long work tells how far it is."""

from collections.abc import Callable

# Called often, with the share that is done. To cancel the work, raise from it.
Progress = Callable[[float], None]


def no_progress(done: float) -> None:
    """For work that nobody follows."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """For a stage that takes the whole from `start` to `end`."""
    return lambda done: progress(start + (end - start) * done)
