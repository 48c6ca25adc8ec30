"""Each plate's scantlings with the file's defaults filled in, and their thickness by state."""

import math
from collections.abc import Iterable, Mapping

from loadcalc.model.errors import InputError, suggest
from loadcalc.model.frozen import frozen
from loadcalc.model.girder import Plate, Profile, SectionData
from loadcalc.model.table import Table

# In mm, by member: `bottom`, `bottom.web`, `bottom.flange`.
Thicknesses = Mapping[str, float]
# A reading this far above the built thickness is a slip of the pen, or of another member.
_MOST_OVER = 1.3


@frozen
class Scantling:
    """One member as built, in mm and N/mm². `breadth` is that of a web or a flange."""

    name: str
    thickness: float
    corrosion_addition: float
    yield_stress: float
    breadth: float = 0.0


@frozen(eq=False)
class Strake:
    """A plate with its stiffeners' scantlings. A bulb is its equivalent angle."""

    given: Plate
    plate: Scantling
    span: float
    frame_spacing: float
    kind: str = ""
    web: Scantling | None = None
    flange: Scantling | None = None

    @property
    def id(self) -> str:
        return self.given.id

    @property
    def members(self) -> list[Scantling]:
        """Those that can waste, and be gauged. A bulb has only its web's thickness."""
        flange = None if self.kind == "bulb" else self.flange
        return [member for member in (self.plate, self.web, flange) if member]

    def flange_sizes(self, thickness: Thicknesses) -> tuple[float, float]:
        """Its breadth and its thickness, in mm."""
        if self.web is None or self.flange is None:
            return 0.0, 0.0
        if self.kind == "bulb":
            height = self.web.breadth + self.flange.thickness
            return equivalent_angle(height, thickness[self.web.name])[1:]
        return self.flange.breadth, thickness[self.flange.name]


def equivalent_angle(height: float, thickness: float) -> tuple[float, float, float]:
    """Web height, flange breadth and flange thickness of a bulb (UR S11A Annex 2 4.3.8)."""
    flange = height / 9.2 - 2
    alpha = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
    return height - flange, alpha * (thickness + height / 6.7 - 2), flange


def _first(*values: float | None) -> float:
    return next(value for value in values if value is not None)


def strake_of(data: SectionData, given: Plate) -> Strake:
    addition = _first(given.corrosion_addition, data.corrosion_addition)
    plate = Scantling(
        given.id, given.thickness, addition, _first(given.yield_stress, data.yield_stress)
    )
    span, profile = _first(given.span, data.span), data.profile_of(given)
    stiffener = (profile.kind, *_web_and_flange(profile, plate)) if profile else ("", None, None)
    strake = Strake(given, plate, span, given.frame_spacing or span, *stiffener)
    for member in strake.members:
        if member.thickness <= member.corrosion_addition:
            raise InputError(
                f"the corrosion addition leaves nothing of {member.name}; correct one of them",
                place=f"plate {given.id!r}",
            )
    return strake


def _web_and_flange(profile: Profile, plate: Scantling) -> tuple[Scantling, Scantling | None]:
    steel = (
        _first(profile.corrosion_addition, plate.corrosion_addition),
        _first(profile.yield_stress, plate.yield_stress),
    )
    height, breadth, thick = profile.web_height, profile.flange_breadth, profile.flange_thickness
    if profile.kind == "bulb":
        height, breadth, thick = equivalent_angle(height, profile.web_thickness)
    web = Scantling(f"{plate.name}.web", profile.web_thickness, *steel, height)
    if breadth is None or thick is None:
        return web, None
    return web, Scantling(f"{plate.name}.flange", thick, *steel, breadth)


def members_of(strakes: Iterable[Strake]) -> dict[str, Scantling]:
    members: dict[str, Scantling] = {}
    for member in (member for strake in strakes for member in strake.members):
        if members.setdefault(member.name, member) is not member:
            raise InputError(f"{member.name} names a plate and a stiffener; rename the plate")
    return members


def mean_readings(gaugings: Table, members: Mapping[str, Scantling]) -> dict[str, float]:
    """Of each member that was gauged."""
    names = {name.casefold(): name for name in members}
    readings: dict[str, list[float]] = {}
    rows = zip(gaugings.texts["member"].tolist(), gaugings["thickness_mm"].tolist(), strict=True)
    for row, (given, reading) in enumerate(rows):
        if (name := names.get(given.strip().casefold())) is None:
            problem = f"the section has no member {given!r}; {suggest(given, members)}"
            raise gaugings.error(row, problem)
        built = members[name].thickness
        if not 0.1 <= reading <= max(_MOST_OVER * built, built + 2):
            raise gaugings.error(
                row,
                f"{reading:g} mm cannot be a reading of {name}, which was built {built:g} mm "
                "thick; correct the reading, or the section if the steel was replaced",
            )
        readings.setdefault(name, []).append(reading)
    return {name: math.fsum(values) / len(values) for name, values in readings.items()}
