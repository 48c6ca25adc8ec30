"""Physical constants, and the names of the array types."""

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9.81  # m/s²
SEA_WATER = 1.025  # t/m³

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Vector = tuple[float, float, float]
