"""The free surface that fuel, oil and fresh water will have on the voyage (IS Code B 3.1.4)."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from loadcalc.equilibrium import Equilibrium
from loadcalc.model.check import Check, Criterion, Findings, not_applicable, severity
from loadcalc.ship import Ship
from loadcalc.weighing.summary import Contents, WeightSummary

CONSUMABLES = Criterion(
    "consumables",
    "Stability with consumables slack",
    "IS Code B 3.1.4",
    formula="the intact criteria and limit curves, with the tank or pair of each consumable "
    "that has the largest free surface moment taken as slack",
    category="stability",
    loaded_up_to=False,
    depends_on=("totals",),
)
_KINDS = ("fuel", "lube", "fresh")
# Fuel from this density is residual, and another consumable than diesel oil.
_HEAVY_FUEL = 0.9  # t/m³


def consumables_check(
    equilibrium: Equilibrium,
    judge: Callable[[Equilibrium], Sequence[Check]],
    criterion: Criterion = CONSUMABLES,
) -> Findings:
    """`judge` gives the criteria that must hold."""
    if equilibrium.loading.condition.state != "sea":
        return not_applicable(CONSUMABLES.title, "It applies at sea only.", "condition.state")
    added = slack_moments(equilibrium.ship, equilibrium.loading)
    moment = sum(added.values())
    slack = replace(equilibrium, rise=moment / equilibrium.loading.displacement)
    if not (checks := judge(slack) if added else ()):
        why = "No tank of fuel, oil or fresh water would add a free surface to a criterion."
        return not_applicable(CONSUMABLES.title, why, "ship.tank", "condition.tanks")
    governing = min(checks, key=severity)
    detail = f"{governing.title}, with {', '.join(added)} slack"
    # The declarations stay those of the governing check, since the figures are its own.
    named = {key: getattr(criterion, key) for key in ("id", "title", "clause", "formula")}
    figures = {
        "detail": f"{detail}: {governing.detail}" if governing.detail else detail,
        "inputs": {"added FSM, t·m": moment, "GM then, m": slack.gm, "governed by": governing.id},
    }
    return Findings((governing.model_copy(update={**named, **figures}),))


def slack_moments(ship: Ship, loading: WeightSummary) -> dict[str, float]:
    """By tank, what is to be added to its present free surface moment, in t·m."""
    liquids: dict[tuple[str, bool], list[Contents]] = defaultdict(list)
    for id_, tank in loading.tanks.items():
        if (kind := ship.tanks[id_].kind) in _KINDS and tank.mass > 0:
            liquids[kind, kind == "fuel" and (tank.density or 0) >= _HEAVY_FUEL].append(tank)
    added = {}
    for tanks in liquids.values():
        moments = {tank.id: _largest_moment(tank) for tank in tanks}
        pairs = ([t for t in tanks if t is tank or _are_a_pair(t, tank)] for tank in tanks)
        for tank in max(pairs, key=lambda pair: sum(moments[t.id] for t in pair)):
            if (more := moments[tank.id] - _present_moment(tank)) > 1e-6 * moments[tank.id]:
                added[tank.id] = more
    return added


def _present_moment(tank: Contents) -> float:
    return sum(weight.free_surface_moment for weight in tank.weights)


def _largest_moment(tank: Contents) -> float:
    """As it is drawn down from its present level."""
    space = tank.compartment
    if tank.percent >= 90:
        inertia = space.max_inertia
    else:
        inertia = max(space.fill(share * tank.fill.volume).inertia for share in (0.3, 0.65))
    return max(inertia * (tank.density or 0.0), _present_moment(tank))


def _are_a_pair(one: Contents, other: Contents) -> bool:
    """On opposite sides, and abreast for most of the shorter one's length."""
    (aft, fore), (other_aft, other_fore) = one.compartment.ends, other.compartment.ends
    abreast = min(fore, other_fore) - max(aft, other_aft)
    opposite = one.fill.centre[1] * other.fill.centre[1] < -0.01
    return opposite and abreast > 0.5 * min(fore - aft, other_fore - other_aft)
