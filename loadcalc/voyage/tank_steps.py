"""Liquid cargo and ballast as steps, with few free surfaces at a time."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from loadcalc.model.planning import Step
from loadcalc.planning.linear.effects import Masses
from loadcalc.planning.spaces import centre_of, in_pairs, step_to
from loadcalc.ship import Ship
from loadcalc.voyage.parcels import Shipment

Group = tuple[str, ...]
# Tanks that finish within this share of the whole work finish in the same step.
_TOGETHER = 0.02


def tank_steps(
    ship: Ship, worked: Sequence[Shipment], before: Masses, after: Masses
) -> Iterator[Step]:
    """One tank or pair of cargo at a time, from amidships outwards, beside one of ballast.

    High ballast goes out first and low ballast comes in first, which keeps her GM up.
    """
    grades = {
        group: one.name
        for one in worked
        for group in sorted(
            in_pairs(ship, one.stow), key=lambda ids: abs(centre_of(ship, ids[0])[0] - ship.lpp / 2)
        )
    }
    cargo = {id_ for group in grades for id_ in group}
    others = (id_ for id_ in after if id_ not in cargo and abs(after[id_] - before[id_]) > 0.01)

    def turn(group: Group) -> tuple[bool, float]:
        height = round(centre_of(ship, group[0])[2], 2)
        fills = after[group[0]] > before[group[0]]
        return not fills, height if fills else -height

    def timed(groups: Sequence[Group]) -> dict[Group, tuple[float, float]]:
        tonnes = (sum(abs(after[id_] - before[id_]) for id_ in group) for group in groups)
        done = [0.0, *accumulate(tonnes)]
        return dict(zip(groups, pairwise(t / (done[-1] or 1.0) for t in done), strict=True))

    spans = timed(list(grades)) | timed(sorted(in_pairs(ship, others), key=turn))
    ends = sorted({end for _, end in spans.values()})
    cuts = [end for end, later in pairwise([*ends, 2.0]) if later - end > _TOGETHER]
    for first, last in pairwise([0.0, *cuts]):
        moving = {
            group: min((last - start) / (end - start), 1.0)
            for group, (start, end) in spans.items()
            if start < last and end > first
        }
        masses = {
            id_: max(before[id_] + share * (after[id_] - before[id_]), 0.0)
            for group, share in moving.items()
            for id_ in group
        }
        names = dict.fromkeys(grades[group] for group in moving if group in grades)
        yield step_to(ship, masses, ", ".join(names))
