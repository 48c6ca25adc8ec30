"""The ultimate and the residual moment against still water and waves (CSR-B Ch 5 Sec 2)."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Literal

import numpy as np

from loadcalc.girder.capacity import capacity_of
from loadcalc.model.check import Check, Criterion, Dependence, Inputs, worst
from loadcalc.model.constants import Floats
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.girder import SteelDamage
from loadcalc.section.cross_section import CrossSection, Steel
from loadcalc.ship import Ship
from loadcalc.strength.girder import wave_share
from loadcalc.strength.loads import StillWaterLoads
from loadcalc.strength.rule_ship import rule_ship
from loadcalc.strength.still_water import StillWater

Sense = Literal["hogging", "sagging"]
SIGNS: dict[Sense, float] = {"hogging": 1.0, "sagging": -1.0}
WAVE_FACTOR, RESISTANCE_FACTOR = 1.2, 1.1
_RESIDUAL_FACTORS = 1.1, 0.67
_TILTED_AXIS = {"collision": 1.1, "grounding": 1.0}
_ULTIMATE = "CSR-B Ch 5 Sec 2 2.1.1, App 1", "largest 100·(Msw + 1.2·Mwv)/(MU/1.1) of any section"
_RESIDUAL = (
    "CSR Ch 5 Sec 3 2.1",
    "largest 100·(1.1·Msw + 0.67·Mwv)/(MU/CNA) of any damaged section; the factors 1.1 and 0.67 "
    "are not confirmed against the rule's text",
)


def _criterion(id_: str, title: str, rule: tuple[str, str], *more: Dependence) -> Criterion:
    return Criterion(
        id_,
        title,
        rule[0],
        "%",
        rule[1],
        category="strength",
        loaded_up_to=False,
        depends_on=("girder", *more),
    )


ULTIMATE = {s: _criterion(f"ultimate.{s}", f"Ultimate strength, {s}", _ULTIMATE) for s in SIGNS}
RESIDUAL = {s: _criterion(f"residual.{s}", f"Residual strength, {s}", _RESIDUAL) for s in SIGNS}
FLOODED = _criterion("ultimate.flooded", "Ultimate strength, flooded", _ULTIMATE, "flooding")
IN_DISTRESS = _criterion("ultimate.casualty", "Ultimate strength, holed or aground", _ULTIMATE)
LOST_STEEL = Criterion(
    "residual.flooding",
    "Flooding through the damage",
    "The condition",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
CRITERIA = (*ULTIMATE.values(), FLOODED, IN_DISTRESS, *RESIDUAL.values(), LOST_STEEL)


@frozen
class Moments:
    """Still-water moments along the ship, in kN·m."""

    x: Floats
    moment: Floats


@frozen
class Demand:
    """Along a section's reach, in kN·m; positive in the sense for which it was made."""

    x: Floats
    still_water: Floats
    wave: Floats


def wave_moment(ship: Ship, x: Floats, state: str, sense: Sense) -> Floats:
    share = wave_share(state, ship.data.strength.girder.harbour_wave_share)
    return share * np.abs(rule_ship(ship).wave_moment(x)[sense == "hogging"])


def demand_on(
    ship: Ship, section: CrossSection, loads: StillWaterLoads | Moments, state: str, sense: Sense
) -> Demand:
    aft, fore = section.data.reach
    x = np.r_[aft, loads.x[(aft < loads.x) & (loads.x < fore)], fore]
    moment = SIGNS[sense] * np.asarray(np.interp(x, loads.x, loads.moment))
    return Demand(x, moment, wave_moment(ship, x, state, sense))


def ultimate_moment(states: Iterable[Steel], sense: Sense) -> float:
    """Of the weakest of these."""
    return min(float(getattr(capacity_of(steel), sense).ultimate_knm) for steel in states)


@frozen
class _Peak:
    percent: float
    x: float
    inputs: Inputs
    lead: str

    def check(self, ship: Ship, criterion: Criterion) -> Check:
        where = f"{self.lead}section {self.inputs['section']} at {ship.axes.place(self.x)}"
        return criterion.at_most(max(self.percent, 0.0), 100.0, self.inputs, where)


def _peak(
    section: CrossSection,
    demand: Demand,
    factors: tuple[float, float],
    capacity: tuple[float, float],
    lead: str = "",
) -> _Peak:
    """`capacity` is the ultimate moment, and what it is divided by."""
    total = factors[0] * demand.still_water + factors[1] * demand.wave
    at = int(total.argmax())
    inputs: Inputs = {
        "section": section.id,
        "Msw, kN·m": float(demand.still_water[at]),
        "Mwv, kN·m": float(demand.wave[at]),
        "MU, kN·m": capacity[0],
        "MU is divided by": capacity[1],
    }
    percent = 100 * float(total[at]) * capacity[1] / max(capacity[0], 1.0)
    return _Peak(percent, float(demand.x[at]), inputs, lead)


def _ultimate_peaks(
    ship: Ship, loads: StillWaterLoads | Moments, state: str, sense: Sense, lead: str = ""
) -> list[_Peak]:
    return [
        _peak(
            section,
            demand_on(ship, section, loads, state, sense),
            (1.0, WAVE_FACTOR),
            (ultimate_moment(section.in_service, sense), RESISTANCE_FACTOR),
            lead,
        )
        for section in ship.cross_sections
    ]


def _highest(peaks: Iterable[_Peak]) -> _Peak:
    return max(peaks, key=lambda peak: peak.percent)


def _beyond_her_sections(
    ship: Ship, criterion: Criterion, loads: StillWaterLoads | Moments, state: str, sense: Sense
) -> list[Check]:
    """Not assessed, where no section stands for a moment that none of them could carry."""
    outside = np.ones(len(loads.x), dtype=bool)
    for aft, fore in (section.data.reach for section in ship.cross_sections):
        outside &= (loads.x < aft) | (fore < loads.x)
    total = SIGNS[sense] * loads.moment + WAVE_FACTOR * wave_moment(ship, loads.x, state, sense)
    strongest = max(ultimate_moment(section.in_service, sense) for section in ship.cross_sections)
    share = np.where(outside, total, 0.0) * RESISTANCE_FACTOR / strongest
    if share[at := int(share.argmax())] <= 1:
        return []
    why = (
        f"no cross section is valid at {ship.axes.place(float(loads.x[at]))}, where the {sense} "
        f"moment is {100 * share[at]:.1f} % of what her strongest section may carry; add a "
        "section there, or widen x_aft and x_fwd of one"
    )
    return [criterion.not_assessed(why)]


def ultimate_check(ship: Ship, loads: StillWaterLoads, state: str, sense: Sense) -> Check:
    criterion = ULTIMATE[sense]
    found = _highest(_ultimate_peaks(ship, loads, state, sense)).check(ship, criterion)
    return worst([found, *_beyond_her_sections(ship, criterion, loads, state, sense)])


def distress_check(ship: Ship, cases: Sequence[Moments], state: str) -> Check:
    """Her whole sections, under her moments with the flood water or on the ground."""
    peaks, checks = list[_Peak](), list[Check]()
    for loads, sense in product(cases, SIGNS):
        peaks += _ultimate_peaks(ship, loads, state, sense, f"{sense}, ")
        checks += _beyond_her_sections(ship, IN_DISTRESS, loads, state, sense)
    return worst([_highest(peaks).check(ship, IN_DISTRESS), *checks])


def flooded_check(ship: Ship, still_water: StillWater) -> Check:
    """A pass must hold for every permeability that the condition leaves open."""
    shown: list[_Peak] = []
    doubted: list[_Peak] = []
    beyond: list[Check] = []
    for case in still_water.flooded:
        if case.loads is None:
            continue
        for sense in SIGNS:
            lead = f"{case.hold} flooded, {sense}, "
            peaks = _ultimate_peaks(ship, case.loads, "flooded", sense, lead)
            (doubted if case.supposed else shown).extend(peaks)
            beyond += _beyond_her_sections(ship, FLOODED, case.loads, "flooded", sense)
    checks = [_highest(shown).check(ship, FLOODED)] if shown else []
    if lost := next((case.trouble for case in still_water.flooded if case.loads is None), None):
        checks.append(FLOODED.not_assessed(lost))
    if doubted and (other := _highest(doubted)).percent > 100:
        why = f"{other.lead}it is {other.percent:.1f} % with another permeability of the cargo"
        checks.append(FLOODED.not_assessed(f"{why}; give the right permeability for that hold"))
    if not (checks := checks + beyond):
        raise NotAssessable("she has no holds; add them as [[hold]] to the ship's file")
    return worst(checks)


def residual_check(
    ship: Ship,
    cases: Sequence[Moments],
    state: str,
    sense: Sense,
    damage: Sequence[SteelDamage],
) -> Check:
    """Of the section as gauged; but what fails on net scantlings does not pass by gauging."""
    as_gauged, as_net = list[_Peak](), list[_Peak]()
    for section, loads in product(ship.cross_sections, cases):
        if states := section.damaged(damage):
            demand = demand_on(ship, section, loads, state, sense)
            tilt = max(_TILTED_AXIS[entry.kind] for entry in section.damage_in(damage))
            for peaks, steel in ((as_gauged, states[-1:]), (as_net, states)):
                capacity = ultimate_moment(steel, sense), tilt
                peaks.append(_peak(section, demand, _RESIDUAL_FACTORS, capacity))
    governing = _highest(as_net if _highest(as_net).percent > 100 else as_gauged)
    return governing.check(ship, RESIDUAL[sense])
