"""What the gas checks leave out for this ship and condition, and why."""

from collections.abc import Callable, Sequence

from loadcalc.gas.limits import uses_max_temperature
from loadcalc.gas.pressure import design_pressure, harbour_pressure
from loadcalc.gas.sides import has_centreline_panel, must_be_even, other_side
from loadcalc.gas.tank_cargo import TankCargo
from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.frozen import frozen
from loadcalc.model.gas import STANDARD_FILLING_LIMIT, plain_name
from loadcalc.model.gas_tank import TankPanel
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary


@frozen
class _Gap:
    """`why` has `{}` for the tanks that it `concerns`. `keys` are separated by spaces.

    One that is `of_liquid` does not concern a tank that holds only vapour.
    """

    kind: Callable[..., Findings]
    what: str
    why: str
    keys: str
    concerns: Callable[[TankCargo], object]
    of_liquid: bool = False

    def among(self, tank_cargoes: Sequence[TankCargo]) -> Findings:
        if not (
            ids := [tank_cargo.tank.id for tank_cargo in tank_cargoes if self.concerns(tank_cargo)]
        ):
            return Findings()
        keys = (
            key if key.startswith(("ship.", "condition.")) else f"ship.tank.gas.{key}"
            for key in self.keys.split()
        )
        return self.kind(self.what, self.why.format(", ".join(ids)), *keys)


def gas_coverage(ship: Ship, loading: WeightSummary, tank_cargoes: Sequence[TankCargo]) -> Findings:
    """`tank_cargoes` are those of the tanks that hold liquid or vapour."""
    gaps = (*_ALWAYS, *(_AT_SEA if loading.condition.state == "sea" else _IN_HARBOUR))
    wet = [each for each in tank_cargoes if loading.tanks[each.tank.id].fill.volume]
    found = sum((gap.among(wet if gap.of_liquid else tank_cargoes) for gap in gaps), Findings())
    return found + _of_empty_tanks(ship, loading, tank_cargoes) + _of_ship(ship, tank_cargoes)


def _of_empty_tanks(
    ship: Ship, loading: WeightSummary, tank_cargoes: Sequence[TankCargo]
) -> Findings:
    found, entered = Findings(), {tank_cargo.tank.id for tank_cargo in tank_cargoes}
    dry = [
        tank.id for tank in ship.data.tank if tank.gas and not loading.tanks[tank.id].fill.volume
    ]
    if free := [id_ for id_ in dry if id_ not in entered]:
        why = f"No cargo with its temperature is entered in {', '.join(free)}."
        keys = ("ship.tank.gas", "condition.tanks.cargo", "condition.tanks.temperature")
        found += not_applicable("Gas tanks without cargo", why, *keys)
    if vapour := [id_ for id_ in dry if id_ in entered]:
        why = f"There is only vapour in {', '.join(vapour)}."
        idle = ("ship.tank.gas", "condition.tanks.max_temperature")
        found += not_applicable("Density, sloshing and structure of empty gas tanks", why, *idle)
    return found


def _of_ship(ship: Ship, tank_cargoes: Sequence[TankCargo]) -> Findings:
    found, gas = Findings(), ship.data.gas
    aboard = {plain_name(p.tabulated.name) for p in tank_cargoes if p.tabulated}
    if ashore := [own.name for own in gas.cargo if plain_name(own.name) not in aboard]:
        why = f"No tank contains {', '.join(ashore)}."
        found += not_used("The ship's own cargoes", why, "ship.gas.cargo")
    if not any(p.gas.relief_inlets and p.compartment.solid for p in tank_cargoes):
        if gas.freeboard_length is not None:
            why = "It sets the trim for the relief inlets, and none is checked with trim."
            found += not_used("Freeboard length of the gas rules", why, "ship.gas.freeboard_length")
    elif gas.freeboard_length is None:
        why = "The ship's file does not give it, so the relief inlets are checked with 0.015·lpp."
        found += not_covered("Trim by the freeboard length", why, "ship.gas.freeboard_length")
    if not tank_cargoes:
        if gas.listed_cargoes:
            found += not_used("Listed cargoes", "No gas is aboard.", "ship.gas.listed_cargoes")
        return found
    if not gas.listed_cargoes:
        why = "The ship's file does not list the cargoes that she may carry."
        found += not_covered("Listed cargoes", why, "ship.gas.listed_cargoes")
    return found + not_covered(
        "Other requirements of the IGC Code",
        "Relief valve capacity, vacuum, the secondary barrier, and the special "
        "requirements for each cargo in chapter 17 are not checked.",
    )


def _raised(tank_cargo: TankCargo) -> bool:
    return tank_cargo.gas.filling_limit > STANDARD_FILLING_LIMIT


def _goes_by_highest(tank_cargo: TankCargo) -> bool:
    return tank_cargo.tabulated is not None and uses_max_temperature(
        tank_cargo.gas, tank_cargo.tabulated
    )


def _states(tank_cargo: TankCargo, *keys: str) -> bool:
    return not tank_cargo.gas.model_fields_set.isdisjoint(keys)


def _panels(tank_cargo: TankCargo) -> tuple[TankPanel, ...]:
    return tank_cargo.gas.structure.panel if tank_cargo.gas.structure else ()


def _may_be_uneven(tank_cargo: TankCargo, at_sea: bool) -> bool:
    structure = tank_cargo.gas.structure
    if not other_side(tank_cargo.ship, tank_cargo.tank.id):
        return structure is not None
    return structure is not None and not must_be_even(structure, at_sea)


def _may_warm_up(tank_cargo: TankCargo) -> bool:
    """Nothing cools the cargo, and nothing says how warm it gets."""
    return tank_cargo.entry.max_temperature is None and not tank_cargo.gas.temperature_control


def _stays_as_cold(at_sea: bool) -> _Gap:
    return _Gap(
        not_applicable,
        "Vapour pressure on the voyage",
        "No max_temperature above the present temperature is entered for {}.",
        "condition.tanks.max_temperature",
        lambda p: (
            not (at_sea and _may_warm_up(p))
            and (
                p.entry.max_temperature is None
                or p.entry.max_temperature <= (p.entry.temperature or 0.0)
            )
        ),
    )


def _lacks_centreline_panel(tank_cargo: TankCargo) -> bool:
    structure = tank_cargo.gas.structure
    if structure is None or has_centreline_panel(structure):
        return False
    return bool(other_side(tank_cargo.ship, tank_cargo.tank.id))


def _has_idle_panel_keys(tank_cargo: TankCargo) -> bool:
    return any(
        (panel.heads if panel.kind == "swash" else panel.opening_ratio)
        or (panel.sniped and panel.span is None)
        for panel in _panels(tank_cargo)
    )


def _even_loading(at_sea: bool) -> _Gap:
    where = "at sea" if at_sea else "in harbour"
    return _Gap(
        not_applicable,
        "Even loading of port and starboard gas tanks",
        f"For {{}}, the ship's file does not forbid uneven loading {where}, or has no tank on the "
        "other side.",
        "structure.uneven_loading structure.level_difference",
        lambda p: _may_be_uneven(p, at_sea),
    )


# The upper design ambient temperature (IGC Code 7.2).
_WARMEST_AIR = 45.0  # °C
_ALWAYS = (
    _Gap(
        not_covered,
        "Lowest cargo temperature",
        "The ship's file gives no design temperature for {}.",
        "design_temperature",
        lambda p: p.gas.design_temperature is None,
    ),
    _Gap(
        not_covered,
        "Highest cargo density",
        "The ship's file gives no design density for {}.",
        "design_density approved_levels",
        lambda p: p.gas.design_density is None,
        of_liquid=True,
    ),
    _Gap(
        not_covered,
        "Relief setting against the design pressure",
        "The ship's file gives no design pressure for {}.",
        "design_pressure harbour_pressure",
        lambda p: design_pressure(p.gas) is None,
    ),
    _Gap(
        not_covered,
        "Even loading of port and starboard gas tanks",
        "The ship's file gives no structure for {}, so it does not say whether the two sides may "
        "be loaded unevenly.",
        "structure.uneven_loading structure.level_difference",
        lambda p: p.gas.type == "A" and p.gas.structure is None and other_side(p.ship, p.tank.id),
        of_liquid=True,
    ),
    _Gap(
        not_applicable,
        "Loading limit by the highest temperature",
        "The limit of {} is calculated from the relief setting. The highest temperature counts "
        "only under temperature control, or under IGC 15.5.2 for a cargo known not to need a type "
        "1G ship.",
        "temperature_control igc_15_5_2 condition.tanks.max_temperature ship.gas.cargo.type_1g",
        lambda p: not _goes_by_highest(p),
    ),
    _Gap(
        not_covered,
        "How warm the cargo can get",
        "The limit of {} depends on the max_temperature that was entered. Under IGC 15.5.2 that "
        "is what the cargo can reach in air of 45 °C and sea water of 32 °C.",
        "igc_15_5_2",
        lambda p: (
            _goes_by_highest(p)
            and not p.gas.temperature_control
            and p.entry.max_temperature is not None
            and p.entry.max_temperature < _WARMEST_AIR
        ),
    ),
    _Gap(
        not_used,
        "Approval under IGC 15.5.2",
        "The limit of {} is based on the temperature control.",
        "igc_15_5_2",
        lambda p: p.gas.igc_15_5_2 and p.gas.temperature_control,
    ),
    _Gap(
        not_covered,
        "Warming of the cargo",
        "The max_temperature of {} is taken as entered. Heat ingress and cooling are not computed.",
        "",
        lambda p: _goes_by_highest(p) and p.entry.max_temperature is not None,
    ),
    _Gap(
        not_applicable,
        "Allowances and trapped vapour above 98 %",
        "The filling limit of {} is not above 98 %.",
        "filling_limit level_error_percent temperature_error temperature_allowance "
        "relief_inlets.bore ship.gas.cargo.critical_temperature",
        lambda p: not _raised(p),
    ),
    _Gap(
        not_covered,
        "Relief inlet clearance",
        "The ship's file gives no relief inlets for {}.",
        "relief_inlets",
        lambda p: not p.gas.relief_inlets and not (_raised(p) and p.compartment.solid),
        of_liquid=True,
    ),
    _Gap(
        not_covered,
        "Relief inlets and trapped vapour with heel and trim",
        "There is only a capacity table for {}, so the approved filling limit is used.",
        "relief_inlets.x relief_inlets.y",
        lambda p: p.compartment.solid is None and (_raised(p) or p.gas.relief_inlets),
    ),
    _Gap(
        not_covered,
        "Plating and stiffeners of type A tanks",
        "The ship's file gives no structure for {}.",
        "structure",
        lambda p: p.gas.type == "A" and p.gas.structure is None,
        of_liquid=True,
    ),
    _Gap(
        not_covered,
        "Other structure of type A tanks",
        "In {}, only the panels and stiffeners in the ship's file are checked. Girders, supports, "
        "buckling and accidental loads are not.",
        "structure.panel",
        lambda p: p.gas.structure,
    ),
    _Gap(
        not_covered,
        "Centreline bulkheads of type A tanks",
        "The ship's file gives no centreline panel for {}.",
        "structure.panel",
        _lacks_centreline_panel,
        of_liquid=True,
    ),
    _Gap(
        not_applicable,
        "Harbour pressure on type A tanks",
        "The ship's file gives no harbour pressure for {}.",
        "structure.harbour_pressure",
        lambda p: p.gas.structure and p.gas.structure.harbour_pressure is None,
    ),
    _Gap(
        not_used,
        "Rule length",
        "It is for swash bulkheads, and the ship's file gives none for {}.",
        "structure.rule_length",
        lambda p: (
            p.gas.structure
            and p.gas.structure.rule_length
            and all(panel.kind != "swash" for panel in _panels(p))
        ),
    ),
    _Gap(
        not_used,
        "Keys of another kind of panel",
        "In {}, opening_ratio counts only for a swash bulkhead, heads only for other panels, and "
        "sniped only with a stiffener.",
        "structure.panel.opening_ratio structure.panel.heads structure.panel.sniped",
        _has_idle_panel_keys,
    ),
    _Gap(
        not_covered,
        "Shrinkage of cold tanks",
        "The ship's file gives no expansion coefficient or volume factors for {}.",
        "expansion_ppm calibration_temperature volume_factors",
        lambda p: p.gas.expansion_ppm is None and not p.gas.volume_factors,
        of_liquid=True,
    ),
    _Gap(
        not_used,
        "Calibration temperature",
        "The volume factors of {} are used instead.",
        "calibration_temperature",
        lambda p: p.gas.volume_factors and _states(p, "calibration_temperature"),
    ),
    _Gap(
        not_used,
        "Usual density of a gas tank",
        "The cargo in {} is weighed by its own density.",
        "ship.tank.density",
        lambda p: p.tank.density is not None,
    ),
    _Gap(
        not_used,
        "Shares by mass",
        "No composition is entered for {}.",
        "condition.tanks.composition_by",
        lambda p: p.entry.composition_by == "mass" and not p.entry.composition,
    ),
)
_AT_SEA = (
    _Gap(
        not_covered,
        "Sloshing",
        "The ship's file has no barred range of levels for {}.",
        "sloshing_ranges sloshing_by",
        lambda p: not p.gas.sloshing_ranges,
        of_liquid=True,
    ),
    _Gap(
        not_applicable,
        "Relief setting in harbour",
        "She is at sea, so the harbour pressure of {} does not permit a higher setting.",
        "harbour_pressure",
        lambda p: harbour_pressure(p.gas) is not None,
    ),
    _Gap(
        not_covered,
        "Vapour pressure on the voyage",
        "There is no temperature control for {}, and no max_temperature is entered.",
        "condition.tanks.max_temperature",
        _may_warm_up,
        of_liquid=True,
    ),
    _stays_as_cold(at_sea=True),
    _even_loading(at_sea=True),
)
_IN_HARBOUR = (
    _Gap(
        not_applicable,
        "Sloshing",
        "She is in harbour, so no level is barred in {}.",
        "sloshing_ranges sloshing_by",
        lambda _: True,
    ),
    _Gap(
        not_applicable,
        "Relief setting at sea",
        "She is in harbour. Before she sails, check that the setting of {} is permitted at sea.",
        "design_pressure",
        lambda p: (
            p.gas.type != "C"
            and (len(p.gas.relief_settings) > 1 or harbour_pressure(p.gas) is not None)
        ),
    ),
    _stays_as_cold(at_sea=False),
    _even_loading(at_sea=False),
)
