"""Tanks and holds that take up the same room in the ship."""

from collections.abc import Iterator, Mapping

import numpy as np

from loadcalc.hull.compartment import Compartment

# Two descriptions of one space differ by no more than this share of its length and volume.
_ALIKE = 0.1
# Boxes that share less of the smaller one are only drawn roughly.
_LEAST_SHARED = 0.25


def are_one_space(one: Compartment, other: Compartment) -> bool:
    """As a ballast hold is, which a booklet lists among the holds and among the tanks."""
    length = one.ends[1] - one.ends[0]
    apart = max(abs(a - b) for a, b in zip(one.ends, other.ends, strict=True))
    if apart > _ALIKE * length or abs(other.capacity / one.capacity - 1) > _ALIKE:
        return False
    breadth = one.capacity / length / one.height
    off = np.subtract(one.fill(one.capacity).centre, other.fill(other.capacity).centre)
    return bool((np.abs(off) <= _ALIKE * np.array([length, breadth, one.height])).all())


def overlapping(spaces: Mapping[str, Compartment]) -> Iterator[tuple[str, str]]:
    row = sorted(spaces.items(), key=lambda space: space[1].ends)
    for index, (id_, one) in enumerate(row):
        for other_id, other in row[index + 1 :]:
            if other.ends[0] >= one.ends[1]:
                break
            if are_one_space(one, other) or _boxes_overlap(one, other):
                yield id_, other_id


def _boxes_overlap(one: Compartment, other: Compartment) -> bool:
    solids = [solid for solid in (one.solid, other.solid) if solid]
    if len(solids) < 2 or any(s.volume < 0.999 * np.prod(s.high - s.low) for s in solids):
        return False
    shared = np.minimum(solids[0].high, solids[1].high) - np.maximum(solids[0].low, solids[1].low)
    return bool(shared.clip(0).prod() > _LEAST_SHARED * min(solid.volume for solid in solids))
