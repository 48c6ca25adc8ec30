"""Each hold flooded in turn, against the flooded envelope (CSR-B Ch 4 Sec 3 2.4; UR S17)."""

from dataclasses import replace

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Check, Criterion, Findings, Inputs, attempt, worst
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.strength.correction import Correction
from loadcalc.strength.hold_loads import HoldLoads
from loadcalc.strength.load_case import judge
from loadcalc.strength.loads import Unbalanced, WeightCurve
from loadcalc.strength.lost_buoyancy import lost_buoyancy_hull
from loadcalc.strength.result import FloodedHold
from loadcalc.strength.scope import floods_holds
from loadcalc.strength.still_water import FloodedLoads
from loadcalc.weighing.summary import WeightSummary

_CLAUSE = "CSR-B Ch 4 Sec 3 2.4; IACS UR S17"
_WATER = "water fills 0.95 of the free space and the cargo's permeability, up to the new waterline"
SHEAR = Criterion(
    "flooded.sf",
    "Flooded shear force",
    _CLAUSE,
    "%",
    f"largest 100·Q/limit of any hold; {_WATER}",
    category="strength",
    loaded_up_to=False,
    depends_on=("girder", "flooding"),
)
MOMENT = Criterion(
    "flooded.bm",
    "Flooded bending",
    _CLAUSE,
    "%",
    f"largest 100·M/limit of any hold; {_WATER}",
    category="strength",
    loaded_up_to=False,
    depends_on=("girder", "flooding"),
)
# Without a stated permeability the figures are for the rule's ore, coal and cement, and a pass
# must hold for steel and for the dry cargo of SOLAS II-1/7-3 as well.
USUAL_PERMEABILITY = 0.3
_EXTREMES = (0.0, 0.7)
# Only steel is tighter than the usual, and no bulk cargo is as dense as this.
_DENSEST_BULK = 4.0  # t/m³


@frozen
class FloodingCase:
    """Of one flooded hold. `figures` is None where she sinks or leaves her tables."""

    hold: str
    figures: FloodedHold | None
    shear: Check
    moment: Check
    notes: tuple[str, ...] = ()


def is_due(ship: Ship, loading: WeightSummary) -> bool:
    return floods_holds(ship) and loading.condition.state == "sea"


def not_assessed(why: object) -> Findings:
    return Findings((SHEAR.not_assessed(why), MOMENT.not_assessed(why)))


def assess_flooding(
    holds: HoldLoads, weights: WeightCurve, intact: Waterline, tried: list[FloodedLoads]
) -> tuple[tuple[FloodedHold, ...], str | None, Findings]:
    """The figures of each hold, the worst hold, and the checks. `tried` gains every case."""
    ship = holds.ship
    if not ship.holds:
        return (), None, not_assessed("she has no holds; add them as [[hold]] to the ship's file")
    floodable = _Floodable(holds, weights, intact, tried)
    outcomes = [floodable.outcome(id_) for id_ in ship.holds]
    checks = worst(o.shear for o in outcomes), worst(o.moment for o in outcomes)
    most_severe = worst(checks)
    named = next(o.hold for o in outcomes if most_severe is o.shear or most_severe is o.moment)
    return (
        tuple(o.figures for o in outcomes if o.figures),
        None if most_severe.status == "not_assessed" else named,
        Findings(checks, tuple(note for o in outcomes for note in o.notes)),
    )


@frozen
class _Floodable:
    holds: HoldLoads
    weights: WeightCurve
    intact: Waterline
    tried: list[FloodedLoads]

    def outcome(self, hold: str) -> FloodingCase:
        entry = self.holds.loading.condition.holds.get(hold)
        if entry is None or not self.holds.loading.holds[hold].mass:
            return self._flood(hold, None)
        if (stated := entry.flooded_permeability) is None:
            why = f"it depends on the cargo's permeability in {hold}; add permeability to that hold"
            usual = self._flood(hold, USUAL_PERMEABILITY)
            note = f"{hold} has no permeability; its flooded figures are for {USUAL_PERMEABILITY}."
            return self._decided(replace(usual, notes=(note, *usual.notes)), _EXTREMES, why)
        bulk = not entry.ballast and (entry.bulk_density or 0.0) < _DENSEST_BULK
        why = (
            f"it passes with the permeability of {stated:g} given for {hold}, but not with the "
            f"rule's {USUAL_PERMEABILITY} for bulk cargo; correct it, or give steel its own "
            "density"
        )
        uncertain = (USUAL_PERMEABILITY,) if bulk and stated < USUAL_PERMEABILITY else ()
        return self._decided(self._flood(hold, stated), uncertain, why)

    def _decided(
        self, shown: FloodingCase, permeabilities: tuple[float, ...], why: str
    ) -> FloodingCase:
        """A pass stands only if it holds at these permeabilities too."""
        others = [self._flood(shown.hold, permeability, True) for permeability in permeabilities]

        def decided(criterion: Criterion, check: Check, rest: list[Check]) -> Check:
            not_passing = check.status == "pass" and any(other.status != "pass" for other in rest)
            return criterion.not_assessed(why, check.inputs) if not_passing else check

        return replace(
            shown,
            shear=decided(SHEAR, shown.shear, [other.shear for other in others]),
            moment=decided(MOMENT, shown.moment, [other.moment for other in others]),
        )

    def _flood(self, hold: str, permeability: float | None, supposed: bool = False) -> FloodingCase:
        ship, loading = self.holds.ship, self.holds.loading
        entry = loading.condition.holds.get(hold)
        hull = lost_buoyancy_hull(
            ship, loading.holds[hold], permeability or 0.0, entry.heap if entry else None
        )
        try:
            loads = self.weights.carried_by(hull, self.intact)
        except NotAssessable as reason:
            self.tried.append(FloodedLoads(hold, supposed, None, f"with {hold} flooded, {reason}"))
            # Tables may simply end; a closed hull that finds no waterline is lost.
            if isinstance(reason, Unbalanced) and ship.hull.solid is not None:
                why = f"she sinks with {hold} flooded"
                return FloodingCase(hold, None, SHEAR.fails(why), MOMENT.fails(why))
            why = f"with {hold} flooded, {reason}"
            return FloodingCase(hold, None, SHEAR.not_assessed(why), MOMENT.not_assessed(why))
        self.tried.append(FloodedLoads(hold, supposed, loads))
        sea = loads.waterline
        water = hull.flood_volume(sea) * self.weights.density
        correction = Correction(self.holds, loads, sea, {hold: water})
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
        return FloodingCase(
            hold,
            figures,
            attempt(SHEAR, lambda: case.shear_check(SHEAR, inputs, f"{hold} flooded, ")),
            attempt(MOMENT, lambda: case.moment_check(MOMENT, inputs, f"{hold} flooded, ")),
            case.signed_notes(f"with {hold} flooded "),
        )
