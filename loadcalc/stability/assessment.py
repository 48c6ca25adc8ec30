"""The floating position and all intact checks of a condition."""

from collections.abc import Callable

import numpy as np

from loadcalc.hull.interface import SIGN, Dip, Side
from loadcalc.loading import Loading
from loadcalc.model.check import Check, Criterion, Findings, attempt
from loadcalc.model.errors import NotAssessable
from loadcalc.model.words import heel_words
from loadcalc.ship import Ship
from loadcalc.stability import criteria, weather
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.curve import GzCurve
from loadcalc.stability.draft_limits import air_draft, draft_limits
from loadcalc.stability.load_line import load_line_check, load_line_off_the_tables
from loadcalc.stability.result import FloatingResult, GzPoint, MarkDraft, StabilityResult

AFLOAT = Criterion(
    "afloat",
    "She floats",
    "IS Code B 3.5",
    formula="buoyancy equals weight and stands under G, with every opening above the water",
)


def assess_stability(
    afloat: Afloat, judged: Afloat | None
) -> tuple[FloatingResult, StabilityResult, Findings]:
    """`judged` is the ship on which `is` and `weather` are taken; None if a lift replaces them."""
    exempt = afloat.ship.data.not_required
    findings = Findings((attempt(AFLOAT, lambda: _openings_are_dry(afloat)),), _notes(afloat))
    if "load_line" not in exempt:
        findings += Findings((load_line_check(afloat),))
    findings += Findings(draft_limits(afloat))
    gale = None
    if judged and "is" not in exempt:
        findings += Findings(criteria.general_criteria(judged))
    if judged and "weather" not in exempt:
        gale, of_weather = weather.weather_criterion(judged)
        findings += of_weather
    findings += Findings(criteria.limit_curves(afloat))
    return _floating(afloat), _stability(afloat).model_copy(update={"weather": gale}), findings


def without_position(ship: Ship, loading: Loading, reason: str, lost: bool) -> Findings:
    """For a ship that sinks, capsizes or leaves her tables."""
    choices, exempt = ship.data.stability, ship.data.not_required
    open_criteria = [
        *(criteria.GENERAL if "is" not in exempt else ()),
        *(weather.CRITERIA if "weather" not in exempt else ()),
        *([criteria.MIN_GM] if choices.min_gm is not None else []),
        *([criteria.MAX_KG] if choices.max_kg is not None else []),
    ]
    why = "she has no floating position"
    checks = [AFLOAT.fails(reason) if lost else AFLOAT.not_assessed(reason)]
    if "load_line" not in exempt:
        checks.append(load_line_off_the_tables(ship, loading, why))
    return Findings((*checks, *(criterion.not_assessed(why) for criterion in open_criteria)))


def when_capsized(upright: Afloat, findings: Findings) -> tuple[StabilityResult, Findings]:
    """Her upright GM is still known, and settles some of the checks that `findings` leave open."""
    known = [criteria.gm_check(upright), *criteria.limit_curves(upright)]
    if upright.gm <= 0:
        known += weather.weather_criterion(upright)[1].checks
    by_id = {check.id: check for check in known}
    checks = tuple(by_id.get(check.id, check) for check in findings.checks)
    return StabilityResult(gm_m=upright.gm, gm_solid_m=upright.gm_solid), Findings(checks)


def _openings_are_dry(afloat: Afloat) -> Check:
    for side in afloat.sides:
        dip = _known(afloat.flotation.flooding, side)
        if dip and dip.angle <= max(SIGN[side] * afloat.heel, 0):
            return AFLOAT.fails(f"she floods through {dip.name or 'an opening'}")
    return AFLOAT.passes(inputs={"Δ, t": afloat.loading.displacement, "heel, °": afloat.heel})


def _known(dip: Callable[[Side], Dip | None], side: Side) -> Dip | None:
    """For display only: each check that needs the angle says itself why there is none."""
    try:
        return dip(side)
    except NotAssessable:
        return None


def _heel(afloat: Afloat) -> float | None:
    try:
        return afloat.heel
    except NotAssessable:
        return None


def _notes(afloat: Afloat) -> tuple[str, ...]:
    notes = list(afloat.flotation.notes)
    if afloat.gm < 0 and (heel := _heel(afloat)) is not None:
        notes.append(
            f"GM is negative: {heel_words(heel)} is an angle of loll. Do not correct it as a list, "
            "as she would fall to the other side. Lower G first."
        )
    if not afloat.ship.hull.has_openings:
        notes.append("No downflooding openings are defined, so no area is cut short by one.")
    return tuple(notes)


def _floating(afloat: Afloat) -> FloatingResult:
    ship, waterline, upright = afloat.ship, afloat.waterline, afloat.upright
    density, keel = afloat.loading.condition.water_density, ship.data.particulars.keel_thickness
    marks = [(mark, waterline.draft_at(mark.x)) for mark in ship.data.draft_mark]
    return FloatingResult(
        draft_aft_m=waterline.draft_aft,
        draft_mid_m=waterline.draft_mid,
        draft_fwd_m=waterline.draft_fwd,
        trim_m=waterline.trim,
        heel_deg=_heel(afloat),
        loll=afloat.gm < 0,
        marks=tuple(
            MarkDraft(name=mark.name, x_m=mark.x, draft_m=draft, reading_m=draft + keel)
            for mark, draft in marks
        ),
        air_draft_m=air_draft(ship, waterline),
        lcb_m=upright.lcb,
        kb_m=upright.kb,
        lcf_m=upright.lcf,
        kmt_m=upright.kmt,
        tpc_t_per_cm=upright.tpc(density),
        mct_tm_per_cm=upright.mct(density),
    )


def gz_points(curve: GzCurve) -> tuple[GzPoint, ...]:
    """At every degree from upright."""
    heels = np.arange(0.0, curve.end + 1e-9)
    levers = np.interp(heels, curve.heels, curve.levers) + 0.0
    return tuple(
        GzPoint(heel_deg=heel, gz_m=lever)
        for heel, lever in zip(heels.tolist(), levers.tolist(), strict=True)
    )


def _stability(afloat: Afloat) -> StabilityResult:
    if _heel(afloat) is None:
        return StabilityResult(gm_m=afloat.gm, gm_solid_m=afloat.gm_solid)
    side, other = afloat.sides
    flooding = _known(afloat.flotation.flooding, side)
    deck = _known(afloat.flotation.deck_immersion, side)
    return StabilityResult(
        gm_m=afloat.gm,
        gm_solid_m=afloat.gm_solid,
        side=side,
        flooding_angle_deg=flooding.angle if flooding else None,
        flooding_opening=flooding.name if flooding else None,
        deck_angle_deg=deck.angle if deck else None,
        gz=gz_points(afloat.curve.towards(side)),
        gz_opposite=gz_points(afloat.curve.towards(other)),
    )
