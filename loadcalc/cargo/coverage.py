"""What the checks of dry cargo leave out, and why."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from loadcalc.cargo.tank_top import presses
from loadcalc.model.cargo import HoldLoad
from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.compartments import Hold
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.ship import Ship

if TYPE_CHECKING:
    from loadcalc.cargo.hatches import LoadedCover

_Loads = Sequence[tuple[Hold, HoldLoad]]
_LIMIT = "ship.hold.max_tank_top_load"
# A weight of more than this share of her lightship is taken to be cargo.
_MOST_STORES = 0.05
_STEEL = tuple(
    f"ship.hold.{key}"
    for key in ("inner_bottom", "hopper", "vertical_acceleration", "hopper_acceleration")
)
_MOTIONS = tuple(
    f"ship.cargo.{key}" for key in ("acceleration_parameter", "pitch_angle", "roll_angle")
)
_FOR_COVERS = tuple(
    f"ship.cargo.{key}" for key in ("freeboard_type", "freeboard_length", "forecastle")
)
_FOR_BOTH = ("ship.cargo.speed", "ship.cargo.ship_type", "ship.cargo.csr")


def omissions(
    ship: Ship, condition: Condition, weighted: Sequence[str], covers: Sequence["LoadedCover"]
) -> Findings:
    """`weighted` are the holds in which a [[weight]] lies."""
    loads = [(ship.holds[id_], load) for id_, load in condition.holds.items() if load.mass]
    found = [*_renewal(ship), *_covers(ship, condition, covers)]
    if ship.holds:
        found += [*_tank_top(ship, loads, weighted), *_grain(loads), *_coils(ship, loads)]
    else:
        found += _without_holds(ship, condition, covers)
    if ship.data.cargo.model_fields_set and not (covers or any(load.coils for _, load in loads)):
        why = "They are used only for coils and for cargo on hatch covers, and she carries neither."
        found.append(
            not_used(
                "The ship's data for coils and hatch covers",
                why,
                *_FOR_BOTH,
                *_FOR_COVERS,
                *_MOTIONS,
            )
        )
    return sum(found, Findings())


def _named(ids: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(ids))


def _tank_top(ship: Ship, loads: _Loads, weighted: Sequence[str]) -> Iterator[Findings]:
    what = "Tank-top load"
    pressed = [*(hold.id for hold, load in loads if presses(hold, load)), *weighted]
    if not any(hold.max_tank_top_load for hold in ship.data.hold):
        if pressed:
            yield not_covered(what, f"Her file gives no limit for {_named(pressed)}.", _LIMIT)
        else:
            yield not_applicable(what, "No cargo rests on a tank top.", _LIMIT)
    elif others := _named(id_ for id_ in ship.holds if id_ not in pressed):
        why = f"There is no cargo, or only water or coils under an approved table, in {others}."
        yield not_applicable(what, why, _LIMIT)
    if weighted:
        why = (
            f"Each weight in {_named(weighted)} is assumed to rest on the full width of the tank "
            "top. Check the pressure under its real feet or dunnage yourself."
        )
        yield not_covered("The footprint of a weight in a hold", why, "condition.weight")
    bulk = [(h.id, load) for h, load in loads if not (load.ballast or load.coils or load.grain)]
    if level := _named(id_ for id_, load in bulk if not load.heap):
        why = (
            f"The cargo in {level} is entered as level. A heap gives a higher pressure and a "
            "higher VCG."
        )
        yield not_applicable("Heaped cargo", why, "condition.holds.heap")
    if bulk:
        ids = _named(id_ for id_, _ in bulk)
        why = f"The load in {ids} is not entered as ballast, so it is taken as solid."
        yield not_applicable("Free surface in holds", why, "condition.holds.ballast")
        why = "The program does not judge whether a bulk cargo can liquefy or slide (IMSBC Code)."
        yield not_covered("Liquefaction and shifting of bulk cargo", why)


def _grain(loads: _Loads) -> Iterator[Findings]:
    grain = [(hold, load) for hold, load in loads if load.grain]
    if not grain:
        why = "No hold is entered as grain. If she carries grain in bulk, give each hold grain."
        yield not_applicable("Grain stability", why, "ship.hold.grain", "condition.holds.grain")
        return
    if others := _named(
        h.id for h, load in loads if not (load.grain or load.ballast or load.coils)
    ):
        why = f"The cargo in {others} is not entered as grain, so it has no heeling moment."
        yield not_applicable("Grain in other holds", why, "condition.holds.grain")
    if secured := _named(hold.id for hold, load in grain if load.grain == "secured"):
        why = (
            f"A slack surface in {secured} is taken as unable to shift. The program does not "
            "check its overstowing or strapping (Grain Code A 16 to A 18)."
        )
        yield not_covered("Securing of grain", why, "ship.hold.grain", "condition.holds.grain")
    untrimmed = [hold for hold, load in grain if load.grain == "untrimmed"]
    if unknown := _named(h.id for h in untrimmed if h.grain and not h.grain.untrimmed_volume):
        why = (
            f"Her file gives no untrimmed_volume for {unknown}, so only the whole volume fills it."
        )
        yield not_applicable("Filled with untrimmed ends", why, "ship.hold.grain.untrimmed_volume")
    if untrimmed:
        why = (
            "A hold that is partly filled in the hatchway, with untrimmed ends, has its own "
            "table in a newer grain manual. The program uses the table for a level surface."
        )
        yield not_covered("Partly filled with untrimmed ends", why)
    else:
        keys = "ship.hold.grain.untrimmed", "ship.hold.grain.untrimmed_volume"
        yield not_applicable("Grain with untrimmed ends", "No hold is entered as untrimmed.", *keys)


def _coils(ship: Ship, loads: _Loads) -> Iterator[Findings]:
    holds = [hold for hold, load in loads if load.coils]
    if not holds:
        keys = *_STEEL, *_MOTIONS, "ship.hold.coil_table", "condition.holds.coils"
        yield not_applicable("Steel coils", "No hold has coils.", *keys)
        return
    if tabled := _named(hold.id for hold in holds if hold.coil_table is not None):
        why = f"The approved coil table is used in {tabled}."
        stow = (f"condition.holds.coils.{key}" for key in ("key_near_side", "dunnage_breadth"))
        yield not_used("Plates and stiffeners under coils", why, *_STEEL, *_MOTIONS, *stow)
    why = (
        "The program does not check the lashing of coils, or an inner side above a hopper. "
        "Floors and girders are covered only by the tank top's limit or the approved table."
    )
    yield not_covered("Other steel around coils", why)
    by_rule = [hold for hold in holds if hold.coil_table is None]
    panels = [(h.id, panel) for h in by_rule for panel in (h.inner_bottom, h.hopper) if panel]
    if plain := _named(id_ for id_, p in panels if p.stiffener and not p.stiffener.yield_stress):
        why = f"The stiffeners of {plain} have no yield_stress, so that of the plate is used."
        grades = (f"{panel}.stiffener.yield_stress" for panel in _STEEL[:2])
        yield not_covered("The steel grade of stiffeners", why, *grades)
    if unsaid := _named(id_ for id_, panel in panels if "framing" not in panel.model_fields_set):
        why = f"The file gives no framing for {unsaid}, so it is taken as longitudinal."
        yield not_covered("Transverse framing", why, *(f"{p}.framing" for p in _STEEL[:2]))
    stated = any(h.vertical_acceleration or h.hopper_acceleration for h in by_rule)
    if stated and any(getattr(ship.data.cargo, key.split(".")[-1]) for key in _MOTIONS):
        why = "Where a hold has the manual's acceleration, that replaces them."
        yield not_used("The motions in [cargo]", why, *_MOTIONS)


def _resting(condition: Condition) -> Iterator[WeightItem]:
    hanging = condition.lifting.cargo if condition.lift and condition.lifting else None
    return (item for item in condition.weight if item.mass > 0 and item.name != hanging)


def _without_holds(
    ship: Ship, condition: Condition, covers: Sequence["LoadedCover"]
) -> Iterator[Findings]:
    checked = {item.cargo.name for each in covers for item in each.cargo}
    stores = _MOST_STORES * ship.data.lightship.mass
    heavy = (item.name for item in _resting(condition) if item.mass > stores)
    if names := _named(name for name in heavy if name not in checked):
        why = f"Her file has no holds, so it has no limit for the load under these: {names}."
        yield not_covered("Deck and tank-top loads", why, _LIMIT)


def _above_holds(ship: Ship, condition: Condition) -> Iterator[str]:
    """The weights that may stand on a hatch cover."""
    for item in _resting(condition):
        if item.vcg > ship.data.particulars.depth:
            aft, fore = (item.lcg if x is None else x for x in (item.x_aft, item.x_fwd))
            spans = (ship.compartments[id_].ends for id_ in ship.holds)
            if any(aft <= end and start <= fore for start, end in spans):
                yield item.name


def _covers(
    ship: Ship, condition: Condition, covers: Sequence["LoadedCover"]
) -> Iterator[Findings]:
    if not covers:
        what, keys = "Hatch cover loads", ("ship.hatch_cover", *_FOR_COVERS)
        if ship.data.hatch_cover:
            yield not_applicable(what, "Nothing stands on a hatch cover.", *keys)
        elif names := _named(_above_holds(ship, condition)):
            why = f"Her file has no hatch covers, and these weights are above a hold: {names}."
            yield not_covered(what, why, *keys)
        else:
            why = "Her file has no hatch covers, and no weight is above a hold."
            yield not_applicable(what, why, *keys)
        return
    loaded = {each.cover.id for each in covers}
    if empty := _named(cover.id for cover in ship.data.hatch_cover if cover.id not in loaded):
        yield not_applicable("Loads on other hatch covers", f"Nothing stands on {empty}.")
    why = (
        "The program does not check lashings, the places of container sockets, or buckling under "
        "this cargo. `loadcalc ship rules` checks cleats, anti-lifting devices and coamings."
    )
    yield not_covered("Securing of deck cargo, and other hatch steel", why)
    cargo = [item for each in covers for item in each.cargo]
    if weights := _named(item.cargo.name for item in cargo if item.weight):
        why = (
            f"{weights} is assumed to rest on the full width of its cover. Enter it as "
            "hatch_cargo to check its real size and feet."
        )
        yield not_covered("The footprint of a weight on a cover", why, "condition.weight")
    kinds = {item.cargo.kind for item in cargo}
    if "stack" not in kinds:
        why = "No container stack stands on a cover."
        yield not_applicable("Container stacks", why, "ship.hatch_cover.stacks")
    if "point" not in kinds:
        why = "No cargo stands on feet."
        yield not_applicable("Point loads", why, "ship.hatch_cover.max_point_load")
    if bare := _named(each.cover.id for each in covers if not each.checks_the_top):
        why = f"{bare} has no top_plate in the file, and no distributed load on it."
        yield not_covered("Top plate and stiffeners", why, "ship.hatch_cover.top_plate")
    yield from _assumed_of_covers(ship, covers)


def _assumed_of_covers(ship: Ship, covers: Sequence["LoadedCover"]) -> Iterator[Findings]:
    tops = [each.cover.top_plate for each in covers]
    assumed = (
        (
            "freeboard_type" not in ship.data.cargo.model_fields_set,
            "her freeboard is of type B",
            "ship.cargo.freeboard_type",
        ),
        (
            any(each.cover.deck_breadth is None for each in covers),
            "the deck beside a cover has her full breadth",
            "ship.hatch_cover.deck_breadth",
        ),
        (
            any(top and top.stiffener and not top.stiffener.yield_stress for top in tops),
            "the stiffeners are of the same steel as the plate",
            "ship.hatch_cover.top_plate.stiffener.yield_stress",
        ),
    )
    if missing := {key: words for is_missing, words, key in assumed if is_missing}:
        why = f"The program assumes that {', and that '.join(missing.values())}."
        yield not_covered("Missing data for the hatch covers", why, *missing)


def _renewal(ship: Ship) -> Iterator[Findings]:
    if ship.data.member:
        why = (
            "Only `loadcalc ship renewal` checks them. A condition assumes that her steel is in "
            "good condition."
        )
        yield not_used("Members for gauging", why, "ship.member")
    if ship.data.rules:
        why = "Only `loadcalc ship rules` reads them. They change no condition's verdict."
        yield not_used("The ship's data for the structural rules", why, "ship.rules")
