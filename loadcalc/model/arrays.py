"""What numpy lacks, or starts slowly."""

import numpy as np
from numpy.typing import ArrayLike

from loadcalc.model.constants import Floats


def distinct(values: ArrayLike) -> Floats:
    """Sorted, each once. A plain `np.unique` imports `numpy.ma`, which a command waits for."""
    return np.unique(np.asarray(values, dtype=float), return_index=True)[0]


def median(values: Floats) -> float:
    """`np.median` imports `numpy.ma` too."""
    ordered = np.sort(values)
    return float(ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2
