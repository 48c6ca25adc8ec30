"""A progress bar for commands that take seconds."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

_STEPS = 100


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share done. It draws on a terminal's standard error."""
    hidden = not sys.stderr.isatty()
    with typer.progressbar(length=_STEPS, label=label, file=sys.stderr, hidden=hidden) as bar:
        yield lambda share: bar.update(max(round(_STEPS * share) - bar.pos, 0))
