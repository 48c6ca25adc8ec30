"""A section with the moments under which it is shown."""

from dataclasses import dataclass

import numpy as np

from loadcalc.girder.buckling import buckling_usages
from loadcalc.girder.capacity import capacity_of, intact_figures
from loadcalc.girder.checks import SIGNS, wave_moment
from loadcalc.girder.result import Capacity, GirderResult, SectionFigures
from loadcalc.model.condition import Condition
from loadcalc.model.errors import NotAssessable
from loadcalc.result import Result
from loadcalc.section.cross_section import CrossSection, Steel
from loadcalc.ship import Ship
from loadcalc.strength.envelope import envelope


@dataclass(frozen=True)
class LoadedSection:
    """`steel` is the section as she is now. `loads` says in words what the moments are."""

    section: CrossSection
    figures: SectionFigures
    steel: Steel
    loads: str

    @property
    def state(self) -> str:
        return "damaged" if self.steel.lost else "gauged" if self.section.readings else "net"

    @property
    def capacity(self) -> Capacity:
        return capacity_of(self.steel)

    def stress_at(self, z: float) -> float | None:
        """The greater of hogging and sagging, without its sign, in N/mm²."""
        greatest, least = self.figures.greatest_moment_knm, self.figures.least_moment_knm
        if greatest is None or least is None:
            return None
        state = self.capacity.state
        return max(greatest, -least) * abs(z - state.neutral_axis_m) / state.inertia_m4 * 1e-3


def loaded_sections(ship: Ship, condition: Condition, result: Result) -> list[LoadedSection]:
    if (girder := result.figures_of("girder", GirderResult)) is None:
        return []
    loads = f"this condition and the rule's {condition.state} waves"
    return [
        LoadedSection(s, figures, (s.damaged(condition.steel_damage) or s.in_service)[-1], loads)
        for s, figures in zip(ship.cross_sections, girder.sections, strict=False)
    ]


def at_her_limits(ship: Ship, section: CrossSection) -> LoadedSection:
    """Without moments, if her sea limits or the rule's waves are not known there."""
    figures, x = intact_figures(section), np.array([section.data.x])
    try:
        limits = envelope(ship, "sea")
        greatest, least = (
            float(
                (limits.moment_limit(x, np.array([sign])) + sign * wave_moment(ship, x, "sea", s))[
                    0
                ]
            )
            for s, sign in SIGNS.items()
        )
    except NotAssessable:
        greatest = least = np.nan
    if np.isfinite([greatest, least]).all():
        moments = {"greatest_moment_knm": greatest, "least_moment_knm": least}
        usages = buckling_usages(section, greatest, least)
        figures = figures.model_copy(update={**moments, "buckling": usages})
    loads = "her approved sea limits and the rule's waves"
    return LoadedSection(section, figures, section.in_service[-1], loads)
