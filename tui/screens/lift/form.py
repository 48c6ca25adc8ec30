"""The form in which a lift is entered: its load, its hooks and its terms."""

from collections.abc import Mapping, Sequence
from typing import get_args

from pydantic import BaseModel

from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import Lift, Lifting, Method, Waters
from loadcalc.ship import Ship
from tui.dialogs.form import YES_NO, Field, Form, as_typed, remembering
from tui.host import Editor

_NO_CARGO = "none: type the load"
# The weather is read afresh for each lift.
_WEATHER = ("wave_height", "wind_speed")
_HOOK_KEYS = ("crane", "roller", "outreach", "slew", "load", "arm", "rigging", "windage_area")


def lift_form(host: Editor, lifts: Sequence[Lift], new: bool) -> Form:
    """For a lift with these hooks, which replaces the condition's."""
    ship, before = host.bench.ship, host.bench.condition
    fields = _piece_fields(before, lifts)
    for number, lift in enumerate(lifts, 1):
        of_hook = _hook_fields(ship, lift, number, len(lifts) > 1)
        fields += remembering(of_hook) if new else of_hook
    of_terms = _terms_fields(before.lifting)
    fields += of_terms if before.lifting else remembering(of_terms, but=_WEATHER)

    def submit(texts: Mapping[str, str]) -> None:
        condition = host.bench.condition
        given = {key: text for key, text in texts.items() if text and text != _NO_CARGO}
        terms = validated(Lifting, {k: v for k, v in given.items() if " " not in k}, None)
        hooks = tuple(_hook(given, number) for number in range(1, len(lifts) + 1))
        stages = condition.lifting.stage if condition.lifting else ()
        if condition.lifting:
            kept = {key: getattr(condition.lifting, key) for key in ("piece", "hook_empty")}
            terms = terms.model_copy(update=kept)
        same_gear = _gear(hooks) == _gear(condition.lift)
        try:
            host.edit(condition.changed(lifting=terms, lift=hooks).with_path(stages * same_gear))
        except InputError as error:
            raise _at_its_field(error) from None
        if stages and not same_gear:
            host.say("The path was for other cranes, and is removed. Press u to undo.", "warning")

    return Form("The lift", fields, submit, kind=f"Lift by {_gear(lifts)}")


def _gear(lifts: Sequence[Lift]) -> list[str]:
    return sorted((lift.crane or lift.roller or "").casefold() for lift in lifts)


def _hook(given: Mapping[str, str], number: int) -> Lift:
    keys = {key: given[f"{number} {key}"] for key in _HOOK_KEYS if f"{number} {key}" in given}
    try:
        return validated(Lift, keys, None)
    except InputError as error:
        place = f"{number} {error.place}" if error.place else ""
        raise InputError(error.problem, place=place) from None


def _at_its_field(error: InputError) -> InputError:
    """`lift entry 2.outreach` is the field `2 outreach`."""
    if not error.place.startswith("lift entry "):
        return error
    place = error.place.removeprefix("lift entry ").replace(".", " ")
    return InputError(error.problem, place=place if " " in place else "")


def _text(record: BaseModel | None, key: str) -> str:
    return as_typed(getattr(record, key, None))


def _piece_fields(condition: Condition, lifts: Sequence[Lift]) -> list[Field]:
    if any(lift.roller for lift in lifts):
        return []
    names = dict.fromkeys(item.name for item in condition.weight if item.mass > 0)
    cargo = _text(condition.lifting, "cargo") or _NO_CARGO
    fields = [Field("cargo", "Cargo from aboard", "one of the weights", cargo, (_NO_CARGO, *names))]
    if len(lifts) > 1 or _text(condition.lifting, "load"):
        fields.append(Field("load", "Whole load", "t, to share", _text(condition.lifting, "load")))
    return fields


def _hook_fields(ship: Ship, lift: Lift, number: int, tandem: bool) -> list[Field]:
    def field(key: str, label: str, hint: str = "", choices: Sequence[str] = ()) -> Field:
        label = f"{label} {number}" if tandem else label
        return Field(f"{number} {key}", label, hint, _text(lift, key), choices)

    windage = field("windage_area", "Side area", "m² of the load, for the wind")
    if lift.roller:
        return [field("roller", "Roller", "", [roller.id for roller in ship.data.roller]), windage]
    return [
        field("crane", "Crane", "", [crane.id for crane in ship.data.crane]),
        field("load", "Load", "t; blank: by the arms" if tandem else "t; blank with cargo"),
        *([field("arm", "Arm", "m from the load's centre")] if tandem else []),
        field("outreach", "Outreach", "m"),
        field("slew", "Slew", "°: 0 ahead, 90 to starboard"),
        field("rigging", "Rigging", "t of slings and beams"),
        windage,
    ]


def _terms_fields(terms: Lifting | None) -> list[Field]:
    def field(key: str, label: str, hint: str = "", choices: Sequence[str] = ()) -> Field:
        return Field(key, label, hint, _text(terms, key), choices)

    return [
        field("method", "Method", "", get_args(Method)),
        field("waters", "Waters", "sheltered: fetch to 6 miles", get_args(Waters)),
        field("wave_height", "Wave height", "m, significant"),
        Field("moored", "Made fast", "to a quay", YES_NO[bool(terms and terms.moored)], YES_NO),
        field("wind_speed", "Wind speed", "m/s; for limited"),
        field("duration", "Duration", "hours; for limited"),
        field("ship_speed", "Ship's speed", "knots; for limited"),
        field("traffic", "Traffic", "in words; for limited"),
    ]
