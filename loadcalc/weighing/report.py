"""The weights by group, and the state of each tank."""

import math
from collections import defaultdict
from collections.abc import Sequence

from loadcalc.model.condition import Condition, TankFill
from loadcalc.report.blocks import Block, Column, Grid, Paragraph, Row, Section
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.weighing.result import SpaceRow, WeightRow

# In the order of a booklet. Groups that the officer names follow.
_GROUPS = {
    "cargo": "Cargo",
    "gas": "Gas cargo",
    "ballast": "Water ballast",
    "fuel": "Fuel",
    "lube": "Lubricating oil",
    "fresh": "Fresh water",
    "other": "Other tanks",
    "cranes": "Cranes",
    "weights": "Other weights",
}
_WEIGHT_COLUMNS = (
    Column("Item"),
    Column("Mass", "t", 1),
    Column("LCG", "m", 3),
    Column("TCG", "m", 3),
    Column("VCG", "m", 3),
    Column("FSM", "t·m", 1),
)
_TANK_COLUMNS = (
    Column("Tank"),
    Column("Fill", "%", 1),
    Column("Sounding", "m", 2),
    Column("Ullage", "m", 2),
    Column("Volume", "m³", 1),
    Column("Density", "t/m³", 4),
    Column("Mass", "t", 1),
    Column("Source"),
)
_OF_GAS_TANKS = (
    "For a gas tank, the table gives the volume and mass of the liquid at the cargo temperature. "
    "The vapour is listed under Weights."
)


def _by_group(deadweight: Sequence[WeightRow]) -> dict[str, list[WeightRow]]:
    groups: dict[str, list[WeightRow]] = defaultdict(list, {group: [] for group in _GROUPS})
    for weight in deadweight:
        groups[weight.group].append(weight)
    return {group: weights for group, weights in groups.items() if weights}


def _group_name(group: str) -> str:
    return _GROUPS.get(group, group[:1].upper() + group[1:])


def _sums(ship: Ship, result: Result) -> list[Row]:
    # A condition may name a group of its own "lightship"; the real one always comes first.
    lightship, *deadweight = result.weights
    return [
        _row(ship, "Deadweight", deadweight, strong=True),
        _row(ship, lightship.name, [lightship]),
        _row(ship, "Displacement", result.weights, strong=True),
    ]


def groups_grid(ship: Ship, result: Result) -> Grid:
    """One row to each group."""
    groups = _by_group(result.weights[1:]).items()
    rows = (_row(ship, _group_name(group), weights) for group, weights in groups)
    return Grid((Column("Group"), *_WEIGHT_COLUMNS[1:]), (*rows, *_sums(ship, result)))


def weights_section(ship: Ship, _condition: Condition, result: Result) -> Section:
    rows = []
    for group, weights in _by_group(result.weights[1:]).items():
        rows += [_row(ship, weight.name, [weight]) for weight in weights]
        rows.append(_row(ship, f"{_group_name(group)}, total", weights, strong=True))
    return Section("Weights", (Grid(_WEIGHT_COLUMNS, (*rows, *_sums(ship, result))),))


def _row(ship: Ship, name: str, weights: Sequence[WeightRow], strong: bool = False) -> Row:
    mass = math.fsum(weight.mass_t for weight in weights)
    centre: tuple[float | None, ...] = (None, None, None)
    if abs(mass) > 1e-9:
        moments = ((w.mass_t * w.lcg_m, w.mass_t * w.tcg_m, w.mass_t * w.vcg_m) for w in weights)
        x, y, z = (math.fsum(about) / mass for about in zip(*moments, strict=True))
        centre = (ship.axes.x_out(x), ship.axes.y(y), z)
    return Row((name, mass, *centre, math.fsum(w.fsm_tm for w in weights)), strong=strong)


def tanks_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not result.tanks:
        return None
    gas = {tank.tank: tank for tank in result.gas}
    rows, empty = [], []
    for tank in result.tanks:
        if cold := gas.get(tank.id):
            tank = tank.model_copy(
                update={"volume_m3": cold.liquid_volume_m3, "mass_t": cold.liquid_mass_t}
            )
        row = _tank_row(ship, tank, condition.tanks.get(tank.id))
        # An empty tank keeps its row if its gauge is in doubt.
        if tank.mass_t or tank.volume_m3 or row.tone != "plain":
            rows.append(row)
        else:
            empty.append(tank.id)
    caption = "Soundings and ullages are for the ship upright and on even keel"
    blocks: list[Block] = [Grid(_TANK_COLUMNS, tuple(rows), caption)] if rows else []
    if gas.keys() - set(empty):
        blocks.append(Paragraph(_OF_GAS_TANKS))
    if empty:
        blocks.append(Paragraph(f"These tanks are taken to hold no liquid: {', '.join(empty)}."))
    return Section("Tanks", tuple(blocks))


def _tank_row(ship: Ship, tank: SpaceRow, fill: TankFill | None) -> Row:
    figures = (tank.percent, tank.sounding_m, tank.ullage_m, tank.volume_m3, tank.density)
    name = f"{tank.id} {ship.tanks[tank.id].name}".strip()
    gauged = fill.gauged if fill else None
    not_passing = gauged and (gauged.quality != "good" or gauged.simulated or gauged.replayed)
    return Row((name, *figures, tank.mass_t, tank.origin), "warning" if not_passing else "plain")
