"""Which parcel lies where: as a side view, and as a table."""

from collections.abc import Sequence

from loadcalc.report.blocks import Column, Drawing, Grid, Row, Shape
from loadcalc.ship import Ship
from loadcalc.voyage.result import ParcelResult, VoyageResult

Outline = tuple[tuple[float, float], ...]


def aboard_on_leaving(result: VoyageResult, call: int) -> list[ParcelResult]:
    """From the bottom of a hold upwards."""
    aboard = [p for p in result.parcels if p.load_call <= call < p.discharge_call]
    return sorted(aboard, key=lambda parcel: (parcel.load_call, -parcel.discharge_call))


def stowage_drawing(ship: Ship, parcels: Sequence[ParcelResult]) -> Drawing:
    """Bow to the right. A layer's height is its share of the space; twin tanks show as one."""
    aft, fore = ship.hull.ends
    depth = ship.data.particulars.depth
    hull = ((aft, depth), (aft, 0.0), (fore - 0.03 * ship.lpp, 0.0), (fore, depth))
    shapes, labels, drawn = [Shape(hull, "hull")], [], set()
    used = (id_ for parcel in parcels for id_ in parcel.holds)
    for id_ in dict.fromkeys((*ship.holds, *used)):
        space = ship.compartments[id_]
        if (place := (round(space.ends[0]), round(space.floor))) in drawn:
            continue
        drawn.add(place)
        level = space.floor
        for parcel in (parcel for parcel in parcels if id_ in parcel.holds):
            volume = (parcel.volume_m3 or 0.0) * parcel.holds[id_] / parcel.mass_t
            top = level + space.height * volume / space.capacity
            outline = _box(*space.ends, level, top)
            shapes.append(Shape(outline, f"{parcel.name} ({parcel.colour})", "", parcel.colour))
            level = top
        labels.append(
            Shape(_box(*space.ends, space.floor, space.floor + space.height), "space", id_)
        )
    return Drawing("Stowage plan", (*shapes, *labels))


def stowage_grid(ship: Ship, parcels: Sequence[ParcelResult]) -> Grid:
    """The spaces stand in the order of the drawing, from aft."""
    used = {id_ for parcel in parcels for id_ in parcel.holds}
    ids = sorted(used or ship.holds, key=lambda id_: (ship.compartments[id_].ends[0], id_))
    columns = (Column("Parcel"), *(Column(id_, "t", 0) for id_ in ids), Column("Total", "t", 0))
    rows = [
        Row((f"{p.name} ({p.colour})", *(p.holds.get(id_, "") for id_ in ids), p.mass_t))
        for p in parcels
    ]
    if len(parcels) > 1:
        totals = (sum(parcel.holds.get(id_, 0.0) for parcel in parcels) for id_ in ids)
        rows.append(Row(("Total", *totals, sum(p.mass_t for p in parcels)), strong=True))
    return Grid(columns, tuple(rows))


def _box(aft: float, fore: float, low: float, high: float) -> Outline:
    return (aft, low), (fore, low), (fore, high), (aft, high)
