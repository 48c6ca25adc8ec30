"""What the commands that run until they are stopped share."""

import signal
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Self

import typer

from tui.ending import ending_signals

GaugesOption = Annotated[Path | None, typer.Option(help="Use this gauges.toml, not the ship's.")]
RecordOption = Annotated[Path | None, typer.Option(help="Record the raw traffic in this file.")]
ReplayOption = Annotated[Path | None, typer.Option(help="Read a recording, not the ports.")]
SecondsOption = Annotated[
    float | None, typer.Option(min=0, help="Stop after this number of seconds.")
]


class RunLimit:
    """Lasts for `seconds`, or until Ctrl+C, a service manager or a closed terminal ends it.

    Then it calls `close`, which a second signal does not cut short.
    """

    def __init__(self, seconds: float | None, close: Callable[[], None]) -> None:
        self._seconds, self._close, self._stopped = seconds, close, False
        self._handlers: dict[int, Any] = {}

    def continues(self, elapsed: float) -> bool:
        return not self._stopped and (self._seconds is None or elapsed < self._seconds)

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            stops = (signal.SIGINT, *ending_signals())
            self._handlers = {number: signal.signal(number, self._stop) for number in stops}
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._close()
        finally:
            for number, handler in self._handlers.items():
                signal.signal(number, handler)

    def _stop(self, *_: object) -> None:
        self._stopped = True
