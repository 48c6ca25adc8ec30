"""Each hold flooded in turn, against the flooded envelope (CSR-B Ch 4 Sec 3 2.4; UR S17)."""

from dataclasses import dataclass

from loadcalc.hull.interface import Waterline
from loadcalc.loading import Loading
from loadcalc.model.check import Check, Criterion, Findings, Inputs, attempt, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.ship import Ship
from loadcalc.strength.case import judge
from loadcalc.strength.correction import Correction
from loadcalc.strength.holed_hull import holed
from loadcalc.strength.loads import Unbalanced, WeightCurve
from loadcalc.strength.result import FloodedHold

_CLAUSE = "CSR-B Ch 4 Sec 3 2.4; IACS UR S17"
_WATER = "water fills 0.95 of the free space and the cargo's permeability, up to the new waterline"
SHEAR = Criterion(
    "flooded.sf", "Flooded shear force", _CLAUSE, "%", f"largest 100·Q/limit of any hold; {_WATER}"
)
MOMENT = Criterion(
    "flooded.bm", "Flooded bending", _CLAUSE, "%", f"largest 100·M/limit of any hold; {_WATER}"
)
# Without a stated permeability the figures are for the rule's ore, coal and cement, and a pass
# must hold for steel and for the dry cargo of SOLAS II-1/7-3 as well.
USUAL_PERMEABILITY = 0.3
_EXTREMES = (0.0, 0.7)


@dataclass(frozen=True)
class Outcome:
    """Of one flooded hold. `figures` is None where she sinks or leaves her tables."""

    hold: str
    figures: FloodedHold | None
    shear: Check
    moment: Check
    notes: tuple[str, ...] = ()


def is_due(ship: Ship, loading: Loading) -> bool:
    return ship.data.strength.flooded_holds and loading.condition.state == "sea"


def not_assessed(why: object) -> Findings:
    return Findings((SHEAR.not_assessed(why), MOMENT.not_assessed(why)))


def assess_flooding(
    ship: Ship, loading: Loading, weights: WeightCurve, intact: Waterline
) -> tuple[tuple[FloodedHold, ...], str | None, Findings]:
    """The figures of each hold, the worst hold, and the checks."""
    if not ship.holds:
        return (), None, not_assessed("she has no holds; add them, or remove flooded_holds")
    floodable = _Floodable(ship, loading, weights, intact)
    outcomes = [floodable.outcome(id_) for id_ in ship.holds]
    checks = worst(o.shear for o in outcomes), worst(o.moment for o in outcomes)
    gravest = worst(checks)
    named = next(o.hold for o in outcomes if gravest is o.shear or gravest is o.moment)
    return (
        tuple(o.figures for o in outcomes if o.figures),
        None if gravest.status == "not_assessed" else named,
        Findings(checks, tuple(note for o in outcomes for note in o.notes)),
    )


@dataclass(frozen=True)
class _Floodable:
    ship: Ship
    loading: Loading
    weights: WeightCurve
    intact: Waterline

    def outcome(self, hold: str) -> Outcome:
        entry = self.loading.condition.holds.get(hold)
        if entry is None or not self.loading.holds[hold].mass:
            return self._flood(hold, None)
        if (permeability := entry.flooded_permeability) is not None:
            return self._flood(hold, permeability)
        usual = self._flood(hold, USUAL_PERMEABILITY)
        extremes = [self._flood(hold, permeability) for permeability in _EXTREMES]
        why = f"it turns on the cargo's permeability in {hold}; add permeability to that hold"

        def decided(criterion: Criterion, check: Check, others: list[Check]) -> Check:
            doubtful = check.status == "pass" and worst(others).status != "pass"
            return criterion.not_assessed(why, check.inputs) if doubtful else check

        note = f"{hold} has no permeability; its flooded figures are for {USUAL_PERMEABILITY}."
        return Outcome(
            hold,
            usual.figures,
            decided(SHEAR, usual.shear, [other.shear for other in extremes]),
            decided(MOMENT, usual.moment, [other.moment for other in extremes]),
            (note, *usual.notes),
        )

    def _flood(self, hold: str, permeability: float | None) -> Outcome:
        ship = self.ship
        hull = holed(ship, self.loading.holds[hold], permeability or 0.0)
        try:
            loads = self.weights.carried_by(hull, self.intact)
        except NotAssessable as reason:
            # Tables may simply end; a closed hull that finds no waterline is lost.
            if isinstance(reason, Unbalanced) and ship.hull.solid is not None:
                why = f"she founders with {hold} flooded"
                return Outcome(hold, None, SHEAR.fails(why), MOMENT.fails(why))
            why = f"with {hold} flooded, {reason}"
            return Outcome(hold, None, SHEAR.not_assessed(why), MOMENT.not_assessed(why))
        sea = loads.waterline
        water = hull.flood_volume(sea) * self.weights.density
        correction = Correction(ship, self.loading, loads, sea, {hold: water})
        case = judge(ship, "flooded", loads, correction)
        figures = FloodedHold(
            **dict(case.figures),
            hold=hold,
            water_t=water,
            permeability=permeability,
            draft_aft_m=sea.draft_aft,
            draft_fwd_m=sea.draft_fwd,
        )
        inputs: Inputs = {"hold": hold, "water, t": water, "permeability of cargo": permeability}
        return Outcome(
            hold,
            figures,
            attempt(SHEAR, lambda: case.shear_check(SHEAR, inputs, f"{hold} flooded, ")),
            attempt(MOMENT, lambda: case.moment_check(MOMENT, inputs, f"{hold} flooded, ")),
            case.signed_notes(f"with {hold} flooded "),
        )
