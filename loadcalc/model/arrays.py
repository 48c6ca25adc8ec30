"""What numpy lacks, or starts slowly."""

from typing import TYPE_CHECKING

import numpy as np

from loadcalc.model.constants import Floats

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def distinct(values: "ArrayLike") -> Floats:
    """Sorted, each once. A plain `np.unique` imports `numpy.ma`, which a command waits for."""
    return np.unique(np.asarray(values, dtype=float), return_index=True)[0]


def median(values: Floats) -> float:
    """`np.median` imports `numpy.ma` too."""
    ordered = np.sort(values)
    return float(ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2
