"""A ship ready for calculation: her data, with hull and compartments built from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from loadcalc.geometry.clipping import intersection
from loadcalc.geometry.mesh import box_triangles, weld
from loadcalc.geometry.shapes import shape_triangles
from loadcalc.geometry.solid import Solid
from loadcalc.hull.compartment import Compartment, SolidCompartment
from loadcalc.hull.interface import Hull
from loadcalc.hull.mesh_hull import MeshHull
from loadcalc.hull.soundings import SoundingConverter
from loadcalc.hull.table_compartment import TableCompartment
from loadcalc.model.axes import Axes
from loadcalc.model.compartments import DryCompartment, Hold, Space, Tank
from loadcalc.model.errors import InputError
from loadcalc.model.ship import ShipData

if TYPE_CHECKING:
    from loadcalc.section.cross_section import CrossSection


@dataclass(frozen=True, eq=False)
class Ship:
    """`files` holds every file that was read, as it was then, by its name within `folder`.

    `compartments` are her tanks and holds, and `dry_solids` the shapes of her other spaces.
    """

    data: ShipData
    axes: Axes
    hull: Hull
    compartments: Mapping[str, Compartment]
    sounders: Mapping[str, SoundingConverter]
    folder: Path
    files: Mapping[str, bytes]
    dry_solids: Mapping[str, Solid] = field(default_factory=dict)
    cross_sections: tuple["CrossSection", ...] = ()

    @property
    def name(self) -> str:
        return self.data.name

    @property
    def title(self) -> str:
        """Her name wherever it is shown."""
        marked = "fictional" in self.name.casefold()
        return f"{self.name} (fictional)" if self.data.fictional and not marked else self.name

    @property
    def lpp(self) -> float:
        return self.data.particulars.lpp

    @cached_property
    def tanks(self) -> dict[str, Tank]:
        return {tank.id: tank for tank in self.data.tank}

    @cached_property
    def holds(self) -> dict[str, Hold]:
        return {hold.id: hold for hold in self.data.hold}

    @cached_property
    def spaces(self) -> dict[str, Tank | Hold | DryCompartment]:
        """Every space that the sea can flood."""
        return {**self.tanks, **self.holds, **{dry.id: dry for dry in self.data.compartment}}

    def solid_of(self, space_id: str) -> Solid | None:
        """None for a space that is known by a table."""
        return self.dry_solids.get(space_id) or self.compartments[space_id].solid


def build_ship(data: ShipData, axes: Axes, folder: Path, files: Mapping[str, bytes]) -> Ship:
    hull = _hull(data)
    compartments: dict[str, Compartment] = {}
    sounders = {}
    for space in (*data.tank, *data.hold):
        try:
            compartments[space.id] = compartment = _compartment(space, hull)
            if isinstance(space, Tank):
                sounders[space.id] = SoundingConverter(
                    space, compartment, _ullage_zero(space, compartment)
                )
        except InputError as error:
            place = error.place or f"{type(space).__name__.lower()} {space.id}"
            raise InputError(error.problem, file=error.file, place=place) from None
    dry_solids = {}
    for dry in data.compartment:
        try:
            dry_solids[dry.id] = _solid(dry, hull)
        except InputError as error:
            raise InputError(error.problem, place=f"compartment {dry.id}") from None
    sections = _cross_sections(data)
    return Ship(data, axes, hull, compartments, sounders, folder, files, dry_solids, sections)


def _cross_sections(data: ShipData) -> tuple["CrossSection", ...]:
    if not (sources := data.strength.girder.cross_sections):
        return ()
    # Imported late, so that a ship without them starts faster.
    from loadcalc.section.cross_section import build_section

    lpp, breadth = data.particulars.lpp, data.particulars.breadth
    return tuple(build_section(source, breadth, (-0.1 * lpp, 1.1 * lpp)) for source in sources)


def _hull(data: ShipData) -> Hull:
    lpp = data.particulars.lpp
    if data.hull.mesh is None:
        from loadcalc.hull.table_hull import TableHull

        return TableHull(data)
    solid = Solid(*weld(data.hull.mesh))
    hull = MeshHull(
        solid, lpp, data.unprotected_openings, data.hull.deck_edge, data.particulars.depth
    )
    aft, fore = hull.ends
    if abs(aft) > 0.25 * lpp or abs(fore - lpp) > 0.25 * lpp:
        raise InputError(
            f"runs from {aft:.1f} to {fore:.1f} m forward of the aft perpendicular, which does "
            f"not fit lpp = {lpp:g}; check its unit (m) and [axes]",
            place="hull.mesh",
        )
    return hull


def _compartment(space: Space, hull: Hull) -> Compartment:
    tank = space if isinstance(space, Tank) else None
    if space.table is not None:
        return TableCompartment(space, tank.ullage_reference if tank else None)
    return SolidCompartment(_solid(space, hull), tank.permeability if tank else 1.0)


def _solid(space: Space | DryCompartment, hull: Hull) -> Solid:
    if isinstance(space, Tank) and space.shape:
        solid = Solid.from_triangles(shape_triangles(space.shape))
    elif space.mesh is None:
        solid = Solid.from_triangles(box_triangles(space.box or ()))
    else:
        # A mesh was found closed, and turned outwards, as it was read.
        solid = Solid(*weld(space.mesh))
    if space.cut_to_hull:
        if hull.solid is None:
            raise InputError("cut_to_hull needs a hull mesh; remove it, or give a capacity table")
        solid = intersection(solid, hull.solid)
    return solid


def _ullage_zero(tank: Tank, compartment: Compartment) -> float:
    tabulated = compartment.ullage_reference if isinstance(compartment, TableCompartment) else None
    return tank.ullage_reference or tabulated or compartment.height
