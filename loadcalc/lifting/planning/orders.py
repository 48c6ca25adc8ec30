"""An order for a lift by destination, from what the officer typed in a form or a command."""

import re
from collections.abc import Mapping

from loadcalc.lifting.planning.destination import Order
from loadcalc.lifting.planning.places import Place, Quay, Spot, find_area
from loadcalc.model.condition import Condition, WeightItem
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.lifting import Piece
from loadcalc.model.numbers import parse_number
from loadcalc.ship import Ship

QUAY_OFF = 8.0  # m
SLING_HEIGHT = 8.0  # m
_QUAY = re.compile(r"quay\s*(?::\s*(\w+))?\s*(?:@(.+))?", re.IGNORECASE)


def typed_order(
    ship: Ship, condition: Condition, texts: Mapping[str, str], anywhere: bool = False
) -> Order:
    """Raises InputError, whose place is the key of the text.

    With `anywhere`, a landing area without a position means its middle.
    """
    off = _number(texts, "off", 0.1, 200) or QUAY_OFF
    source = _quay(ship, texts["from"], off, "from") or _weight(condition, texts["from"])
    target: Place = _quay(ship, texts["to"], off, "to") or _spot(ship, texts["to"], anywhere)
    item = source if isinstance(source, WeightItem) else None
    length, breadth, height = _size(texts.get("size", ""), item)
    name = item.name if item else texts.get("name", "").strip() or "Load"
    if len(name) > 80 or not name.isprintable():
        raise InputError("give a name of at most 80 plain characters", place="name")
    slings, mass = _number(texts, "slings", 0, 200), _number(texts, "load", 0.01, 100_000)
    if mass is None and item is None:
        raise InputError("give the load's mass, in t", place="load")
    if item and mass is not None and abs(mass - item.mass) > 0.05:
        raise InputError(f"{name} weighs {item.mass:g} t; leave this out", place="load")
    return Order(
        Piece(
            name=name,
            length=length,
            breadth=breadth,
            height=height,
            sling_height=SLING_HEIGHT if slings is None else slings,
        ),
        source if isinstance(source, Quay) else source.name,
        target,
        mass=None if item else mass,
        rigging=_number(texts, "rigging", 0, 10_000) or 0.0,
        arm=_number(texts, "arm", 0.1, 150),
        crane=texts.get("crane") or None,
        max_heel=_number(texts, "max_heel", 0.1, 45),
    )


def _number(texts: Mapping[str, str], key: str, least: float, most: float) -> float | None:
    return _within(texts[key], key, least, most) if texts.get(key) else None


def _within(text: str, place: str, least: float, most: float) -> float:
    try:
        number = parse_number(text, (least, most))
    except InputError as error:
        raise InputError(error.problem, place=place) from None
    if not least <= number <= most:
        raise InputError(f"{number:g} is out of range; give {least:g} to {most:g}", place=place)
    return number


def _x(ship: Ship, text: str, place: str) -> float:
    try:
        return ship.axes.read_x(text)
    except InputError as error:
        raise InputError(error.problem, place=place) from None


def _quay(ship: Ship, text: str, off: float, place: str) -> Quay | None:
    if not (match := _QUAY.fullmatch(text.strip())):
        return None
    if (side := (match[1] or "").casefold()) not in ("port", "starboard"):
        raise InputError("give the quay's side: quay:port or quay:starboard", place=place)
    x = _x(ship, match[2], place) if match[2] else None
    return Quay("port" if side == "port" else "starboard", off, x)


def _spot(ship: Ship, text: str, anywhere: bool) -> Spot:
    if anywhere:
        area = find_area(ship, text, "to")
        return Spot(area, round((area.x_aft + area.x_fwd) / 2), area.y)
    name, _, position = text.partition("@")
    area, (x, _, y) = find_area(ship, name, "to"), position.partition("/")
    if not x.strip():
        raise InputError(f"give the load's centre as x/y, as in {area.name}@60/-2", place="to")
    across = ship.axes.y(_within(y, "to", -100, 100)) if y.strip() else area.y
    return Spot(area, _x(ship, x, "to"), across)


def _weight(condition: Condition, name: str) -> WeightItem:
    for item in condition.weight:
        if item.name.casefold() == name.strip().casefold():
            return item
    hint = suggest(name, ["quay:port", "quay:starboard", *(w.name for w in condition.weight)])
    raise InputError(f"no weight is named {name}; {hint}", place="from")


def _size(text: str, item: WeightItem | None) -> list[float]:
    """A weight aboard may state its own. Its centre is then taken at half its height."""
    parts = [part for part in re.split(r"[\sxX×*]+", text) if part]
    if not parts and item and item.breadth and item.z_top is not None:
        assert item.x_aft is not None and item.x_fwd is not None
        stated = (item.x_fwd - item.x_aft, item.breadth, 2 * (item.z_top - item.vcg))
        parts = [f"{side:.2f}" for side in stated]
    if len(parts) != 3:
        raise InputError("give length, breadth and height in m, as in 12x5x4", place="size")
    return [_within(part, "size", 0.1, 300) for part in parts]
