"""A section ready for calculation, and its steel as built, net, gauged and damaged."""

from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

from loadcalc.model.errors import InputError, suggest
from loadcalc.model.frozen import frozen
from loadcalc.model.girder import SectionData, SectionFile, SteelDamage
from loadcalc.section.bars import Bar, Box, bars_of
from loadcalc.section.layout import Layout, layout_of
from loadcalc.section.members import (
    Scantling,
    Strake,
    Thicknesses,
    mean_readings,
    members_of,
    strake_of,
)
from loadcalc.section.plating import JOINED, Line, lines_of, runs_of
from loadcalc.section.properties import Properties, properties_of

# Of its as-built value, a gauged modulus must keep this much (CSR Ch 13 Sec 2 2.2).
LEAST_MODULUS_PERCENT = 90.0


@frozen(eq=False)
class CrossSection:
    """`readings` are the mean gauged thicknesses by member; `breadth` is the ship's."""

    data: SectionData
    strakes: tuple[Strake, ...]
    members: Mapping[str, Scantling]
    readings: Thicknesses
    lines: tuple[Line, ...]
    layout: Layout
    breadth: float

    @property
    def id(self) -> str:
        return self.data.id

    def less(self, share: float) -> dict[str, float]:
        """Each member's thickness, less this share of its corrosion addition."""
        return {n: m.thickness - share * m.corrosion_addition for n, m in self.members.items()}

    @cached_property
    def as_built(self) -> "Steel":
        return Steel(self, self.less(0.0))

    @cached_property
    def net(self) -> "Steel":
        return Steel(self, self.less(0.5))

    @cached_property
    def gauged(self) -> "Steel | None":
        """A member without a reading is net."""
        return Steel(self, {**self.less(0.5), **self.readings}) if self.readings else None

    @property
    def in_service(self) -> list["Steel"]:
        """The states of which the weaker counts, so that gauging never earns capacity."""
        return [self.net, self.gauged] if self.gauged else [self.net]

    def least_yield(self, flange: str) -> float:
        """Of the plates that lie wholly in the outer twentieth of the depth, at deck or bottom."""
        depth = self.data.deck_at_side

        def distance(z: float) -> float:
            return max(depth - z, 0.0) if flange == "deck" else z

        far = {s: max(distance(s.given.start[1]), distance(s.given.to[1])) for s in self.strakes}
        zone = min(far.values()) + 0.05 * depth
        return min(s.plate.yield_stress for s in far if far[s] <= zone)

    def damage_in(self, damage: Sequence[SteelDamage]) -> list[SteelDamage]:
        return [entry for entry in damage if entry.section.casefold() == self.id.casefold()]

    def damaged(self, damage: Sequence[SteelDamage]) -> list["Steel"]:
        """`in_service` without the lost steel; empty if none of the damage is in this section."""
        boxes = tuple(entry.box for entry in self.damage_in(damage))
        return [_without(steel, boxes) for steel in self.in_service] if boxes else []


@frozen(eq=False)
class Steel:
    """A section in one state."""

    section: CrossSection
    thickness: Thicknesses
    lost: tuple[Box, ...] = ()

    @cached_property
    def bars(self) -> list[Bar]:
        return bars_of(self.section.layout, self.thickness, self.lost)

    @cached_property
    def properties(self) -> Properties:
        data = self.section.data
        return properties_of(self.bars, data.deck_at_side, data.coaming_top, self.section.breadth)


@lru_cache(maxsize=64)
def _without(steel: Steel, boxes: tuple[Box, ...]) -> Steel:
    return Steel(steel.section, steel.thickness, boxes)


@lru_cache(maxsize=64)
def build_section(source: SectionFile, breadth: float, ends: tuple[float, float]) -> CrossSection:
    """`ends` are those of the hull. Raises InputError."""
    data = source.data
    try:
        strakes = tuple(strake_of(data, plate) for plate in data.plate)
        members, lines = members_of(strakes), lines_of(strakes, data.mirror)
        _require_of_her_size(data, lines, breadth, ends)
        layout = layout_of(lines, runs_of(lines))
    except InputError as error:
        raise error.in_file(source.file) from None
    readings = {} if source.gaugings is None else mean_readings(source.gaugings, members)
    section = CrossSection(data, strakes, members, readings, tuple(lines), layout, breadth)
    if not 0 < section.net.properties.neutral_axis_m < data.deck_at_side:
        problem = "the neutral axis must lie between the baseline and this height; correct it"
        raise InputError(problem, file=source.file, place="deck_at_side")
    return section


def _require_of_her_size(
    data: SectionData, lines: Sequence[Line], breadth: float, ends: tuple[float, float]
) -> None:
    for line in lines:
        if max(abs(point.real) for point in line.points) > 0.55 * breadth:
            raise line.error(f"lies outside her breadth of {breadth:g} m; correct its ends")
    top = max(point.imag for line in lines for point in line.points)
    if data.deck_at_side > top + 10 * JOINED:
        raise InputError(f"no plate is higher than {top:g} m; correct it", place="deck_at_side")
    points = [point for line in lines for point in line.points]
    widest = max(abs(point.real) for point in points)
    side = max(point.imag for point in points if abs(point.real) >= 0.98 * widest)
    # Too low a deck would raise the deck modulus. A sheer strake may stand a little above it.
    if data.deck_at_side < min(side - 0.5, 0.95 * side) and data.coaming_top is None:
        problem = f"her side reaches {side:g} m; correct it, or give that point as coaming_top"
        raise InputError(problem, place="deck_at_side")
    if data.coaming_top and not data.deck_at_side <= data.coaming_top[1] >= side - 0.5:
        problem = "lies below her deck or the top of her side; give it as [y, z]"
        raise InputError(problem, place="coaming_top")
    if not ends[0] <= data.x <= ends[1]:
        raise InputError("lies beyond the ship's ends; correct it", place="x")


def require_damage_fits(sections: Sequence[CrossSection], damage: Sequence[SteelDamage]) -> None:
    """Raises InputError."""
    by_id = {section.id.casefold(): section for section in sections}
    for number, entry in enumerate(damage, 1):
        place = f"steel_damage entry {number}"
        if (section := by_id.get(entry.section.casefold())) is None:
            hint = suggest(entry.section, (known.id for known in sections))
            raise InputError(f"the ship has no section {entry.section}; {hint}", place=place)
        if _area(_without(section.net, (entry.box,))) > _area(section.net) - 1e-9:
            problem = f"its box holds no steel of {section.id}; give [y0, y1, z0, z1] in m"
            raise InputError(problem, place=place)
        if not section.damaged(damage)[0].bars:
            raise InputError(f"nothing is left of {section.id}; correct the box", place=place)


@lru_cache(maxsize=64)
def _area(steel: Steel) -> float:
    return sum(bar.area for bar in steel.bars)
