"""The floating position and all intact checks of a condition."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import SIGN, ImmersionAngle, Side
from loadcalc.hull.outfit import mirrored
from loadcalc.model.check import Check, Criterion, Findings, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.model.words import heel_words
from loadcalc.ship import Ship
from loadcalc.stability import criteria, weather
from loadcalc.stability.consistency import ship_contradictions, table_contradictions
from loadcalc.stability.consumables import CONSUMABLES, consumables_check, slack_moments
from loadcalc.stability.coverage import stability_coverage
from loadcalc.stability.draft_limits import air_draft, draft_limits, due_limits
from loadcalc.stability.exemptions import exemption_checks
from loadcalc.stability.load_line import load_line_check, load_line_off_the_tables
from loadcalc.stability.result import FloatingResult, GzPoint, MarkDraft, StabilityResult
from loadcalc.stability.uncertainty import uncertain_angles, where_certain
from loadcalc.weighing.summary import WeightSummary

AFLOAT = Criterion(
    "afloat",
    "She floats",
    "IS Code B 3.5",
    formula="buoyancy equals weight and acts in line with G, with every opening above the water",
    category="afloat",
    loaded_up_to=False,
    depends_on=("totals",),
)


def assess_stability(
    equilibrium: Equilibrium, judged: Equilibrium | None, drawn: bool = True
) -> tuple[FloatingResult, StabilityResult, Findings]:
    """`judged` is the ship on which `is` and `weather` are taken; None if a lift replaces them.

    Without `drawn`, the figures have only the upright point of her curve.
    """
    exempt = equilibrium.ship.data.not_required
    findings = Findings(
        (attempt(AFLOAT, lambda: _openings_are_dry(equilibrium)),), _notes(equilibrium)
    )
    if "load_line" not in exempt:
        findings += Findings((load_line_check(equilibrium),))
    findings += Findings(where_certain(equilibrium, draft_limits(equilibrium), draft_limits))
    weather_case, intact = None, Findings()
    if judged and "is" not in exempt:
        intact += Findings(criteria.general_criteria(judged))
    if judged and "weather" not in exempt:
        weather_case, of_weather = weather.weather_criterion(judged)
        intact += of_weather
    if judged:
        findings += replace(intact, checks=where_certain(judged, intact.checks, _intact))
    curves = criteria.limit_curves(equilibrium)
    findings += Findings(
        where_certain(equilibrium, curves, criteria.limit_curves) if curves else ()
    )
    if judged:
        findings += consumables_check(judged, _required)
    open_checks = (*table_contradictions(equilibrium), *exemption_checks(equilibrium, judged))
    findings += Findings((*ship_contradictions(equilibrium.ship), *open_checks))
    findings += stability_coverage(equilibrium.ship, equilibrium.loading)
    return (
        _floating(equilibrium),
        _stability(equilibrium, drawn).model_copy(update={"weather": weather_case}),
        findings,
    )


def _intact(equilibrium: Equilibrium) -> tuple[Check, ...]:
    exempt = equilibrium.ship.data.not_required
    general = () if "is" in exempt else criteria.general_criteria(equilibrium)
    return general + (
        () if "weather" in exempt else weather.weather_criterion(equilibrium)[1].checks
    )


def _required(equilibrium: Equilibrium) -> tuple[Check, ...]:
    def judge(ship: Equilibrium) -> tuple[Check, ...]:
        return _intact(ship) + criteria.limit_curves(ship)

    return where_certain(equilibrium, judge(equilibrium), judge)


def without_position(ship: Ship, loading: WeightSummary, reason: str, lost: bool) -> Findings:
    """For a ship that sinks, capsizes or leaves her tables."""
    choices, exempt = ship.data.stability, ship.data.not_required
    open_criteria = [
        *due_limits(ship, loading.condition),
        *(criteria.GENERAL if "is" not in exempt else ()),
        *([criteria.AREA_WIDE] if "is" not in exempt and choices.wide_ship else []),
        *(weather.CRITERIA if "weather" not in exempt else ()),
        *([criteria.MIN_GM] if choices.min_gm is not None else []),
        *([criteria.MAX_KG] if choices.max_kg is not None else []),
    ]
    if loading.condition.state == "sea" and slack_moments(ship, loading):
        open_criteria.append(CONSUMABLES)
    why = "she has no floating position"
    checks = [AFLOAT.fails(reason) if lost else AFLOAT.not_assessed(reason)]
    if "load_line" not in exempt:
        checks.append(load_line_off_the_tables(ship, loading, why))
    checks += (criterion.not_assessed(why) for criterion in open_criteria)
    return Findings((*checks, *ship_contradictions(ship))) + stability_coverage(ship, loading)


def when_capsized(upright: Equilibrium, findings: Findings) -> tuple[StabilityResult, Findings]:
    """Her upright GM is still known, and settles some of the checks that `findings` leave open."""
    known = [criteria.gm_check(upright), *criteria.limit_curves(upright)]
    if upright.gm <= 0:
        known += weather.weather_criterion(upright)[1].checks
    by_id = {check.id: check for check in known}
    checks = tuple(by_id.get(check.id, check) for check in findings.checks)
    stability = StabilityResult(gm_m=upright.gm, gm_solid_m=upright.gm_solid)
    return stability, replace(findings, checks=checks)


def _openings_are_dry(equilibrium: Equilibrium) -> Check:
    data = equilibrium.ship.data
    for side in equilibrium.sides:
        # Openings that are listed can be held against the waterline without any table.
        immersion_angle = (
            _known(equilibrium.flotation.flooding, side)
            if data.unprotected_openings
            else equilibrium.flotation.flooding(side)
        )
        heel = max(SIGN[side] * equilibrium.heel, 0)
        if immersion_angle and immersion_angle.angle <= heel:
            if immersion_angle.tabulated is not None and immersion_angle.tabulated > heel:
                return AFLOAT.not_assessed(immersion_angle.uncertainty)
            return AFLOAT.fails(f"she floods through {immersion_angle.name or 'an opening'}")
    weathertight = [opening for opening in data.opening if opening.type == "weathertight"]
    for opening in (*data.unprotected_openings, *weathertight, *mirrored(weathertight)):
        if opening.z <= equilibrium.waterline.draft_at(opening.x, opening.y):
            return AFLOAT.fails(f"she floods through {opening.name}")
    return AFLOAT.passes(
        inputs={"Δ, t": equilibrium.loading.displacement, "heel, °": equilibrium.heel}
    )


def _known(
    immersion_angle: Callable[[Side], ImmersionAngle | None], side: Side
) -> ImmersionAngle | None:
    """For display only: each check that needs the angle says itself why there is none."""
    try:
        return immersion_angle(side)
    except NotAssessable:
        return None


def _heel(equilibrium: Equilibrium) -> float | None:
    try:
        return equilibrium.heel
    except NotAssessable:
        return None


def _notes(equilibrium: Equilibrium) -> tuple[str, ...]:
    notes = list(equilibrium.flotation.notes)
    notes += (
        f"The smaller angle is used: {uncertainty}."
        for uncertainty in uncertain_angles(equilibrium)
    )
    if equilibrium.gm < 0 and (heel := _heel(equilibrium)) is not None:
        notes.append(
            f"GM is negative: {heel_words(heel)} is an angle of loll. Do not correct it as a list, "
            "as she would fall to the other side. Lower G first."
        )
    if not equilibrium.ship.hull.has_openings:
        notes.append(
            "No downflooding openings are defined, so no area under GZ ends at a downflooding "
            "angle."
        )
    return tuple(notes)


def _floating(equilibrium: Equilibrium) -> FloatingResult:
    ship, waterline, upright = equilibrium.ship, equilibrium.waterline, equilibrium.upright
    density, keel = (
        equilibrium.loading.condition.water_density,
        ship.data.particulars.keel_thickness,
    )
    marks = [(mark, waterline.draft_at(mark.x)) for mark in ship.data.draft_mark]
    return FloatingResult(
        draft_aft_m=waterline.draft_aft,
        draft_mid_m=waterline.draft_mid,
        draft_fwd_m=waterline.draft_fwd,
        trim_m=waterline.trim,
        heel_deg=_heel(equilibrium),
        loll=equilibrium.gm < 0,
        marks=tuple(
            MarkDraft(name=mark.name, x_m=mark.x, draft_m=draft, reading_m=draft + keel)
            for mark, draft in marks
        ),
        air_draft_m=air_draft(ship, equilibrium.loading, waterline),
        lcb_m=upright.lcb,
        kb_m=upright.kb,
        lcf_m=upright.lcf,
        kmt_m=upright.kmt,
        tpc_t_per_cm=upright.tpc(density),
        mct_tm_per_cm=upright.mct(density),
    )


def gz_points(curve: GzCurve, last: float = 180.0) -> tuple[GzPoint, ...]:
    """At every degree from upright."""
    heels = np.arange(0.0, min(curve.end, last) + 1e-9)
    levers = np.interp(heels, curve.heels, curve.levers) + 0.0
    return tuple(
        GzPoint(heel_deg=heel, gz_m=lever)
        for heel, lever in zip(heels.tolist(), levers.tolist(), strict=True)
    )


def _stability(equilibrium: Equilibrium, drawn: bool) -> StabilityResult:
    if _heel(equilibrium) is None:
        return StabilityResult(gm_m=equilibrium.gm, gm_solid_m=equilibrium.gm_solid)
    side, other = equilibrium.sides
    flooding = _known(equilibrium.flotation.flooding, side)
    deck = _known(equilibrium.flotation.deck_immersion, side)
    last = 180.0 if drawn else 0.0
    return StabilityResult(
        gm_m=equilibrium.gm,
        gm_solid_m=equilibrium.gm_solid,
        side=side,
        flooding_angle_deg=flooding.angle if flooding else None,
        flooding_opening=flooding.name if flooding else None,
        deck_angle_deg=deck.angle if deck else None,
        gz=gz_points(equilibrium.curve.towards(side), last),
        gz_opposite=gz_points(equilibrium.curve.towards(other), last),
    )
