"""Liquids that lie level in closed spaces."""

import numpy as np

from loadcalc.geometry.solid_set import SolidSet
from loadcalc.model.constants import Floats, Indices

_NEWTON_ROUNDS, _ROUNDS = 12, 80


def pool_integrals(
    spaces: SolidSet, which: Indices, volumes: Floats, axes: Floats, points: Floats, errors: Floats
) -> Floats:
    """As `SolidSet.integrals`, with moments true to about `errors` m⁴.

    `points` are guesses of a point in each surface, and are replaced by the surfaces' centres.
    A pool does not rise with the sea, so it has no area, only an inertia about its own centre.
    """
    sums, capacities = np.zeros((10, len(volumes))), spaces.volumes[which]
    sums[0], sums[1:4] = volumes, volumes * np.einsum("pij,pj->ip", axes, spaces.centres[which])
    sizes = np.hypot(*(spaces.highs - spaces.lows)[which, 1:].T)
    todo = np.flatnonzero(volumes < capacities * (1 - 1e-9))
    low, high = spaces.bounds(which[todo], axes[todo, 2])
    levels = np.einsum("pj,pj->p", axes[todo, 2], points[todo])
    guess = low + (high - low) * (volumes / capacities)[todo]
    levels = np.where((low < levels) & (levels < high), levels, guess)
    for turn in range(_ROUNDS):
        if not len(todo):
            break
        found = spaces.integrals(which[todo], axes[todo], levels)
        area, of_u, of_v, uu, vv, uv = found[4:]
        lack, area = volumes[todo] - found[0], np.maximum(area, 1e-9)
        centre, rise = np.array([of_u / area, of_v / area, levels + lack / area / 2]), lack / area
        sums[1:4, todo] = found[1:4] + lack * centre
        sums[7:, todo] = uu - centre[0] * of_u, vv - centre[1] * of_v, uv - centre[0] * of_v
        centre[2] += rise / 2
        points[todo] = np.einsum("ip,pij->pj", centre, axes[todo])
        # The surface's centre wanders as the missing liquid becomes a part of the pool or the void.
        share = np.abs(lack) / np.minimum(volumes, capacities - volumes)[todo]
        going = (np.abs(lack) * share * sizes[todo] / 4 > errors[todo]) | (share > 0.5)
        low, high = np.where(lack > 0, levels, low), np.where(lack < 0, levels, high)
        levels = levels + rise
        inside = (low < levels) & (levels < high) & (turn < _NEWTON_ROUNDS)
        levels = np.where(inside, levels, (low + high) / 2)
        todo, levels, low, high = todo[going], levels[going], low[going], high[going]
    return sums
