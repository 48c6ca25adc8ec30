"""What each face of a body adds to its mass along the ship.

`x` and `y` have a row for each corner. A face's `weight` is its area from port times the density.
"""

import numpy as np

from loadcalc.model.constants import Floats

# The polynomial of a shorter tip would be all rounding, and is left out.
_SHORTEST = 0.01  # m
_AFT_AND_FORE = np.array([[1 / 6], [-1 / 6]])


def face_integrals(x: Floats, y: Floats) -> Floats:
    """For a weight of one: each face's share of the mass, and of its moment about x = 0."""
    (x0, x1, x2), (y0, y1, y2), (xy0, xy1, xy2) = x, y, x * y
    breadth = y0 + y1 + y2
    return np.array([breadth / 3, ((x0 + x1 + x2) * breadth + xy0 + xy1 + xy2) / 12])


def face_pieces(x: Floats, y: Floats, weight: Floats) -> tuple[Floats, Floats]:
    """Where the faces' quartics of the moment start, and a row for each power from the fourth.

    Up to its middle corner a face counts as its aft tip; beyond, as whole less its fore tip.
    At a distance d from its corner, a tip adds a·d + b·d² to the section's mass per metre.
    """
    count = len(weight)
    mass, moment = weight * face_integrals(x, y)
    order = x.argsort(axis=0) * count + np.arange(count)
    x, y = x.take(order), y.take(order)
    length = np.maximum(x[2] - x[0], 1e-300)
    height = 2 * weight / length
    y_middle = (y[1] + y[0] + (y[2] - y[0]) * ((x[1] - x[0]) / length)) / 2

    corner, reach = x[::2], np.abs(x[::2] - x[1])
    per_reach = (reach >= _SHORTEST) / np.maximum(reach, _SHORTEST)
    a = height * y[::2] * per_reach * _AFT_AND_FORE
    b = height * (y_middle - y[::2]) * per_reach**2 / 12
    bc, squared = b * corner, corner * corner
    terms = np.empty((5, 3, count))
    tip = terms[:, ::2]
    tip[0], tip[1], tip[2] = b, a - 4 * bc, (6 * bc - 3 * a) * corner
    tip[3], tip[4] = (3 * a - 4 * bc) * squared, (bc - a) * squared * corner
    terms[:, 1] = tip[:, 1] - tip[:, 0]
    terms[3, 1] += mass
    terms[4, 1] -= moment
    tip[:, 1] *= -1
    return x.ravel(), terms.reshape(5, -1)
