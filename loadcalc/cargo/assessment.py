"""The checks of dry cargo."""

from loadcalc.cargo.coils import assess_coils, room_check
from loadcalc.cargo.deck import Placed, placed_cargo
from loadcalc.cargo.grain import assess_grain
from loadcalc.cargo.hatches import LoadedCover
from loadcalc.cargo.result import CargoResult, HoldCargo, Stow
from loadcalc.cargo.stowage import Stowed
from loadcalc.loading import Loading
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.check import Check, Criterion, Findings
from loadcalc.ship import Ship
from loadcalc.stability.afloat import Afloat

TANK_TOP = Criterion(
    "tank_top.{}", "Tank-top load in {}", "Loading manual", "t/m²", "density × the cargo's height"
)


def assess_cargo(
    ship: Ship, loading: Loading, afloat: Afloat | None
) -> tuple[CargoResult | None, Findings]:
    loads, checks, holds, coils = loading.condition.holds, list[Check](), [], []
    for contents in loading.holds.values():
        if not isinstance(contents, Stowed):
            continue
        hold, load = ship.holds[contents.id], loads[contents.id]
        holds.append(cargo := _in_hold(contents, load))
        if cargo.pressure_t_m2 is not None and (most := hold.max_tank_top_load):
            inputs = {"density, t/m³": contents.density, "height, m": contents.height}
            checks.append(TANK_TOP.of(hold.id).at_most(cargo.pressure_t_m2, most, inputs))
        if load.coils:
            figures, of_coils = assess_coils(ship, hold, load.coils, afloat)
            coils.append(figures)
            checks += [*of_coils, room_check(ship, hold, load.coils, load.mass)]
    covers = _loaded_covers(ship, placed_cargo(ship, loading.condition))
    if not (holds or covers):
        return None, Findings()
    grain, of_grain = assess_grain(ship, loading, afloat)
    checks += [check for cover in covers for check in cover.checks()]
    result = CargoResult(
        holds=tuple(holds),
        grain=grain,
        coils=tuple(coils),
        covers=tuple(cover.figures() for cover in covers),
    )
    return result, Findings((*of_grain, *checks))


def stow_of(load: HoldLoad) -> Stow:
    stows: tuple[Stow, ...] = ("ballast", "heap", "grain", "coils")
    return next((stow for stow in stows if getattr(load, stow)), "level")


def _in_hold(contents: Stowed, load: HoldLoad) -> HoldCargo:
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
        pressure_t_m2=density * contents.height if density else None,
    )


def _loaded_covers(ship: Ship, placed: tuple[Placed, ...]) -> list[LoadedCover]:
    on: dict[str, list[Placed]] = {}
    for item in placed:
        on.setdefault(item.cover.id, []).append(item)
    return [LoadedCover(ship, items[0].cover, tuple(items)) for items in on.values()]
