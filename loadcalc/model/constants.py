"""Constants that many subjects share, and the names of the array types."""

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9.81  # m/s²
SEA_WATER = 1.025  # t/m³
# From this share of its volume a tank is full (IS Code B 3.1.2).
FULL = 0.98

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Vector = tuple[float, float, float]
