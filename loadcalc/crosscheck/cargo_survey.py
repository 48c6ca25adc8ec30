"""Cargo by draught survey: the difference of two net displacements (UN ECE code)."""

import math
from collections.abc import Iterator
from typing import Literal

from loadcalc.hull.interface import Waterline
from loadcalc.model.condition import Condition
from loadcalc.model.crosscheck import DraftReadings
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.fields import Figures
from loadcalc.model.words import figure
from loadcalc.observed.draft_survey import MOST_BENDING, SIGNIFICANT, draft_survey
from loadcalc.observed.result import DraftSurveyResult
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh

DEDUCTIBLES = {
    "ballast": "Ballast",
    "fuel": "Fuel",
    "lube": "Lubricating oil",
    "fresh": "Fresh water",
    "other": "Other tanks",
    "weights": "Other deductibles",
}
_DEDUCTIBLE_GROUP = "deductible"
# The usual allowance between the ship's figure and the shore's.
_SHORE_ALLOWANCE = 0.5  # %
# The entered cargo may be only a planned figure, so it is allowed more.
_ENTERED_ALLOWANCE = 2.0  # %
_LARGEST_CONSTANT = 0.1  # of her lightship


class NetSurvey(Figures):
    """`cargo_entered_t` is what the condition has in holds, in cargo tanks and on hatch covers.

    `other_weights_t` are those that are neither that nor deducted. `gaps` are unsure soundings.
    """

    condition: str
    readings: DraftReadings
    survey: DraftSurveyResult
    deductibles_t: dict[str, float]
    net_displacement_t: float
    cargo_entered_t: float
    other_weights_t: float
    gaps: tuple[str, ...]


class CargoSurvey(Figures):
    """`constant_t` is from the lighter survey, and None if that has cargo aboard.

    `error_t` is the uncertainty from the readings and densities alone.
    """

    initial: NetSurvey
    final: NetSurvey
    operation: Literal["loaded", "discharged"]
    cargo_t: float
    error_t: float
    lightship_t: float
    constant_t: float | None
    shore_t: float | None
    difference_t: float | None
    difference_percent: float | None
    warnings: tuple[str, ...]
    not_assessed: tuple[str, ...]


def surveyed(ship: Ship, condition: Condition, place: str = "") -> DraftSurveyResult:
    """Raises InputError where the condition has no readings, or her tables do not reach them."""
    if condition.survey is None:
        problem = (
            f"{condition.name or 'the condition'} has no draught readings; enter them on the "
            "Survey tab, or add [survey]"
        )
        raise InputError(problem, place=place)
    try:
        return draft_survey(ship, condition, condition.survey)
    except NotAssessable as reason:
        raise InputError(f"{reason}; check the readings", place=place) from None


def cargo_by_survey(
    ship: Ship, initial: Condition, final: Condition, shore: float | None = None
) -> CargoSurvey:
    """Each condition has its draught readings, and its tanks as they were sounded then."""
    first, last = _net(ship, initial, "initial"), _net(ship, final, "final")
    if first.readings == last.readings and first.deductibles_t == last.deductibles_t:
        raise InputError("is the same survey as the initial one; take new readings", place="final")
    if shore is not None and shore <= 0:
        raise InputError("give the tonnes by the shore's scale, or leave it out", place="shore")
    change = last.net_displacement_t - first.net_displacement_t
    light, lightship = first if change >= 0 else last, ship.data.lightship.mass
    difference = None if shore is None else abs(change) - shore
    named = (("Initial", first), ("Final", last))
    found = CargoSurvey(
        initial=first,
        final=last,
        operation="loaded" if change >= 0 else "discharged",
        cargo_t=abs(change),
        error_t=math.hypot(first.survey.unexplained.error_t, last.survey.unexplained.error_t),
        lightship_t=lightship,
        constant_t=None if light.cargo_entered_t else light.net_displacement_t - lightship,
        shore_t=shore,
        difference_t=difference,
        difference_percent=100 * difference / shore if shore and difference is not None else None,
        warnings=(),
        not_assessed=tuple(f"{name} survey: {gap}" for name, net in named for gap in net.gaps),
    )
    warnings = (*_warnings(ship, found, light), *_unsounded(ship, initial, final))
    return found.model_copy(update={"warnings": warnings})


def _unsounded(ship: Ship, initial: Condition, final: Condition) -> Iterator[str]:
    """Ballast is pumped out in port, but bunkers that vanish from the list were forgotten."""
    for name, one, other in (("initial", initial, final), ("final", final, initial)):
        known = weigh(ship, other).tanks
        for kind in ("fuel", "lube", "fresh"):
            ids = [tank.id for tank in ship.data.tank if tank.kind == kind]
            mass = sum(known[id_].mass for id_ in ids if id_ in known)
            if mass and not any(id_ in one.tanks for id_ in ids):
                yield (
                    f"The {name} survey has no sounding of {DEDUCTIBLES[kind].lower()}, but the "
                    f"other has {figure(mass, 1)} t. Enter it, or 0 if those tanks are empty."
                )
            elif one is final and (
                gone := [i for i in ids if known[i].mass and i not in one.tanks]
            ):
                yield (
                    f"The final survey has no sounding of {', '.join(gone)}, but the initial one "
                    f"has {figure(sum(known[i].mass for i in gone), 1)} t there. Enter it, or 0."
                )


def _net(ship: Ship, condition: Condition, place: str) -> NetSurvey:
    survey = surveyed(ship, condition, place)
    assert condition.survey is not None
    sea = Waterline(ship.lpp, survey.quarter_mean_m, survey.trim_m, survey.heel_deg)
    loading = weigh(ship, condition.changed(water_density=survey.density), sea)
    masses = _by_kind(ship, loading)
    deductibles = {kind: masses.get(kind, 0.0) for kind in DEDUCTIBLES}
    cargo = masses.get("cargo", 0.0) + masses.get("gas", 0.0)
    known = ship.data.lightship.mass + cargo + sum(deductibles.values())
    return NetSurvey(
        condition=condition.name,
        readings=condition.survey,
        survey=survey,
        deductibles_t=deductibles,
        net_displacement_t=survey.displacement_t - sum(deductibles.values()),
        cargo_entered_t=cargo,
        other_weights_t=round(loading.displacement - known, 6),
        gaps=tuple(_gaps(ship, loading)),
    )


def _by_kind(ship: Ship, loading: WeightSummary) -> dict[str, float]:
    masses: dict[str, float] = dict.fromkeys((*DEDUCTIBLES, "cargo", "gas"), 0.0)
    for id_, contents in loading.tanks.items():
        masses[ship.tanks[id_].kind] += contents.mass
    for id_, contents in loading.holds.items():
        load = loading.condition.holds.get(id_)
        masses["ballast" if load and load.ballast else "cargo"] += contents.mass
    for weight in loading.weights:
        if (group := weight.group.casefold().removesuffix("s")) == _DEDUCTIBLE_GROUP:
            masses["weights"] += weight.mass
        elif group == "deck cargo":
            masses["cargo"] += weight.mass
    masses["cargo"] += sum(
        w.mass for w in loading.condition.weight if w.group.casefold() == "cargo"
    )
    return masses


def _gaps(ship: Ship, loading: WeightSummary) -> Iterator[str]:
    for id_, contents in loading.tanks.items():
        if ship.tanks[id_].kind not in DEDUCTIBLES:
            continue
        yield from (c.summary for c in contents.findings.checks if c.status == "not_assessed")
        gauged = entry.gauged if (entry := loading.condition.tanks.get(id_)) else None
        if gauged and (gauged.simulated or gauged.replayed):
            yield f"the level of {id_} is simulated or replayed; sound it"


def _warnings(ship: Ship, found: CargoSurvey, light: NetSurvey) -> Iterator[str]:
    for name, net in (("initial", found.initial), ("final", found.final)):
        if net.survey.swapped:
            yield f"In the {name} survey, forward and aft seem to be swapped. Check the readings."
        if abs(net.survey.sag_m) > MOST_BENDING * ship.lpp:
            yield (
                f"In the {name} survey the hog or sag is too large for an undamaged hull. Check "
                "the readings."
            )
    constant = light.net_displacement_t - found.lightship_t
    if constant < -SIGNIFICANT * light.survey.unexplained.error_t:
        yield (
            f"The constant is negative ({figure(constant, 1)} t). Check the readings, the density "
            "and the soundings."
        )
    unknown = constant - light.cargo_entered_t - light.other_weights_t
    allowed = _LARGEST_CONSTANT * found.lightship_t + SIGNIFICANT * light.survey.unexplained.error_t
    if found.constant_t is not None and unknown > allowed:
        yield (
            f"The constant is very large ({figure(constant, 1)} t). Check that every tank is "
            "entered, and that no cargo was aboard."
        )
    if abs(more := found.final.other_weights_t - found.initial.other_weights_t) > 0.05:
        yield (
            f"Other weights changed by {figure(more, 1)} t between the surveys, and that counts as "
            f"cargo. Give each such weight the group cargo or {_DEDUCTIBLE_GROUP}."
        )
    if found.difference_percent is not None and abs(found.difference_percent) > _SHORE_ALLOWANCE:
        yield f"The survey differs from the shore's figure by more than {_SHORE_ALLOWANCE:g} %."
    entered = found.final.cargo_entered_t - found.initial.cargo_entered_t
    entered *= 1 if found.operation == "loaded" else -1
    allowed = max(_ENTERED_ALLOWANCE / 100 * abs(entered), SIGNIFICANT * found.error_t)
    if found.shore_t is None and entered and abs(found.cargo_t - entered) > allowed:
        yield (
            f"By the entered cargo she has {found.operation} {figure(entered, 1)} t, which is not "
            "what the survey finds. Check the soundings, the readings and the entered cargo."
        )
