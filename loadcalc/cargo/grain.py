"""Stability with grain in bulk (International Grain Code A 7)."""

from functools import partial

from loadcalc.cargo.grain_moments import grain_in
from loadcalc.cargo.result import GrainResult
from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.gz_curve import GzCurve
from loadcalc.hull.interface import SIGN, Side
from loadcalc.model.axes import Value
from loadcalc.model.check import Check, Criterion, attempt
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship
from loadcalc.stability.consumables import consumables_check
from loadcalc.stability.criteria import on_both_sides
from loadcalc.stability.uncertainty import where_certain
from loadcalc.weighing.summary import WeightSummary

HEEL = Criterion(
    "grain.heel",
    "Heel if the grain shifts",
    "Grain Code A 7.1.1",
    "°",
    "φ where GZ = λ ≤ min(12°, angle of deck edge immersion); λ0 = Σ(moment/stowage factor)/Δ, "
    "λ40 = 0.8·λ0",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals", "holds"),
)
AREA = Criterion(
    "grain.area",
    "Residual area after grain shift",
    "Grain Code A 7.1.2",
    "m·rad",
    "∫(GZ − λ) dφ up to the least of 40°, φf and the largest difference",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals", "holds"),
)
GM = Criterion(
    "grain.gm",
    "GM with grain",
    "Grain Code A 7.1.3",
    "m",
    "GM = KM − KG − ΣFSM/Δ",
    category="stability",
    loaded_up_to=False,
    depends_on=("gm", "holds"),
)
UPRIGHT = Criterion(
    "grain.upright",
    "List with grain",
    "Grain Code A 7.3",
    "°",
    "|list| ≤ 1°",
    category="stability",
    loaded_up_to=False,
    depends_on=("list", "holds"),
)
SLACK = Criterion(
    "grain.consumables",
    "Grain with consumables slack",
    "Grain Code A 7.1; IS Code B 3.1.4",
    formula="the grain criteria, with the largest tank or pair of each consumable taken as slack",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals", "holds"),
)
# The Code says "upright" and gives no figure; an inclinometer shows about this much.
_MOST_LIST = 1.0
_LEAST_GM = 0.30  # m


def heeling_arm(upright_arm: float, heel: Value) -> Value:
    """λ at heels in degrees."""
    return upright_arm * (1 - 0.2 * heel / 40)


def assess_grain(
    ship: Ship, loading: WeightSummary, equilibrium: Equilibrium | None
) -> tuple[GrainResult | None, tuple[Check, ...]]:
    loads = {id_: load for id_, load in loading.condition.holds.items() if load.grain and load.mass}
    if not loads:
        return None, ()
    if equilibrium is None:
        return None, tuple(c.not_assessed("she has no floating position") for c in (HEEL, AREA, GM))
    upright = []
    if loading.condition.state == "sea":
        upright.append(attempt(UPRIGHT, lambda: UPRIGHT.at_most(abs(equilibrium.heel), _MOST_LIST)))
    try:
        holds = tuple(grain_in(ship.holds[id_], loads[id_], loading.holds[id_]) for id_ in loads)
    except NotAssessable as reason:
        gm = GM.at_least(equilibrium.gm, _LEAST_GM)
        return None, (HEEL.not_assessed(reason), AREA.not_assessed(reason), gm, *upright)
    moment = sum(hold.heeling_moment_tm for hold in holds)
    shift = _Shift(equilibrium, moment / loading.displacement)
    judge = partial(_criteria, shift.arm)

    def certain(she: Equilibrium) -> tuple[Check, ...]:
        return where_certain(she, judge(she), judge)

    heel, area, gm = certain(equilibrium)
    side: Side = "port" if area.inputs.get("side") == "port" else "starboard"
    known = area.value is not None
    figures = GrainResult(
        holds=holds,
        heeling_moment_tm=moment,
        lambda_0_m=shift.arm,
        side=side,
        heel_deg=shift.heel(side) if known else None,
        end_deg=shift.end(side) if known else None,
        area_mrad=area.value,
    )
    slack = consumables_check(equilibrium, certain, SLACK).checks
    return figures, (heel, area, gm, *upright, *slack)


def _criteria(arm: float, equilibrium: Equilibrium) -> tuple[Check, ...]:
    shift = _Shift(equilibrium, arm)
    heel = on_both_sides(HEEL, equilibrium, shift.heel_check)
    return (
        heel,
        on_both_sides(AREA, equilibrium, shift.area_check),
        GM.at_least(equilibrium.gm, _LEAST_GM),
    )


@frozen
class _Shift:
    equilibrium: Equilibrium
    arm: float

    def heel(self, side: Side) -> float:
        if (heel := self._left(side).equilibrium(SIGN[side] * self.equilibrium.heel)) is None:
            raise Lost(f"the grain heeling lever exceeds GZ at every heel to {side}")
        return heel

    def end(self, side: Side) -> float:
        left, heel = self._left(side), self.heel(side)
        return self.equilibrium.flooding_limit(side, min(left.peak(heel)[0], 40.0))

    def heel_check(self, side: Side) -> Check:
        heel, inputs = self.heel(side), {"side": side, "λ0, m": self.arm}
        try:
            deck = self.equilibrium.deck_angle(side)
        except NotAssessable:
            if heel <= 12:
                raise
            return HEEL.at_most(heel, 12.0, inputs)
        return HEEL.at_most(heel, min(12.0, deck), {**inputs, "deck angle, °": deck})

    def area_check(self, side: Side) -> Check:
        start, end = self.heel(side), self.end(side)
        inputs = {"side": side, "λ0, m": self.arm, "from, °": start, "to, °": end}
        return AREA.at_least(self._left(side).area(start, end), 0.075, inputs)

    def _left(self, side: Side) -> GzCurve:
        curve = self.equilibrium.curve.towards(side)
        return curve.less(heeling_arm(self.arm, curve.heels))
