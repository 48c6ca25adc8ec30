"""Adding up a condition, and settling the weights that depend on how she floats."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from loadcalc.cargo.stowage import deck_cargo, hold_contents
from loadcalc.hull.interface import Waterline
from loadcalc.lifting.weights import with_cranes
from loadcalc.model.check import Findings
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError, Lost, NotAssessable, suggest
from loadcalc.ship import Ship
from loadcalc.stability.equilibrium import Equilibrium, float_ship
from loadcalc.stability.icing import ice
from loadcalc.weighing.consistency import contradictions
from loadcalc.weighing.coverage import coverage
from loadcalc.weighing.fixed import item_notes, item_weight, lightship_weight
from loadcalc.weighing.levels import needs_attitude, uncorrected_levels
from loadcalc.weighing.longitudinal_shift import with_liquids_run
from loadcalc.weighing.summary import WeightSummary, overfill_notes
from loadcalc.weighing.tanks import tank_contents

_ROUNDS = 30


@dataclass(frozen=True)
class EquilibriumSolution:
    """Either `equilibrium`, or the `trouble` that leaves her without a floating position.

    `capsized` is a ship that would float upright, but has no heel to rest at.
    """

    loading: WeightSummary
    equilibrium: Equilibrium | None
    trouble: Lost | NotAssessable | None = None
    capsized: Equilibrium | None = None


def weigh(ship: Ship, condition: Condition, sea: Waterline | None = None) -> WeightSummary:
    """`sea` is the waterline at which levels were read and above which ice gathers."""
    _require_known("tanks", condition.tanks, ship.tanks)
    _require_known("holds", condition.holds, ship.holds)
    tanks = {t.id: tank_contents(ship, t, condition.tanks.get(t.id), sea) for t in ship.data.tank}
    holds = {hold.id: hold_contents(ship, hold, condition) for hold in ship.data.hold}
    spaces = [*holds.values(), *tanks.values()]
    items = tuple(item_weight(ship, item) for item in condition.weight)
    weights = (
        lightship_weight(ship),
        *(weight for contents in spaces for weight in contents.weights),
        *deck_cargo(ship, condition),
        *with_cranes(ship, condition, items),
    )
    findings = Findings(
        tuple(check for contents in spaces for check in contents.findings.checks),
        tuple(dict.fromkeys(note for contents in spaces for note in contents.findings.notes)),
        tuple(omission for contents in spaces for omission in contents.findings.omissions),
    )
    findings += Findings(notes=overfill_notes(spaces) + item_notes(ship, condition.weight))
    if condition.icing:
        frozen, of_ice = ice(ship, weights, sea)
        weights, findings = weights + frozen, findings + of_ice
    loading = WeightSummary(condition, weights, tanks, holds, findings)
    if loading.displacement <= 0:
        raise InputError("the negative weights outweigh the ship; correct them", place="weight")
    return loading


def depends_on_attitude(ship: Ship, condition: Condition) -> bool:
    runs = ship.data.stability.free_surface == "shift"
    return runs or _weights_change(ship, condition)


def _weights_change(ship: Ship, condition: Condition) -> bool:
    _require_known("tanks", condition.tanks, ship.tanks)
    entries = condition.tanks.items()
    return condition.icing or any(needs_attitude(ship, id_, entry) for id_, entry in entries)


def solve_equilibrium(ship: Ship, condition: Condition) -> EquilibriumSolution:
    """Weigh and float her, in turn, until neither changes the other."""
    solution = _settled(ship, condition)
    loading, equilibrium = solution.loading, solution.equilibrium
    findings = loading.findings + contradictions(ship, loading) + coverage(ship, loading)
    if equilibrium:
        findings += uncorrected_levels(ship, loading, equilibrium.waterline)
    return replace(solution, loading=replace(loading, findings=findings))


def _settled(ship: Ship, condition: Condition) -> EquilibriumSolution:
    iterate, sea = _weights_change(ship, condition), None
    for turn in range(_ROUNDS):
        loading, equilibrium = weigh(ship, condition, sea), None
        try:
            loading = with_liquids_run(ship, loading)
            equilibrium = float_ship(ship, loading)
            found = equilibrium.waterline
        except (Lost, NotAssessable) as trouble:
            return EquilibriumSolution(loading, None, trouble, equilibrium)
        if not iterate or (sea and _alike(sea, found)):
            return EquilibriumSolution(loading, equilibrium)
        # Half steps calm a correction that overshoots.
        sea = found if sea is None or turn < 4 else _midway(sea, found)
    return EquilibriumSolution(
        loading, None, NotAssessable("the levels and her trim and list do not settle")
    )


def _alike(one: Waterline, other: Waterline) -> bool:
    drafts = abs(one.draft_aft - other.draft_aft), abs(one.draft_fwd - other.draft_fwd)
    return max(drafts) < 5e-4 and abs(one.heel - other.heel) < 5e-3


def _midway(one: Waterline, other: Waterline) -> Waterline:
    pairs = ((one.draft_mid, other.draft_mid), (one.trim, other.trim), (one.heel, other.heel))
    return Waterline(one.lpp, *((a + b) / 2 for a, b in pairs))


def _require_known(section: str, ids: Iterable[str], known: Collection[str]) -> None:
    for id_ in ids:
        if id_ not in known:
            problem = f"the ship has no such {section[:-1]}; {suggest(id_, known)}"
            raise InputError(problem, place=f"{section}.{id_}")
