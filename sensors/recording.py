"""Raw traffic in a file of JSON lines: a heading, then each frame and each change of a port."""

import itertools
import threading
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Literal, TypeVar

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError

from loadcalc.model.errors import InputError
from loadcalc.model.fields import Text
from sensors.frames import Frame

_LONGEST_ENTRY = 200_000  # bytes
Line = TypeVar("Line", bound=BaseModel)


class RecordingHeader(BaseModel):
    recording: Literal[1]
    started: Annotated[AwareDatetime, Field(lt=datetime(9000, 1, 1, tzinfo=UTC))]
    simulated: bool


class RecordedEvent(BaseModel):
    """`t` is in s from the start. `dropped` and `down` hold a reason, which may be empty."""

    model_config = ConfigDict(ser_json_bytes="hex", val_json_bytes="hex")

    t: Annotated[float, Field(ge=0, le=366 * 86_400)]
    port: Text
    sent: bytes = b""
    received: bytes = b""
    dropped: Text | None = None
    down: Text | None = None


class Recorder:
    """A full disk ends the recording, which `problem` then says, but never the gauging."""

    def __init__(self, path: Path, simulated: bool) -> None:
        self.problem, self._lock = "", threading.Lock()
        try:
            self._file = path.open("xb", buffering=0)
        except FileExistsError:
            raise InputError("exists already; choose another name", file=path) from None
        except OSError as error:
            raise InputError(f"cannot be written ({error.strerror})", file=path) from None
        self._write(RecordingHeader(recording=1, started=datetime.now(UTC), simulated=simulated))

    def frame(self, seconds: float, port: str, frame: Frame) -> None:
        raw = {"sent": frame.sent, "received": frame.received}
        dropped = frame.problem if frame.dropped else None
        self._write(RecordedEvent(t=round(seconds, 3), port=port, dropped=dropped, **raw))

    def down(self, seconds: float, port: str, why: str) -> None:
        self._write(RecordedEvent(t=round(seconds, 3), port=port, down=why[:500]))

    def close(self) -> None:
        with self._lock:
            self._file.close()

    def _write(self, line: BaseModel) -> None:
        with self._lock:
            if self.problem or self._file.closed:
                return
            try:
                self._file.write(line.model_dump_json(exclude_defaults=True).encode() + b"\n")
            except OSError as error:
                self.problem = f"the recording has stopped: {error.strerror}"


def read_recording(path: Path) -> tuple[RecordingHeader, Iterator[RecordedEvent]]:
    """The entries are read as they are needed. Either step raises InputError."""
    lines = _lines(path)
    heading = _parsed(RecordingHeader, *next(lines, (1, b"")), path)
    return heading, (_parsed(RecordedEvent, number, line, path) for number, line in lines)


def _lines(path: Path) -> Iterator[tuple[int, bytes]]:
    try:
        with path.open("rb") as file:
            for number in itertools.count(1):
                line = file.readline(_LONGEST_ENTRY)
                # A power cut leaves the last line unfinished.
                if len(line) < _LONGEST_ENTRY and not line.endswith(b"\n"):
                    return
                if line.strip():
                    yield number, line.removeprefix(b"\xef\xbb\xbf")
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})", file=path) from None


def _parsed(model: type[Line], number: int, line: bytes, path: Path) -> Line:
    try:
        return model.model_validate_json(line)
    except ValidationError:
        problem = "is no line of a recording; give a file that --record wrote"
        raise InputError(problem, file=path, place=f"line {number}") from None
