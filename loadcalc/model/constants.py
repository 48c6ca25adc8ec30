"""Constants that many subjects share, and the names of the array types."""

from typing import Any

import numpy as np

GRAVITY = 9.81  # m/s²
SEA_WATER = 1.025  # t/m³
# From this share of its volume a tank is full (IS Code B 3.1.2).
FULL = 0.98

# As `numpy.typing.NDArray`, whose import a start would wait for.
Floats = np.ndarray[tuple[Any, ...], np.dtype[np.float64]]
Indices = np.ndarray[tuple[Any, ...], np.dtype[np.intp]]
Mask = np.ndarray[tuple[Any, ...], np.dtype[np.bool_]]
Vector = tuple[float, float, float]
