"""The forms of a voyage. What is asked most often comes first."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

from loadcalc.files.condition import source_of
from loadcalc.files.toml import validated
from loadcalc.model.condition import Zone
from loadcalc.model.errors import InputError
from loadcalc.model.voyage import COLOURS, Parcel, Place, Port, Voyage
from loadcalc.planning.spaces import listed
from loadcalc.ship import Ship
from loadcalc.voyage import editing
from loadcalc.voyage.aboard import occupied
from loadcalc.voyage.itinerary import calls_of
from tui.dialogs.form import YES_NO, Field, Form, as_typed, remembering
from tui.host import Editor

_NAME = Field("name", "Name")
_BERTH = (
    Field("max_draft", "Greatest draught", "m; blank: none"),
    Field("water_density", "Water density", "t/m³; blank: sea"),
)
_BURN = (
    Field("days", "Days to get there"),
    Field("burn", "Burnt each day", "t: 26, or fuel 26; fresh 4"),
)
_PASSAGE = (
    Field("zones", "Zones on the way", "summer; winter 4 (from day)"),
    Field("icing", "Icing on the way", "-: as she is now", choices=("", *YES_NO)),
)
_RATES = (Field("cargo_rate", "Cargo rate", "t/h"), Field("ballast_rate", "Ballast rate", "m³/h"))
_REST = (
    Field("zone", "Load line zone", choices=("", *get_args(Zone))),
    Field("max_air_draft", "Greatest air draught", "m; blank: none"),
    *_RATES,
    Field("bunkers", "Bunkers on leaving", "HFO1P 90%; MGOP 60"),
    Field("ballast", "Ballast on leaving", "FPT 0; DB1P 50%"),
)
_DISCHARGE = Field("discharge", "Cargo aboard to land", "all, or H1; H3; a weight")
_MASS = Field("mass", "Tonnes", "or max", "max")
_BULK = (
    Field("stowage_factor", "Stowage factor", "m³/t"),
    Field("density", "Or density", "t/m³"),
    Field("permeability", "Permeability", "coal and ore: 0.3"),
    Field("grain", "Grain", choices=YES_NO),
    Field("separate", "Holds of its own", choices=YES_NO[::-1]),
)
_GAS = (
    Field("cargo", "Gas", "propane, butane…"),
    Field("temperature", "Temperature", "°C"),
    Field("max_temperature", "Warmest on the way", "°C"),
    Field("relief_setting", "Relief setting", "bar; blank: as now"),
    Field("density", "Certificate density", "t/m³; blank: tables"),
)
_PLACE = (
    *(Field("lcg", "LCG", "m or #frame"), Field("vcg", "VCG", "m"), Field("tcg", "TCG", "m")),
    *(Field("x_aft", "Aft end", "m or #frame"), Field("x_fwd", "Forward end", "m or #frame")),
    Field("z_top", "Top, if on deck", "m"),
)
# What a new port takes from the last one. Its water and limits are its own.
_OF_THE_SHIP = {"burn", "ballast_rate"}
_PAIR = re.compile(r"(.*?)(?:[\s=:]+|^)(\d[\d\s.,]*%?)")


def voyage_in(host: Editor) -> Voyage:
    return host.bench.condition.voyage_plan or Voyage()


def put(host: Editor, voyage: Voyage | None) -> None:
    """One undoable step. Raises InputError, and changes nothing, if it cannot be sailed."""
    voyage = voyage if voyage and voyage.port else None
    condition = host.bench.condition.changed(voyage_plan=voyage)
    if voyage:
        calls_of(host.bench.ship, condition)
    host.edit(condition.changed(voyage=(voyage and voyage.name) or condition.voyage))


def new_voyage_form(host: Editor, then: Callable[[], object]) -> Form:
    """Its first two ports. The open condition is the ship as she arrives at the first."""
    fields = (
        *remembering((Field("from", "Loading port"), Field("name", "Discharge port"))),
        *remembering((*_BERTH, *_BURN)),
        Field("voyage", "Voyage's name", value=host.bench.condition.voyage),
    )

    def submit(texts: dict[str, str]) -> None:
        if not (first := texts.pop("from")):
            raise InputError("is empty; fill it in", place="from")
        name = texts.pop("voyage")
        port = validated(Port, _keys(host.bench.ship, texts), None)
        given = {"name": name, "port": [{"name": first}, port]}
        put(host, validated(Voyage, given, None))

    text = "The draught and the water are those of the discharge port."
    return Form("New voyage", fields, submit, text, then, kind="Port")


def port_form(host: Editor, index: int, new: bool) -> Form:
    ship, port = host.bench.ship, None if new else voyage_in(host).port[index]
    before = port.model_dump(mode="json", exclude_defaults=True) if port else {}
    fields = _filled(_port_fields(index, bool(occupied(ship, host.bench.condition))), before)
    if new:
        fields = remembering(fields, but={f.key for f in fields} - _OF_THE_SHIP)

    def submit(texts: dict[str, str]) -> None:
        given = _changed(ship, before, fields, texts)
        if isinstance(given.get("discharge"), str):
            given["discharge"] = _to_land(host, given["discharge"], index, new)
        edited = validated(Port, given, None)
        put(host, editing.with_port(voyage_in(host), edited, index, index + (not new)))

    return Form(f"{'New port' if new else 'Port'} {index + 1}", fields, submit, kind="Port")


def parcel_form(host: Editor, index: int) -> Form:
    ship, voyage, source = host.bench.ship, voyage_in(host), source_of(host.bench.ship)
    parcel, ports = (*voyage.parcel, None)[index], [*dict.fromkeys(p.name for p in voyage.port)]
    before: dict[str, Any] = {}
    shown: dict[str, Any] = {"load": ports[0], "discharge": voyage.port[-1].name}
    if parcel:
        before = parcel.model_dump(mode="json", context=source, exclude_defaults=True)
        shown = {**before, **before.get("place", {}), "separate": parcel.separate}
    elif ship.data.strength.flooded_holds:
        shown["permeability"] = 0.3
    route = (
        Field("load", "Loaded at", choices=ports),
        Field("discharge", "Discharged at", choices=ports),
    )
    size, *kind = _fields_of_kind(ship, parcel)
    if size is _PLACE[0]:
        fields = _filled((_NAME, Field("mass", "Tonnes"), *_PLACE, *route), shown)
    else:
        early, stow = 2 if size in _GAS else 1, _stow_fields(ship, size in _GAS)
        fields = _filled((_NAME, _MASS, size, *kind[:early], *route, *kind[early:], *stow), shown)
    if not parcel:
        fields = remembering(fields, but={f.key for f in fields} - _of_the_next_parcel(size))

    def submit(texts: dict[str, str]) -> None:
        place = {key: text for key in Place.model_fields if (text := texts.pop(key, ""))}
        given = _changed(ship, before, fields, texts) | ({"place": place} if place else {})
        edited = validated(Parcel, given, source)
        tanks = (tank for tank in ship.data.tank if tank.id in (edited.holds or ship.tanks))
        cooled = any(tank.gas and tank.gas.temperature_control for tank in tanks)
        if edited.is_gas and cooled and edited.max_temperature is None:
            problem = "her loading limits depend on it; give the highest temperature, in °C"
            raise InputError(problem, place="max_temperature")
        put(host, editing.with_parcel(voyage_in(host), edited, index))

    text = f"Positions: {ship.axes.legend}." if size is _PLACE[0] else ""
    return Form("Parcel" if parcel else "New parcel", fields, submit, text)


def settings_form(host: Editor) -> Form:
    voyage = voyage_in(host)
    fields = (
        Field("name", "Name", value=voyage.name),
        Field("locked", "Locked", "tanks and holds to leave alone", ", ".join(voyage.locked)),
    )

    def submit(texts: dict[str, str]) -> None:
        locked = listed(texts["locked"], host.bench.ship.compartments)
        put(host, validated(Voyage, {**dict(voyage), **texts, "locked": locked}, None))

    return Form("The voyage", fields, submit)


def _port_fields(index: int, laden: bool) -> list[Field]:
    """A ship that starts with cargo is asked early where it goes ashore."""
    if index:
        first, rest = [_NAME, *_BERTH, *_BURN], [*_PASSAGE, *_REST]
    else:
        first, rest = [_NAME, *map(_as_at_the_start, _BERTH)], [*map(_as_at_the_start, _REST)]
    return [*first, _DISCHARGE, *rest] if laden else [*first, *rest, _DISCHARGE]


def _as_at_the_start(field: Field) -> Field:
    """What the first port leaves blank comes from the open condition."""
    unit, blank, _ = field.hint.partition("blank: ")
    return replace(field, hint=f"{unit}blank: as she is now") if blank else field


def _fields_of_kind(ship: Ship, parcel: Parcel | None) -> Sequence[Field]:
    if parcel:
        return _PLACE if parcel.place else _GAS if parcel.is_gas else _BULK
    if any(tank.gas for tank in ship.data.tank) and not ship.holds:
        return _GAS
    return _BULK if ship.holds or any(t.kind == "cargo" for t in ship.data.tank) else _PLACE


def _stow_fields(ship: Ship, of_gas: bool) -> list[Field]:
    """The examples name this ship's own holds or tanks."""
    tanks = [t.id for t in ship.data.tank if (t.gas if of_gas else t.kind == "cargo")]
    spaces = tanks if of_gas else [*ship.holds, *tanks]
    return [
        Field("least", "Charter's least", "t"),
        Field("most", "Charter's most", "t"),
        Field("holds", "Only in", f"{' '.join(spaces[:2])}; blank: any"),
        Field("stow", "Stow", f"{''.join(spaces[:1])} 900; blank: to plan"),
        Field("colour", "Colour", choices=("", *COLOURS)),
    ]


def _of_the_next_parcel(first: Field) -> set[str]:
    """The keys that it takes from the last one. A gas has its own temperature and density."""
    return {"load", "discharge", "relief_setting", *(f.key for f in _BULK if first in _BULK)}


def _filled(fields: Sequence[Field], values: Mapping[str, Any]) -> list[Field]:
    return [field.filled({field.key: _text(values.get(field.key))}) for field in fields]


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key} {as_typed(amount)}" for key, amount in value.items())
    if isinstance(value, list):
        words = (" ".join(map(as_typed, v.values())) if isinstance(v, dict) else v for v in value)
        return "; ".join(words)
    return as_typed(value)


def _changed(
    ship: Ship, before: Mapping[str, Any], fields: Sequence[Field], texts: Mapping[str, str]
) -> dict[str, Any]:
    """What is left as it was shown keeps its exact value."""
    same = {f.key for f in fields if f.key in before and texts.get(f.key) == f.value}
    kept = {key: value for key, value in before.items() if key in same or key not in texts}
    return kept | _keys(ship, {key: text for key, text in texts.items() if key not in same})


def _keys(ship: Ship, texts: Mapping[str, str]) -> dict[str, Any]:
    given: dict[str, Any] = {key: text for key, text in texts.items() if text}
    for key in given.keys() & {"burn", "bunkers", "ballast", "stow"}:
        pairs = [(name or "fuel", amount) for name, amount in _pairs(given[key])]
        if len(dict(pairs)) < len(pairs) or not all(amount for _, amount in pairs):
            raise InputError(
                "give each name once with its amount, and put ; between them", place=key
            )
        given[key] = dict(pairs)
    if "zones" in given:
        pairs = _pairs(given["zones"])
        given["zones"] = [{"zone": zone, "from_day": day or None} for zone, day in pairs]
    if "holds" in given:
        given["holds"] = listed(given["holds"], ship.compartments)
    return given


def _to_land(host: Editor, text: str, index: int, new: bool) -> list[str]:
    """Spaces part the ids of holds and tanks, but belong to the name of a weight."""
    ship, start, found = host.bench.ship, host.bench.condition, []
    ids = {id_.casefold() for id_ in ship.compartments}
    weights = {weight.name.casefold() for weight in start.weight}
    if text.casefold() == "all" and "all" not in ids | weights:
        others = (port for n, port in enumerate(voyage_in(host).port) if new or n != index)
        landed = {name.casefold() for port in others for name in port.discharge}
        spaces, pieces = occupied(ship, start), (w for w in start.weight if w.group == "cargo")
        aboard = (*(id_ for id_ in ship.compartments if id_ in spaces), *(w.name for w in pieces))
        if left := [name for name in aboard if name.casefold() not in landed]:
            return left
        raise InputError(
            "no cargo from the start is left to land; leave it blank", place="discharge"
        )
    for part in filter(None, map(str.strip, text.split(";"))):
        words = part.replace(",", " ").split()
        of_spaces = part.casefold() not in weights | ids and ids & {w.casefold() for w in words}
        found += words if of_spaces else [part]
    return found


def _pairs(text: str) -> list[tuple[str, str]]:
    """A comma before a letter parts two entries, and one between digits is a decimal comma."""
    parts = (part.strip() for part in re.split(r";|,\s+(?=\D)", text) if part.strip())
    return [(m[1], m[2]) if (m := _PAIR.fullmatch(part)) else (part, "") for part in parts]
