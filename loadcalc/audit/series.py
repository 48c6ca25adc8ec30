"""Values that do not belong on their curve. `x` rises, and each function gives row numbers."""

import bisect

import numpy as np

from loadcalc.model.constants import Floats

_SHIFTS = (10.0, 100.0, 1000.0, 10_000.0, 0.1, 0.01, 0.001)


def shifted_into(value: float, low: float, high: float) -> float | None:
    """`value` with its decimal point moved so that it lies in this range."""
    return next((value / shift for shift in _SHIFTS if low <= value / shift <= high), None)


def against_the_rise(y: Floats, strictly: bool) -> list[int]:
    """The fewest rows without which `y` never falls."""
    place = bisect.bisect_left if strictly else bisect.bisect_right
    tails: list[float] = []
    lengths = []
    for value in y.tolist():
        lengths.append(length := place(tails, value))
        tails[length : length + 1] = [value]
    wanted, ceiling, odd = len(tails) - 1, np.inf, []
    for row in reversed(range(len(y))):
        if lengths[row] == wanted and y[row] <= ceiling and not _leaves_it_to_earlier(y, row):
            wanted, ceiling = wanted - 1, y[row]
        else:
            odd.append(row)
    return odd[::-1]


def _leaves_it_to_earlier(y: Floats, row: int) -> bool:
    """Of two rows that contradict each other, this one is the further from their neighbours."""
    if row < 2 or not y[row - 2] <= y[row] < y[row - 1]:
        return False
    if row == len(y) - 1:
        return bool(y[row - 1] < 5 * y[row])
    third = (y[row + 1] - y[row - 2]) / 3
    fits = y[row - 1] < y[row + 1]
    return bool(fits and y[row + 1] - third - y[row] > y[row - 1] - third - y[row - 2])


def leap_at_the_end(x: Floats, y: Floats) -> float | None:
    """What the last value of a rising curve should be, if it lost its decimal point."""
    if len(y) < 4 or y[-1] < 5 * y[-2] or y[-2] <= 0 or x[-1] - x[-2] > 2 * (x[-2] - x[-3]):
        return None
    return shifted_into(y[-1], y[-2], y[-2] + 3 * (y[-2] - y[-3]))


def lost_points(x: Floats, y: Floats, least: float, steady: float = 0.3) -> dict[int, float]:
    """Rows that are a power of ten, and more than `least`, off a steady curve; and their values.

    A curve is steady where its rows differ by no more than the share `steady`.
    """
    if len(y) < 4:
        return {}
    padded = np.r_[y[3:1:-1], y, y[-3:-5:-1]]
    usual = np.sort([padded[start : start + len(y)] for start in range(5)], axis=0)[2]
    far = (np.abs(y) > 4 * np.abs(usual)) | (4 * np.abs(y) < np.abs(usual))
    far &= (np.abs(y - usual) > least) & (y != 0)
    sound, found = np.flatnonzero(~far & (y != 0)), {}
    for row in np.flatnonzero(far).tolist() if len(sound) > 1 else ():
        after = int(np.searchsorted(sound, row).clip(1, len(sound) - 1))
        one, other = sound[after - 1], sound[after]
        beyond = max(x[one] - x[row], x[row] - x[other])
        low, high = sorted((y[one], y[other]))
        if high - low > (0.3 if beyond > 0 else steady) * max(
            abs(low), abs(high)
        ) or beyond > 1.5 * (x[other] - x[one]):
            continue
        slack = 0.03 * max(abs(low), abs(high)) + (high - low) * (1.5 if beyond > 0 else 0.5)
        if (meant := shifted_into(y[row], low - slack, high + slack)) is not None:
            found[row] = meant
    return found


def off_the_line(x: Floats, y: Floats) -> Floats:
    """How far each inner value lies from the line between its neighbours."""
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    return np.asarray(y[1:-1] - y[:-2] - share * (y[2:] - y[:-2]))


def spikes(x: Floats, y: Floats, tolerance: Floats | float) -> dict[int, float]:
    """Rows that stand alone beside a curve that is straight without them; and the curve there."""
    if len(y) < 7:
        return {}
    misses, found = np.r_[0.0, off_the_line(x, y), 0.0], {}
    for row in np.flatnonzero(np.abs(misses) > tolerance).tolist():
        around = [other for other in range(row - 3, row + 4) if other != row]
        if around[0] < -1 or around[-1] > len(y):
            continue
        around = [other for other in around if 0 <= other < len(y)]
        if np.abs(off_the_line(x[around], y[around])).max() < 0.25 * abs(misses[row]):
            found[row] = float(y[row] - misses[row])
    return found
