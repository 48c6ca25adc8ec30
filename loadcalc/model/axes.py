"""How a ship's booklet counts, and the way to and from the program's own axes.

The program counts x forward from the aft perpendicular, y to port, and trim by the stern.
"""

import re
from typing import TypeVar

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.numbers import parse_number

Value = TypeVar("Value", float, Floats)

_FRAME = re.compile(r"(?:#|fr(?:ame)?\.?)\s*(-?[\d.,]+)\s*(?:([+-])\s*([\d.,]+))?", re.IGNORECASE)

_LETTERED = re.compile(r"(?:#|fr(?:ame)?[. ])\s*(-?\w+)\s*(?:([+-])\s*([\d.,]+))?", re.IGNORECASE)


@frozen
class Axes:
    """Frames are (number, x) in the program's axes, in order of number.

    Lettered frames, such as `a` or `12b`, are (name, x).
    """

    origin: float = 0.0
    x_sign: float = 1.0
    y_sign: float = 1.0
    trim_sign: float = 1.0
    frames: tuple[tuple[float, float], ...] = ()
    lettered_frames: tuple[tuple[str, float], ...] = ()

    def x_in(self, x: Value) -> Value:
        return self.origin + self.x_sign * x

    def x_out(self, x: Value) -> Value:
        return (x - self.origin) * self.x_sign + 0.0

    def y(self, y: Value) -> Value:
        """Either way: the conversion is its own inverse."""
        return self.y_sign * y + 0.0

    def trim(self, trim: Value) -> Value:
        """Either way: the conversion is its own inverse."""
        return self.trim_sign * trim + 0.0

    def read_x(self, text: str) -> float:
        """A typed position: the booklet's metres, or a frame such as `#112` or `fr 112+0.3`."""
        match = _FRAME.fullmatch(text.strip())
        if not match and (lettered := _LETTERED.fullmatch(text.strip())):
            if (x := dict(self.lettered_frames).get(lettered[1].casefold())) is None:
                raise InputError(f"no frame {lettered[1][:20]}; give the position in metres")
            return x + self._offset(lettered)
        if not match:
            return self.x_in(parse_number(text, within=(-600, 600)))
        if not self.frames:
            raise InputError("this ship has no frame table; give the position in metres")
        numbers, positions = zip(*self.frames, strict=True)
        number = parse_number(match[1])
        if not numbers[0] <= number <= numbers[-1]:
            raise InputError(f"no frame {number:g}; use {numbers[0]:g} to {numbers[-1]:g}")
        return float(np.interp(number, numbers, positions)) + self._offset(match)

    def _offset(self, frame: re.Match[str]) -> float:
        return (
            self.x_sign * parse_number(frame[2] + frame[3], within=(-50, 50)) if frame[2] else 0.0
        )

    def frame_at(self, x: float) -> float | None:
        if not self.frames:
            return None
        positions, numbers = zip(*sorted((at, number) for number, at in self.frames), strict=True)
        inside = positions[0] <= x <= positions[-1]
        return float(np.interp(x, positions, numbers)) if inside else None

    def place(self, x: float) -> str:
        """A position along the ship in words, as the booklet counts."""
        frame, metres = self.frame_at(x), f"x = {self.x_out(x):.1f} m"
        return metres if frame is None else f"frame {round(frame)} ({metres})"

    @property
    def legend(self) -> str:
        along = "forward" if self.x_sign > 0 else "aft"
        origin = "midships" if self.origin else "the aft perpendicular"
        across = "port" if self.y_sign > 0 else "starboard"
        return f"x {along} from {origin}, y to {across}, z up from the baseline"
