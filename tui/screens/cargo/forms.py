"""The forms for what goes into a hold or onto a hatch cover."""

from collections.abc import Callable, Mapping
from typing import Any

from loadcalc.cargo.result import Stow
from loadcalc.files.condition import source_of
from loadcalc.files.toml import validated
from loadcalc.model.cargo import ANGLES_OF_REPOSE, STEEL, Coils, HoldLoad
from loadcalc.model.crosscheck_keys import TOLERANCES
from loadcalc.model.errors import InputError
from loadcalc.model.hatches import CONTAINER_LENGTHS, HatchCargo
from loadcalc.ship import Ship
from tui.dialogs.form import YES_NO, Field, Form, record_form, remembering

_MASS = Field("mass", "Mass", "t")
_STOWAGE = (
    Field("density", "Density", "t/m³"),
    Field("stowage_factor", "or stowage factor", "m³/t"),
    Field("permeability", "Permeability", "if flooded; 0.3 for ore, coal, cement"),
)
_REPOSE = ", ".join(f"{name} {angle:g}" for name, angle in ANGLES_OF_REPOSE.items())
_BULK = (_MASS, *_STOWAGE, Field("heap", "Heap's angle of repose", "°, or a name; blank: level"))
_GRAIN_STOWS = ("trimmed", "untrimmed", "secured")
_HOLD_FIELDS: dict[Stow, tuple[Field, ...]] = {
    "level": _BULK,
    "heap": _BULK,
    "grain": (_MASS, *_STOWAGE, Field("grain", "Surface", "slack: trimmed", choices=_GRAIN_STOWS)),
    "ballast": (_MASS, Field("density", "Density", "t/m³", "1.025")),
    "coils": (
        Field("total", "All the coils", "t"),
        Field("mass", "Heaviest coil", "t"),
        Field("length", "Its length", "m along its axis"),
        Field("diameter", "Its diameter", "m"),
        Field("tiers", "Tiers"),
        Field("dunnages", "Dunnages", "under a coil"),
        Field("dunnage_breadth", "A dunnage's breadth", "m", "0.1"),
        Field("key_coil", "Key coil", "", "yes", YES_NO),
        Field("key_near_side", "It is near a side", "second or third from it", "yes", YES_NO),
        Field("x_aft", "Aft end", "m or #frame; blank: whole hold"),
        Field("x_fwd", "Forward end", "m or #frame"),
    ),
}
_SIZES = tuple(str(feet) for feet in CONTAINER_LENGTHS)
_KIND_FIELDS = {
    "spread": (
        Field("length", "Length", "m; blank: the cover's"),
        Field("breadth", "Breadth", "m"),
    ),
    "point": (
        Field("length", "Length", "m"),
        Field("breadth", "Breadth", "m"),
        Field("feet", "Feet", "that share the mass equally"),
    ),
    "stack": (
        Field("size", "Containers", "feet long", "40", _SIZES),
        Field("foot_spacing", "Feet apart", "m; blank: 2.259"),
    ),
}


def hold_form(
    ship: Ship,
    hold_id: str,
    stow: Stow,
    load: HoldLoad | None,
    apply: Callable[[HoldLoad], object],
    mass: str = "",
) -> Form:
    """For this kind of cargo, filled in from `load` as far as that goes."""
    source = source_of(ship)
    before = load.model_dump(context=source, exclude_defaults=True) if load else {}
    kept = {key: before[key] for key in TOLERANCES if key in before}
    if stow == "coils":
        before = before and {"total": before.get("mass"), **before.get("coils", {})}
    elif stow == "ballast" and not before.get("ballast"):
        before = {}
    shown = {**before, "mass": mass} if mass else before
    fields = [field.filled(shown) for field in _HOLD_FIELDS[stow]]
    if not before:
        # The next hold often takes the same cargo, but its own tonnes.
        own = {"total" if stow == "coils" else "mass", "x_aft", "x_fwd"}
        fields = remembering(fields, but=own)

    def submit(texts: Mapping[str, str]) -> None:
        given: dict[str, Any] = {key: text for key, text in texts.items() if text}
        if stow not in ("coils", "ballast") and "mass" in given:
            _require_one_density(given)
        if stow == "coils":
            total = _total(given.pop("total", ""))
            given = {"mass": total, "coils": validated(Coils, given, source)}
        apply(validated(HoldLoad, {**kept, **given, "ballast": stow == "ballast"}, source))

    what = {"grain": "Grain", "coils": "Steel coils", "ballast": "Ballast water"}
    text = "" if stow in what else f"Angles of repose by name: {_REPOSE}."
    kind = what.get(stow, "Bulk cargo")
    return Form(f"{kind} in {hold_id}", fields, submit, text, kind=kind)


def _require_one_density(given: Mapping[str, str]) -> None:
    if "density" in given and "stowage_factor" in given:
        raise InputError("enter this or the stowage factor, but not both", place="density")
    if "density" not in given and "stowage_factor" not in given and given["mass"] != "0":
        raise InputError("enter this, or the stowage factor on the next line", place="density")


def _total(text: str) -> float:
    """The hold's mass, whose errors must not be laid at the field of one coil's mass."""
    try:
        return validated(HoldLoad, {"mass": text, "density": STEEL}, None).mass
    except InputError as error:
        raise InputError(error.problem, place="total") from None


def hatch_cargo_form(
    ship: Ship, kind: str, cargo: HatchCargo | None, apply: Callable[[HatchCargo], object]
) -> Form:
    covers = [cover.id for cover in ship.data.hatch_cover]
    fields = (
        Field("name", "Name"),
        Field("cover", "Cover", choices=covers),
        _MASS,
        Field("height", "Height", "m above the cover"),
        Field("cog_height", "Centre of gravity", "m above the cover"),
        *_KIND_FIELDS[kind],
        Field("lcg", "LCG", "m or #frame; blank: the cover's"),
        Field("tcg", "TCG", "m; blank: the cover's"),
        Field("kind", "Kind", choices=(kind,)),
    )
    own = ("name", "cover", "mass", "lcg", "tcg", "kind")
    shown = fields if cargo else remembering(fields, but=own)
    title, legend = "Cargo on a hatch cover", f"Positions: {ship.axes.legend}."
    return record_form(title, ship, HatchCargo, cargo, shown, apply, legend, kind=f"Hatch {kind}")
