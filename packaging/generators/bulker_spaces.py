"""The practice bulk carrier's lines, holds and tanks."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from hull_form import HullForm
from manifold3d import Manifold
from ship_files import Frames, Keys, write_stl
from ship_spaces import box, compartment_keys, convex, hull_solid, sounding_pipe, triangles_of

from loadcalc.model.constants import Floats

FORM = HullForm(
    lpp=183.0, breadth=32.26, depth=18.0, draft=12.8, block=0.855, bilge_radius=1.8, lcb=0.015
)
FRAME = Frames(((-7, 0.6), (10, 0.8), (219, 0.6)), last=242)
TANK_TOP, HOPPER_TOP, TOPSIDE_FOOT, COAMING_TOP = 1.8, 6.0, 13.3, 19.8
HATCH_SIDE = 9.2
_OUTSIDE = FORM.breadth / 2 + 1
_DENSITIES = {"ballast": 1.025, "fuel": 0.98, "lube": 0.9, "fresh": 1.0, "other": 1.0}


@dataclass(frozen=True)
class HoldPlan:
    """`flat` is half the tank top's breadth, aft and forward; `hatch` is (x0, x1, half breadth)."""

    number: int
    aft: float
    fore: float
    flat: tuple[float, float]
    hatch: tuple[float, float, float]

    @property
    def id(self) -> str:
        return f"H{self.number}"

    @property
    def inside(self) -> Manifold:
        """Between the hoppers and the topside tanks, before the shell cuts it."""
        slope = (FORM.depth - 0.8 - TOPSIDE_FOOT) / (FORM.breadth / 2 - HATCH_SIDE)
        points = []
        for x, flat in zip((self.aft, self.fore), self.flat, strict=True):
            section = (
                (flat, TANK_TOP),
                (flat + 5.2, HOPPER_TOP + 1),
                (_OUTSIDE, TOPSIDE_FOOT - slope),
                (HATCH_SIDE, FORM.depth - 0.8),
            )
            points += [(x, side * y, z) for y, z in section for side in (1, -1)]
        return convex(points) + box(self.aft, self.fore, -HATCH_SIDE, HATCH_SIDE, 15, FORM.depth)


HOLDS = (
    HoldPlan(1, FRAME(183), FRAME(219), (11.9, 4.4), (FRAME(189), FRAME(212), 8.0)),
    HoldPlan(2, FRAME(146), FRAME(183), (11.9, 11.9), (FRAME(151), FRAME(178), HATCH_SIDE)),
    HoldPlan(3, FRAME(109), FRAME(146), (11.9, 11.9), (FRAME(114), FRAME(141), HATCH_SIDE)),
    HoldPlan(4, FRAME(72), FRAME(109), (11.9, 11.9), (FRAME(77), FRAME(104), HATCH_SIDE)),
    HoldPlan(5, FRAME(35), FRAME(72), (5.0, 11.9), (FRAME(40), FRAME(67), HATCH_SIDE)),
)
_HULL = hull_solid(FORM)


def hold_solid(plan: HoldPlan) -> Manifold:
    aft, fore, side = plan.hatch
    return (plan.inside ^ _HULL) + box(aft, fore, -side, side, FORM.depth - 1, COAMING_TOP)


def space_triangles(solid: Manifold) -> Floats:
    """Simplifying skews a bulkhead by millimetres; this puts it back on its frame."""
    triangles = triangles_of(solid)
    for end in solid.bounding_box()[::3]:
        triangles[np.abs(triangles[:, :, 0] - end) < 0.02, 0] = end
    return triangles


def _pairs() -> Iterator[tuple[str, str, str, str, Manifold]]:
    """The port one of each pair: id, name, kind, group and shape."""
    for plan in HOLDS:
        below = box(plan.aft, plan.fore, 0, _OUTSIDE, -1, HOPPER_TOP) - plan.inside
        yield f"DB{plan.number}", f"No. {plan.number} double bottom", "ballast", "DB", below
    for plan in HOLDS:
        above = box(plan.aft, plan.fore, HATCH_SIDE, _OUTSIDE, TOPSIDE_FOOT, 19) - plan.inside
        if plan.number < 5:
            yield f"TS{plan.number}", f"No. {plan.number} topside", "ballast", "TS", above
        else:
            yield "HFO1", "No. 1 heavy fuel", "fuel", "HFO", above
    yield "HFO2", "No. 2 heavy fuel", "fuel", "HFO", box(FRAME(22), FRAME(35), 8, 17, 10, 18)
    yield "MGO", "Gas oil", "fuel", "MGO", box(FRAME(16), FRAME(22), 8, 17, 13, 18)
    yield "FW", "Fresh water", "fresh", "FW", box(FRAME(0), FRAME(10), 5, 17, 14, 18)


def _space(folder: Path, id_: str, name: str, kind: str, group: str, shape: Manifold) -> Keys:
    triangles = space_triangles(shape)
    return {
        "id": id_,
        "name": name,
        "kind": kind,
        "group": group,
        "density": 0.86 if group == "MGO" else _DENSITIES[kind],
        "permeability": 0.98,
        "mesh": write_stl(folder, f"tanks/{id_}.stl", triangles),
        "pipe": sounding_pipe(triangles),
    }


def _engine_room_tank(id_: str, name: str, kind: str, *bounds: float) -> Keys:
    aft, fore, y0, y1, z0, z1 = bounds
    return {
        "id": id_,
        "name": name,
        "kind": kind,
        "density": _DENSITIES[kind],
        "box": [FRAME(aft), FRAME(fore), y0, y1, z0, z1],
        "pipe": [FRAME(aft) + 0.4, (y0 + y1) / 2],
    }


_ENGINE_ROOM_TANKS = (
    ("SETT", "Heavy fuel settling", "fuel", 31, 35, 4.0, 7.0, 12.5, 17.0),
    ("SERV", "Heavy fuel service", "fuel", 31, 35, -7.0, -4.0, 12.5, 17.0),
    ("LUB", "Lubricating oil", "lube", 12, 16, -2.5, 2.5, 14.0, 17.5),
    ("SUMP", "Main engine sump", "lube", 20, 30, -1.0, 1.0, 0.6, 1.8),
    ("BILGE", "Bilge holding", "other", 30, 35, -2.5, 2.5, 0.0, 1.8),
)


def compartments(folder: Path) -> list[Keys]:
    """What the tanks and holds leave of the hull."""
    taken = [
        box(FRAME(aft), FRAME(fore), *rest) for _, _, _, aft, fore, *rest in _ENGINE_ROOM_TANKS
    ]
    for *_, shape in _pairs():
        taken += [shape, shape.mirror((0, 1, 0))]
    taken.append((last := HOLDS[-1]).inside)
    spaces = (
        ("SG", "Steering gear room", "machinery", -10, FRAME(10), 14.0, 30),
        ("ER", "Engine room", "machinery", FRAME(10), FRAME(35), -1, 30),
        ("VOID", "Voids beside No. 5 hold", "void", last.aft, last.fore, HOPPER_TOP, TOPSIDE_FOOT),
        ("BOSUN", "Bosun's store", "stores", FRAME(219), 200, 12.0, 30),
    )
    return [
        compartment_keys(
            folder, (id_, name, kind), _HULL ^ box(aft, fore, -20, 20, low, high), taken
        )
        for id_, name, kind, aft, fore, low, high in spaces
    ]


def tanks(folder: Path) -> list[Keys]:
    fore_peak = box(FRAME(219), 200, -_OUTSIDE, _OUTSIDE, -1, 12.0) ^ _HULL
    aft_peak = box(-10, FRAME(10), -_OUTSIDE, _OUTSIDE, 7.5, 14.0) ^ _HULL
    found = [_space(folder, "FPT", "Fore peak", "ballast", "Peaks", fore_peak)]
    for id_, name, kind, group, shape in _pairs():
        if id_ == "HFO1":
            found.append(_space(folder, "APT", "Aft peak", "ballast", "Peaks", aft_peak))
        port = shape ^ _HULL
        for side, solid in (("P", port), ("S", port.mirror((0, 1, 0)))):
            found.append(_space(folder, id_ + side, f"{name} {side}", kind, group, solid))
    return [*found, *(_engine_room_tank(*tank) for tank in _ENGINE_ROOM_TANKS)]
