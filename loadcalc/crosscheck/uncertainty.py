"""The inputs that a condition marks as estimated, and the condition with some of them wrong."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.constants import FULL, Vector
from loadcalc.model.crosscheck_keys import TOLERANCES, EstimateKeys
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.hatches import HatchCargo
from loadcalc.ship import Ship
from loadcalc.weighing.hatch_cargo import placed_cargo
from loadcalc.weighing.stowed_weights import Unplaced
from loadcalc.weighing.summary import Contents, WeightSummary

Section = Literal["tanks", "holds", "weight", "hatch_cargo"]
_QUANTITIES = dict(zip(TOLERANCES, ("mass", "VCG", "LCG", "TCG"), strict=True))


@frozen
class EstimatedItem:
    """Something aboard that can be an estimate. `key` is its id, or its place in its list."""

    section: Section
    key: Any
    name: str
    record: EstimateKeys


@frozen
class Uncertainty:
    entry: EstimatedItem
    quantity: str
    size: float

    @property
    def label(self) -> str:
        return f"{self.entry.name} {self.quantity}"

    @property
    def unit(self) -> str:
        return "t" if self.quantity == "mass" else "m"


def entries(condition: Condition) -> Iterator[EstimatedItem]:
    yield from (EstimatedItem("holds", id_, id_, load) for id_, load in condition.holds.items())
    yield from (
        EstimatedItem("hatch_cargo", n, c.name, c) for n, c in enumerate(condition.hatch_cargo)
    )
    yield from (
        EstimatedItem("weight", n, item.name, item) for n, item in enumerate(condition.weight)
    )
    yield from (EstimatedItem("tanks", id_, id_, fill) for id_, fill in condition.tanks.items())


def uncertainties_of(condition: Condition) -> list[Uncertainty]:
    return [
        Uncertainty(entry, quantity, size)
        for entry in entries(condition)
        for key, quantity in _QUANTITIES.items()
        if (size := getattr(entry.record, key))
    ]


def with_entry(condition: Condition, entry: EstimatedItem, record: EstimateKeys) -> Condition:
    before = getattr(condition, entry.section)
    if isinstance(before, dict):
        return condition.changed(**{entry.section: {**before, entry.key: record}})
    return condition.changed(
        **{entry.section: (*before[: entry.key], record, *before[entry.key + 1 :])}
    )


def disturbed(
    ship: Ship, loading: WeightSummary, uncertainties: Sequence[Uncertainty], signs: Sequence[int]
) -> Condition:
    """With each uncertainty at its lower end, as entered or at its upper end: −1, 0 or 1."""
    condition = loading.condition.unobserved()
    errors = dict[tuple[str, Any], tuple[EstimatedItem, dict[str, float]]]()
    for uncertainty, sign in zip(uncertainties, signs, strict=True):
        if sign:
            place = uncertainty.entry.section, uncertainty.entry.key
            errors.setdefault(place, (uncertainty.entry, {}))[1][uncertainty.quantity] = (
                sign * uncertainty.size
            )
    for entry, wrong in errors.values():
        more, shift = wrong.get("mass", 0.0), [wrong.get(q, 0.0) for q in ("LCG", "TCG", "VCG")]
        if entry.section == "weight":
            condition = with_entry(
                condition, entry, _weight(condition.weight[entry.key], more, shift)
            )
            continue
        if entry.section == "hatch_cargo":
            # Its height enters the cover's loads. Its footprint stays, as it may not leave it.
            placed = placed_cargo(ship, loading.condition)[entry.key]
            cargo, shift = _hatch_cargo(placed.cargo, more, shift[2]), [*shift[:2], 0.0]
            condition, mass = with_entry(condition, entry, cargo), cargo.mass
            centre = placed.x, placed.y, placed.cover.z + cargo.cog_height
        else:
            condition, mass, centre = _space(loading, condition, entry, more)
        if any(shift):
            condition = condition.changed(weight=condition.weight + _couple(mass, centre, shift))
    return condition


def _weight(item: WeightItem, more: float, shift: list[float]) -> WeightItem:
    # A weight cannot turn into a deduction, nor a deduction into a weight.
    mass = max(item.mass + more, 0.0) if item.mass >= 0 else min(item.mass + more, 0.0)
    moved = {"mass": mass, "lcg": item.lcg + shift[0], "tcg": item.tcg + shift[1]}
    if item.x_aft is not None and item.x_fwd is not None:
        moved |= {"x_aft": item.x_aft + shift[0], "x_fwd": item.x_fwd + shift[0]}
    return item.model_copy(update={**moved, "vcg": item.vcg + shift[2]})


def _hatch_cargo(cargo: HatchCargo, more: float, higher: float) -> HatchCargo:
    mass, height = max(cargo.mass + more, 0.0), max(cargo.cog_height + higher, 0.0)
    return cargo.model_copy(update={"mass": mass, "cog_height": height})


def _space(
    loading: WeightSummary, condition: Condition, entry: EstimatedItem, more: float
) -> tuple[Condition, float, Vector]:
    """No less than empty, and no more than full."""
    contents: Contents = getattr(loading, entry.section)[entry.key]
    centre = contents.weights[0].centre if contents.weights else contents.fill.centre
    if not more:
        return condition, contents.mass, centre
    if not contents.density:
        raise NotAssessable(f"{entry.name} has a tolerance but no density; give it one")
    capacity, volume = contents.compartment.capacity, contents.fill.volume
    other = min(max(volume + more / contents.density, 0.0), max(capacity, volume))
    mass = max(contents.mass + (other - volume) * contents.density, 0.0)
    if entry.section == "tanks":
        condition = condition.with_tanks("percent", {entry.key: 100 * other / capacity})
        # On its way to full or empty it is slack, which may be worse than either end.
        least = volume - abs(more) / contents.density
        if not 0 < other < FULL * capacity and least < FULL * capacity:
            slack = condition.tanks[entry.key].model_copy(update={"free_surface": "max"})
            condition = with_entry(condition, entry, slack)
        return condition, mass, centre
    return (
        with_entry(condition, entry, entry.record.model_copy(update={"mass": mass})),
        mass,
        centre,
    )


def _couple(mass: float, centre: Vector, shift: list[float]) -> tuple[WeightItem, WeightItem]:
    """Takes a mass from its centre and puts it down elsewhere."""
    x, y, z = centre
    taken = Unplaced.model_construct(
        name="Tolerance", mass=-mass, deduction=True, lcg=x, tcg=y, vcg=z
    )
    moved = {"mass": mass, "lcg": x + shift[0], "tcg": y + shift[1], "vcg": z + shift[2]}
    return taken, taken.model_copy(update=moved)
