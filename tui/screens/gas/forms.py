"""The forms of the Gas tab."""

from collections.abc import Mapping

from loadcalc.files.toml import validated
from loadcalc.gas.catalogue import cargo_names, find_cargo
from loadcalc.gas.contents import gas_of
from loadcalc.gas.loading_list import ship_lists
from loadcalc.gas.report.loading_limits import TITLE, limits_section
from loadcalc.gas.stop_level import filled_to_limit
from loadcalc.model.condition import TankFill
from loadcalc.model.errors import InputError
from loadcalc.model.gas_tank import GasTank
from tui.dialogs.export import Build, export_form
from tui.dialogs.form import Field, Form, as_typed
from tui.host import Editor

_ALL = "all gas tanks like this one"


def cargo_form(host: Editor, tank_id: str, fill: bool = False) -> Form:
    """With `fill`, the tanks are then filled to their limits."""
    ship, empty = host.bench.ship, TankFill(percent=0)
    tank, entry = ship.tanks[tank_id], host.bench.condition.tanks.get(tank_id, empty)
    gas = gas_of(tank)
    alike = [t.id for t in ship.data.tank if t.gas and _regime(t.gas) == _regime(gas)]
    fields = _fields(gas, entry)
    if len(alike) > 1:
        fields.append(Field("tanks", "For", choices=(tank_id, _ALL)))

    def submit(texts: Mapping[str, str]) -> None:
        condition, ids = host.bench.condition, alike if texts.get("tanks") == _ALL else [tank_id]
        given = {key: text or None for key, text in texts.items() if key != "tanks"}
        for key in ("cargo", "temperature"):
            if not given[key] and not (key == "cargo" and given["composition"]):
                raise InputError("is needed; type it", place=key)
        if given.get("relief_setting") == "-":
            given["relief_setting"] = None
        entries = {
            id_: validated(TankFill, {**dict(condition.tanks.get(id_, empty)), **given}, None)
            for id_ in ids
        }
        changed = condition.changed(tanks={**condition.tanks, **entries})
        host.edit(filled_to_limit(ship, changed, ids) if fill else changed)

    known = f"Cargoes: {', '.join(cargo_names(ship))}."
    return Form(f"{tank_id} {tank.name}", fields, submit, known, kind="Gas tank")


def limits_form(host: Editor) -> Form:
    ship = host.bench.ship

    def prepare(texts: dict[str, str]) -> Build:
        from loadcalc.report.assembly import stamped

        given = {key: text for key, text in texts.items() if text}
        asked = validated(TankFill, {"percent": 0, **given}, None)
        if asked.cargo:
            find_cargo(ship, asked.cargo)
        tanks = [tank for tank in ship.data.tank if tank.gas]
        return lambda _: stamped(ship, TITLE, [limits_section(ship_lists(ship, tanks, asked))])

    fields = (
        Field("cargo", "Cargo", "blank: all of the ship's", remembered=True),
        Field("max_temperature", "Highest temperature", "°C; blank: as the valves lift"),
    )
    return export_form(host, "loading limits", prepare, fields)


def _regime(gas: GasTank) -> tuple[object, ...]:
    return set(gas.relief_settings), gas.temperature_control, gas.igc_15_5_2


def _fields(gas: GasTank, entry: TankFill) -> list[Field]:
    def number(key: str, label: str, hint: str) -> Field:
        return Field(key, label, hint, as_typed(getattr(entry, key)))

    fields = [
        Field("cargo", "Cargo", "", entry.cargo or "", remembered=not entry.composition),
        number("temperature", "Temperature", "°C"),
    ]
    if gas.temperature_control or gas.igc_15_5_2 or entry.max_temperature is not None:
        fields.append(number("max_temperature", "Highest temperature", "°C, until discharged"))
    if len(settings := sorted(set(gas.relief_settings))) > 1:
        # None is picked beforehand: the officer must say which the valves are set to.
        chosen = as_typed(entry.relief_setting) or "-"
        choices = [as_typed(setting) for setting in settings]
        fields.append(Field("relief_setting", "Relief setting", "bar", chosen, choices))
    shares = ", ".join(f"{name} {share:.10g}" for name, share in (entry.composition or {}).items())
    return [
        *fields,
        Field("composition", "Mixture", "propane 70, butane 30", shares),
        Field("composition_by", "Mixture's shares by", "", entry.composition_by, ("mole", "mass")),
        number("density", "Certificate's density", "t/m³"),
        number("density_temperature", "That density holds at", "°C; blank: the cargo's"),
    ]
