"""Printing JSON lines without waiting for whoever reads them."""

import json
import os
import sys
import threading
from collections import deque
from typing import Any

import typer

# Lines that wait for a slow reader. Old states give way first, since newer ones replace them.
MOST_STATES, MOST_LINES = 60, 10_000


class LinePrinter:
    """`error` is why the output has ended. A `patient` one waits for its reader, and drops none."""

    def __init__(self, patient: bool = False) -> None:
        self._patient, self._closed = patient, False
        self._lines: deque[dict[str, Any]] = deque()
        self._states = self._dropped = 0
        self._changed = threading.Condition()
        self.error: OSError | None = None
        self._thread = threading.Thread(target=self._work, name="output", daemon=True)
        self._thread.start()

    def print(self, line: dict[str, Any]) -> None:
        if self._patient:
            _write(line)
            return
        with self._changed:
            self._lines.append(line)
            self._states += line["event"] == "state"
            if self._states > MOST_STATES or len(self._lines) > MOST_LINES:
                states = (n for n, old in enumerate(self._lines) if old["event"] == "state")
                self._take(next(states, 0))
                self._dropped += 1
            self._changed.notify()

    def close(self, patience: float | None) -> None:
        """Waits that long for the rest to be read."""
        with self._changed:
            self._closed = True
            self._changed.notify()
        self._thread.join(patience)

    def _take(self, place: int) -> dict[str, Any]:
        line = self._lines[place]
        del self._lines[place]
        self._states -= line["event"] == "state"
        return line

    def _work(self) -> None:
        while not self.error:
            with self._changed:
                self._changed.wait_for(lambda: self._lines or self._closed)
                if not self._lines:
                    return
                line, dropped, self._dropped = self._take(0), self._dropped, 0
            try:
                if dropped:
                    _write({"event": "dropped", "lines": dropped})
                _write(line)
            except OSError as error:
                self.error = error


def _write(line: dict[str, Any]) -> None:
    text = json.dumps(line, allow_nan=False)
    if sys.__stdout__ and sys.stdout is sys.__stdout__:
        # Unbuffered, since Python cannot exit while a thread holds the lock of sys.stdout.
        rest = memoryview(f"{text}{os.linesep}".encode())
        while rest:
            rest = rest[os.write(sys.__stdout__.fileno(), rest) :]
    else:
        typer.echo(text)
    if line.get("change") == "raised" and sys.stderr.isatty():
        os.write(sys.stderr.fileno(), b"\a")
