"""The checks of dry cargo."""

from typing import TYPE_CHECKING

from loadcalc.cargo.consistency import contradictions
from loadcalc.cargo.coverage import omissions
from loadcalc.cargo.grain import assess_grain
from loadcalc.cargo.result import CargoResult, HoldCargo, Stow
from loadcalc.cargo.stowage import HoldStowage
from loadcalc.cargo.tank_top import assess_tank_top
from loadcalc.equilibrium import Equilibrium
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.check import Findings
from loadcalc.model.condition import Condition
from loadcalc.ship import Ship
from loadcalc.weighing.hatch_cargo import PlacedCargo, placed_cargo, placed_weight
from loadcalc.weighing.stowed_weights import StowedWeights, stowed_weights_of
from loadcalc.weighing.summary import WeightSummary

if TYPE_CHECKING:
    from loadcalc.cargo.hatches import LoadedCover


def assess_cargo(
    ship: Ship, loading: WeightSummary, equilibrium: Equilibrium | None
) -> tuple[CargoResult | None, Findings]:
    condition, stowed_weights = loading.condition, stowed_weights_of(ship, loading)
    grain, of_grain = assess_grain(ship, loading, equilibrium)
    findings, holds, coils, weighted = Findings(of_grain), [], [], []
    for contents in loading.holds.values():
        hold, load = ship.holds[contents.id], condition.holds.get(contents.id)
        if beside := [
            stowed_weight
            for stowed_weight in stowed_weights.in_hold[hold.id]
            if stowed_weight.mass > 0
        ]:
            weighted.append(hold.id)
        findings += (tank_top := assess_tank_top(ship, contents, load, beside))
        if not (load and isinstance(contents, HoldStowage)):
            continue
        judged = next((check.value for check in tank_top.checks), None)
        holds.append(_in_hold(contents, load, judged))
        if load.coils:
            # Imported late, as are the covers, so that a ship without such cargo starts faster.
            from loadcalc.cargo.coils import assess_coils, room_check

            figures, of_coils = assess_coils(ship, hold, load.coils, equilibrium)
            coils.append(figures)
            findings += Findings((*of_coils, room_check(ship, hold, load.coils, load.mass)))
    covers = _loaded_covers(ship, condition, stowed_weights)
    findings += Findings(tuple(check for cover in covers for check in cover.checks()))
    findings += contradictions(ship, condition, [cover.cargo for cover in covers])
    findings += omissions(ship, condition, weighted, covers)
    if not (holds or covers):
        return None, findings
    result = CargoResult(
        holds=tuple(holds),
        grain=grain,
        coils=tuple(coils),
        covers=tuple(cover.figures() for cover in covers),
    )
    return result, findings


def stow_of(load: HoldLoad) -> Stow:
    stows: tuple[Stow, ...] = ("ballast", "heap", "grain", "coils")
    return next((stow for stow in stows if getattr(load, stow)), "level")


def _in_hold(contents: HoldStowage, load: HoldLoad, judged: float | None) -> HoldCargo:
    """`judged` is the pressure that was held against the tank top's limit."""
    stow, (lcg, tcg, vcg) = stow_of(load), contents.weights[0].centre
    density = None if stow in ("coils", "ballast") else contents.density
    return HoldCargo(
        hold=contents.id,
        stow=stow,
        mass_t=contents.mass,
        height_m=contents.height,
        lcg_m=lcg,
        tcg_m=tcg,
        vcg_m=vcg,
        pressure_t_m2=judged or (density * contents.height if density else None),
    )


def _loaded_covers(
    ship: Ship, condition: Condition, stowed_weights: StowedWeights
) -> list["LoadedCover"]:
    placed = [*placed_cargo(ship, condition)]
    for cover in ship.data.hatch_cover:
        placed += [placed_weight(cover, p) for p in stowed_weights.on_cover[cover.id] if p.mass > 0]
    if not placed:
        return []
    from loadcalc.cargo.hatches import LoadedCover

    on: dict[str, list[PlacedCargo]] = {}
    for item in placed:
        on.setdefault(item.cover.id, []).append(item)
    return [LoadedCover(ship, items[0].cover, tuple(items)) for items in on.values()]
