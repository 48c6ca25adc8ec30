"""Spaces that overlap, and parts of the hull that no space covers."""

from collections.abc import Iterator, Mapping
from itertools import combinations, groupby
from typing import Any

import numpy as np

from loadcalc.audit.finding import Finding
from loadcalc.geometry.clipping import as_manifold
from loadcalc.geometry.solid import Solid
from loadcalc.hull.overlaps import are_one_space
from loadcalc.model.errors import InputError
from loadcalc.ship import Ship

# Less than this share of the smaller space, or of a slice of the hull, comes from the facets.
_SHARED, _UNCOVERED = 0.01, 0.02
_SLICES = 60


def subdivision_findings(ship: Ship) -> Iterator[Finding]:
    """The cover of the hull matters only to a ship whose file describes her for damage."""
    solids = {id_: solid for id_ in ship.spaces if (solid := ship.solid_of(id_))}
    manifolds = {}
    for id_, solid in solids.items():
        try:
            manifolds[id_] = as_manifold(solid)
        except InputError:
            problem = (
                "has a mesh that is not manifold, so its overlaps are not checked; export it again"
            )
            yield Finding("overlap", False, "", f"space {id_!r}", problem)
    yield from _overlaps(ship, solids, manifolds)
    data, hull = ship.data, ship.hull.solid
    described = data.damage_case or data.compartment or data.damage.criteria
    if hull and described and len(manifolds) == len(ship.spaces):
        yield from _uncovered(ship, hull, list(manifolds.values()))


def _overlaps(
    ship: Ship, solids: Mapping[str, Solid], manifolds: Mapping[str, Any]
) -> Iterator[Finding]:
    for first, second in combinations(manifolds, 2):
        one, other = solids[first], solids[second]
        if (one.high - other.low).min() < 0.01 or (other.high - one.low).min() < 0.01:
            continue
        shared = (manifolds[first] ^ manifolds[second]).volume()
        if shared <= _SHARED * min(one.volume, other.volume) or _is_ballast_hold(
            ship, first, second
        ):
            continue
        problem = (
            f"shares {shared:.1f} m³ with {first!r}, which counts twice when both are filled or "
            "flooded; take it out of one of the two shapes"
        )
        yield Finding("overlap", False, "", f"space {second!r}", problem)


def _is_ballast_hold(ship: Ship, tank: str, hold: str) -> bool:
    both = tank in ship.tanks and hold in ship.holds
    return both and are_one_space(ship.compartments[tank], ship.compartments[hold])


def _uncovered(ship: Ship, hull: Solid, spaces: list[Any]) -> Iterator[Finding]:
    import manifold3d

    try:
        whole = as_manifold(hull)
    except InputError:
        problem = (
            "is not manifold, so it is not checked whether her spaces fill it; export it again"
        )
        yield Finding("uncovered", False, "", "hull.mesh", problem)
        return
    rest = whole - manifold3d.Manifold.batch_boolean(spaces, manifold3d.OpType.Add)
    ends = np.linspace(hull.low[0], hull.high[0], _SLICES + 1)
    bare, full = (
        -np.diff([body.trim_by_plane((1, 0, 0), x).volume() for x in ends])
        for body in (rest, whole)
    )
    is_bare = bare > np.maximum(_UNCOVERED * full, 1.0)
    for found, run in groupby(range(_SLICES), key=is_bare.__getitem__):
        if found:
            slices = list(run)
            aft, fore = (ship.axes.place(float(ends[i])) for i in (slices[0], slices[-1] + 1))
            problem = (
                f"has {bare[slices].sum():.0f} m³ between {aft} and {fore} that is in no space, "
                "and so stays buoyant in every damage; add a [[compartment]] for it"
            )
            yield Finding("uncovered", False, "", "hull.mesh", problem)
