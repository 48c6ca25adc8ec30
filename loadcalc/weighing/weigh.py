"""Adding up a condition."""

from collections.abc import Collection, Iterable
from weakref import WeakKeyDictionary

from loadcalc.cargo.stowage import hold_contents
from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Findings
from loadcalc.model.condition import Condition, TankFill
from loadcalc.model.errors import InputError, suggest
from loadcalc.ship import Ship
from loadcalc.subjects import subjects_of
from loadcalc.weighing.fixed import item_notes, item_weight, lightship_weight
from loadcalc.weighing.icing import ice
from loadcalc.weighing.levels import needs_attitude
from loadcalc.weighing.summary import (
    Contents,
    SubjectWeights,
    Weight,
    WeightSummary,
    overfill_notes,
)
from loadcalc.weighing.tanks import tank_contents

# An edit, or another round of correcting soundings, leaves most tanks as they were.
_Weighed = tuple[TankFill | None, Waterline | None, Contents]
_last_weighed: WeakKeyDictionary[Ship, dict[str, _Weighed]] = WeakKeyDictionary()


def weigh(ship: Ship, condition: Condition, sea: Waterline | None = None) -> WeightSummary:
    """`sea` is the waterline at which levels were read and above which ice gathers."""
    _require_known("tanks", condition.tanks, ship.tanks)
    _require_known("holds", condition.holds, ship.holds)
    if condition.steel_damage:
        from loadcalc.section.cross_section import require_damage_fits

        require_damage_fits(ship.cross_sections, condition.steel_damage)
    tanks = _tanks(ship, condition, sea)
    holds = {hold.id: hold_contents(ship, hold, condition) for hold in ship.data.hold}
    spaces = [*holds.values(), *tanks.values()]
    items = tuple(item_weight(ship, item) for item in condition.weight)
    weights = (
        lightship_weight(ship),
        *(weight for contents in spaces for weight in contents.weights),
        *_with_subjects(ship, condition, items),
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
        raise InputError(
            "the negative weights are more than the ship's weight; correct them", place="weight"
        )
    return loading


def _tanks(ship: Ship, condition: Condition, sea: Waterline | None) -> dict[str, Contents]:
    last, tanks = _last_weighed.setdefault(ship, {}), {}
    for tank in ship.data.tank:
        entry = condition.tanks.get(tank.id)
        read_at = sea if sea and entry and needs_attitude(ship, tank.id, entry) else None
        known = last.get(tank.id)
        if known is None or known[:2] != (entry, read_at):
            known = last[tank.id] = entry, read_at, tank_contents(ship, tank, entry, read_at)
        tanks[tank.id] = known[2]
    return tanks


def _with_subjects(
    ship: Ship, condition: Condition, items: tuple[Weight, ...]
) -> tuple[Weight, ...]:
    """The [[weight]] entries `items`, and what the ship's subjects put aboard."""
    sources = (subject.part("weights") for subject in subjects_of(ship))
    added: list[SubjectWeights] = [weights(ship, condition) for weights in sources if weights]
    replaced = {index for each in added for index in each.replaced}
    return (
        *(weight for each in added for weight in each.cargo),
        *(item for index, item in enumerate(items) if index not in replaced),
        *(weight for each in added for weight in each.gear),
    )


def weights_change(ship: Ship, condition: Condition) -> bool:
    """Whether any weight depends on how she floats."""
    _require_known("tanks", condition.tanks, ship.tanks)
    entries = condition.tanks.items()
    return condition.icing or any(needs_attitude(ship, id_, entry) for id_, entry in entries)


def _require_known(section: str, ids: Iterable[str], known: Collection[str]) -> None:
    for id_ in ids:
        if id_ not in known:
            problem = f"the ship has no such {section[:-1]}; {suggest(id_, known)}"
            raise InputError(problem, place=f"{section}.{id_}")
