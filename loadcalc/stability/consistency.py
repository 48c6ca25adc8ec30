"""Figures of the ship's file that contradict one another, her mesh or her tables."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from loadcalc.equilibrium import Equilibrium
from loadcalc.geometry.clipping import area_and_centre, outline_below, waterline_points
from loadcalc.geometry.solid import Solid
from loadcalc.model.check import Check, Criterion
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.stability.load_line import mark, rule_allowance

if TYPE_CHECKING:
    from loadcalc.hull.table_hull import TableHull

_FILE = "The ship's file"
PARTICULARS = Criterion(
    "data.particulars",
    "The particulars fit the hull",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
MARKS = Criterion(
    "data.load_line",
    "The load line marks agree",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
LIGHTSHIP = Criterion(
    "data.lightship_centre",
    "The lightship's centre lies in the ship",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
WINDAGE = Criterion(
    "data.windage",
    "The windage covers the hull",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
POINTS = Criterion(
    "data.points",
    "Openings and other points lie on the ship",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
HYDROSTATICS = Criterion(
    "data.hydrostatics",
    "The hull's tables agree",
    _FILE,
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)

_of_ships: WeakKeyDictionary[Ship, tuple[Check, ...]] = WeakKeyDictionary()


def ship_contradictions(ship: Ship) -> tuple[Check, ...]:
    if ship not in _of_ships:
        found = {
            PARTICULARS: _particulars(ship),
            MARKS: _marks(ship),
            LIGHTSHIP: _lightship(ship),
            WINDAGE: _windage(ship),
            POINTS: _points(ship),
        }
        _of_ships[ship] = tuple(c for topic, whys in found.items() for c in _checks(topic, whys))
    return _of_ships[ship]


def table_contradictions(equilibrium: Equilibrium) -> tuple[Check, ...]:
    """At her present draught only, so that a slip in a far row does not stop her."""
    hull = equilibrium.ship.hull
    if hull.solid is not None:
        return ()
    from loadcalc.hull.table_hull import TableHull

    return _checks(HYDROSTATICS, _tables(equilibrium, hull)) if isinstance(hull, TableHull) else ()


def _checks(topic: Criterion, contradictions: Iterator[str]) -> tuple[Check, ...]:
    whys: list[str] = []
    # Where a table ends, the checks that need it say so themselves.
    with suppress(NotAssessable):
        whys.extend(contradictions)
    return (topic.not_assessed(". Also, ".join(whys[:3])),) if whys else ()


def _particulars(ship: Ship) -> Iterator[str]:
    size, solid, fix = ship.data.particulars, ship.hull.solid, "correct one of them"
    if size.summer_draft and size.summer_draft >= size.depth:
        yield f"summer_draft is {size.summer_draft:g} m, but depth is only {size.depth:g} m; {fix}"
    bridge, length = ship.data.limits.bridge, max(ship.hull.ends[1] - ship.hull.ends[0], ship.lpp)
    if bridge and (bridge.length_overall or 0) > (1.1 if solid else 1.25) * length:
        yield (
            f"length_overall is {bridge.length_overall:g} m, but the hull is {length:.1f} m long; "
            f"{fix}"
        )
    if size.bilge_keel_area > 0.06 * ship.lpp * size.breadth:
        yield f"bilge_keel_area is {size.bilge_keel_area:g} m², over 6 % of L·B; correct it"
    if solid is None:
        return
    if size.bilge == "sharp" and _has_round_bilge(solid, ship.lpp):
        yield 'bilge is "sharp", but the mesh is round amidships; give bilge = "round"'
    draft = min(size.summer_draft or size.depth / 2, solid.high[2] - 1e-3)
    waterline = waterline_points(solid, np.array([0.0, 0.0, 1.0]), draft)
    equilibrium, widest = (
        np.ptp(waterline[:, 1]) if len(waterline) else 0,
        solid.high[1] - solid.low[1],
    )
    if not 0.95 * equilibrium <= size.breadth <= 1.03 * widest:
        found = widest if size.breadth > widest else equilibrium
        yield f"breadth is {size.breadth:g} m, but the mesh is {found:.2f} m wide; {fix}"
    if len(waterline) and size.summer_draft:
        aft, fore = waterline[:, 0].min(), waterline[:, 0].max()
        if abs(aft + fore - ship.lpp) / 2 > 0.05 * ship.lpp or fore - aft > 1.15 * ship.lpp:
            yield (
                f"lpp is {ship.lpp:g} m, but the mesh's summer waterline runs from {aft:.1f} to "
                f"{fore:.1f} m forward of the aft perpendicular; correct lpp or [axes]"
            )
    if size.depth > 1.03 * solid.high[2]:
        yield f"depth is {size.depth:g} m, but the mesh ends at {solid.high[2]:.2f} m; {fix}"
    if solid.low[2] > 0.02 * size.depth:
        yield f"the mesh starts {solid.low[2]:.2f} m above the baseline; move its keel to z = 0"
    if abs(middle := (solid.high[1] + solid.low[1]) / 2) > 0.05 * widest:
        yield f"the mesh's middle is {abs(middle):.2f} m off the centreline; give the whole hull"


def _has_round_bilge(solid: Solid, lpp: float) -> bool:
    """As she heels, a chine stays her lowest point, while that of a round bilge moves on."""
    section = waterline_points(solid, np.array([1.0, 0.0, 0.0]), 0.5001 * lpp)
    if not len(section):
        return False
    heels = np.radians(np.arange(5, 90, 10))
    lowest = section[(section[:, 1:] @ [np.sin(heels), -np.cos(heels)]).argmax(axis=0), 1:]
    steps = np.linalg.norm(np.diff(lowest, axis=0), axis=1)
    return bool((steps > 0.005 * np.ptp(section[:, 1])).sum() >= 4)


def _marks(ship: Ship) -> Iterator[str]:
    """Only a mark that allows more than the Convention does is held against it."""
    assigned, summer = ship.data.load_line, mark(ship, "summer")
    deepest = {
        "tropical": summer + summer / 48 + 0.03,
        "winter": summer,
        "winter_north_atlantic": mark(ship, "winter"),
    }
    for zone, most in deepest.items():
        if (given := getattr(assigned, zone) or 0) > most + 1e-9:
            yield (
                f"the {zone} mark is {given:g} m, but with summer_draft {summer:g} m it can be "
                f"{most:.2f} m at most; correct one of them"
            )
    if (given := assigned.fresh_water_allowance) and given > 1.15 * rule_allowance(ship) + 0.005:
        yield (
            f"fresh_water_allowance is {given:g} m, but Δ/(40·TPC) gives "
            f"{rule_allowance(ship):.3f} m; correct it"
        )


def _lightship(ship: Ship) -> Iterator[str]:
    light, size = ship.data.lightship, ship.data.particulars
    if light.vcg < 0.15 * size.depth:
        yield (
            f"vcg is {light.vcg:g} m in a hull {size.depth:g} m deep; measure it from the baseline"
        )
    if not 0.2 * ship.lpp < light.lcg < 0.8 * ship.lpp:
        yield f"lcg is {light.lcg:.1f} m from aft in a length of {ship.lpp:g} m; check [axes]"


def _windage(ship: Ship) -> Iterator[str]:
    if (windage := ship.data.windage) is None:
        return
    size = ship.data.particulars
    if (table := windage.table) is not None:
        rows = np.column_stack([table["draft_m"], table["area_m2"], table["centre_z_m"]]).tolist()
        if "underwater_centre_z_m" in table:
            high = table["underwater_centre_z_m"] > 0.75 * table["draft_m"] + 0.05
            if high.any():
                yield (
                    f"underwater_centre_z_m on line {table.lines[high.argmax()]} of {table.file} "
                    "is far above half the draught; correct it"
                )
    else:
        outline, draft = np.array(windage.profile), size.summer_draft or size.depth / 2
        area, (_, z) = area_and_centre(outline_below(outline, draft - outline[:, 1]))
        rows = [[draft, area, float(z)]]
    for draft, area, z in rows:
        if area < 0.85 * (side := ship.lpp * (size.depth - draft)):
            yield (
                f"at a draught of {draft:g} m the side area is {area:.0f} m², but the hull alone "
                f"shows {side:.0f} m²; give the whole ship in [windage]"
            )
            return
        if area > 0 and z < draft + 0.4 * max(size.depth - draft, 0):
            yield (
                f"at a draught of {draft:g} m the side area's centre is at {z:.2f} m, below the "
                "middle of her freeboard; measure it from the baseline"
            )
            return


def _points(ship: Ship) -> Iterator[str]:
    data, (aft, fore), solid = ship.data, ship.hull.ends, ship.hull.solid
    places = [(f"the opening {opening.name}", opening.x) for opening in data.opening]
    places += [("a point of deck_edge", x) for x, _, _ in data.hull.deck_edge]
    if data.limits.mast_top:
        places.append(("mast_top", data.limits.mast_top[0]))
    if data.limits.propeller:
        places.append(("the propeller", data.limits.propeller.x))
    if bridge := data.limits.bridge:
        places += [("the bridge", bridge.x), ("the bow", max(bridge.obstructions)[0])]
    if data.icing:
        places.append(("deck_centre", data.icing.deck_centre[0]))
        if (z := data.icing.deck_centre[2]) < 0.9 * data.particulars.depth:
            yield f"deck_centre is {z:g} m high, below the deck; measure it from the baseline"
        if data.icing.deck_area < 0.2 * (plan := ship.lpp * data.particulars.breadth):
            yield f"deck_area is {data.icing.deck_area:g} m², but L·B is {plan:.0f} m²; correct it"
    for name, x in places:
        if (beyond := max(min(aft, 0) - x, x - max(fore, ship.lpp))) > 0.12 * ship.lpp:
            yield f"{name} lies {beyond:.1f} m beyond the ship's end; check its x and [axes]"
    if solid is not None and data.hull.deck_edge:
        lowest = min(z for _, _, z in data.hull.deck_edge)
        if lowest > 1.02 * solid.high[2]:
            yield (
                f"deck_edge is {lowest:g} m high, but the mesh is {solid.high[2]:.2f} m high; "
                "correct it"
            )


def _tables(equilibrium: Equilibrium, hull: "TableHull") -> Iterator[str]:
    upright, size = equilibrium.upright, equilibrium.ship.data.particulars
    draft, trim, km = upright.waterline.draft_mid, upright.waterline.trim, upright.kmt
    at, fix = f"at a draught of {draft:.2f} m", "correct the table or the particulars"
    if upright.volume > 1.2 * (box := size.lpp * size.breadth * (draft + abs(trim) / 8)):
        yield f"{at} she displaces {upright.volume:.0f} m³, but L·B·d is {box:.0f} m³; {fix}"
    if km > (most := 0.7 * draft + 1.15 * size.lpp * size.breadth**3 / (12 * upright.volume)):
        yield f"{at} KM is {km:.2f} m, but her length and breadth allow {most:.2f} m; {fix}"
    if upright.kb is not None and not 0.4 * draft < upright.kb < 0.85 * draft + abs(trim) / 2:
        yield f"{at} KB is {upright.kb:.2f} m, which does not fit that draught; correct kb_m"
    rise = hull.table.volume_per_metre(draft, trim)
    if abs(upright.waterplane_area / rise - 1) > 0.15:
        yield (
            f"{at} TPC is {upright.tpc(hull.density):.1f} t, but the displacement rises by "
            f"{rise * hull.density / 100:.1f} t a centimetre; correct the hydrostatics"
        )
    if step := hull.impossible_step(upright):
        yield (
            f"{at} KN increases too little from {step[0]:g}° to {step[1]:g}° for any hull; "
            "correct the cross curves at one of these heels"
        )
    if (first := hull.first_lever(upright)) is None:
        return
    heel, kn = first
    slope = math.tan(math.radians(heel))
    # KN follows from KM only while the deck edge is dry and the bilge is wet.
    if heel <= 15 and slope * size.breadth / 2 < min(size.depth - draft, draft) - abs(trim) / 2:
        implied = kn / math.sin(math.radians(heel)) - (km - draft / 2) * slope**2 / 2
        if abs(implied - km) > (0.015 + 0.003 * heel) * km + 0.005 / slope:
            yield (
                f"{at} KM is {km:.2f} m, but KN at {heel:g}° means {implied:.2f} m; correct the "
                "hydrostatics or the cross curves, which must be measured from the baseline"
            )
