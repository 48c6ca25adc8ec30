"""Smooth curves through points."""

import numpy as np

from loadcalc.model.constants import Floats


def hermite(knots: Floats, values: Floats, slopes: Floats, x: Floats) -> Floats:
    """The piecewise cubic with these values and slopes. Several curves may stand in rows."""
    left = np.clip(np.searchsorted(knots, x) - 1, 0, len(knots) - 2)
    width = knots[left + 1] - knots[left]
    t = (x - knots[left]) / width
    start, end = values.take(left, axis=-1), values.take(left + 1, axis=-1)
    rise = end - start
    bow = (1 - t) * (slopes.take(left, axis=-1) * width - rise)
    bow -= t * (slopes.take(left + 1, axis=-1) * width - rise)
    return np.asarray(start + t * (rise + (1 - t) * bow))


def spline_slopes(knots: Floats, values: Floats, first_slope: float) -> Floats:
    """The slopes of the cubic spline that starts at `first_slope` and ends as a parabola."""
    widths = np.diff(knots)
    chords = np.diff(values) / widths
    matrix, inner = np.eye(len(knots)), np.arange(1, len(knots) - 1)
    matrix[inner, inner - 1], matrix[inner, inner + 1] = widths[1:], widths[:-1]
    matrix[inner, inner] = 2 * (widths[1:] + widths[:-1])
    matrix[-1, -2] = 1.0
    sides = 3 * (widths[1:] * chords[:-1] + widths[:-1] * chords[1:])
    return np.asarray(np.linalg.solve(matrix, np.r_[first_slope, sides, 2 * chords[-1]]))
