"""Finding a cargo by its name or composition: the ship's own, then those of config/cargoes/."""

import functools
import tomllib
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from loadcalc.gas.mixtures import components, mixture
from loadcalc.gas.saturation import SaturationTable
from loadcalc.model.config import config_folder
from loadcalc.model.errors import InputError, suggest
from loadcalc.model.gas import MixtureKeys, OwnCargo, absolute_pressures, plain_name
from loadcalc.ship import Ship

_OTHER_NAMES = {
    "methane": ("CH4", "C1"),
    "ethane": ("C2",),
    "ethylene": ("ethene",),
    "propane": ("C3",),
    "propylene": ("propene",),
    "n-butane": ("butane", "normal butane", "nC4"),
    "isobutane": ("i-butane", "iC4"),
    "1-butene": ("butene-1", "1-butylene"),
    "isobutene": ("isobutylene",),
    "n-pentane": ("pentane", "nC5"),
    "isopentane": ("i-pentane", "iC5"),
    "n-hexane": ("hexane", "nC6"),
    "nitrogen": ("N2",),
    "ammonia": ("NH3", "anhydrous ammonia"),
    "vinyl chloride": ("VCM", "vinyl chloride monomer"),
    "dimethyl ether": ("DME",),
    "carbon dioxide": ("CO2",),
    "hydrogen": ("H2",),
}
_MEANINGS = {
    plain_name(other): plain_name(name) for name, others in _OTHER_NAMES.items() for other in others
}

# The cargoes for which IGC Code chapter 19 requires a type 1G ship.
_TYPE_1G = {
    *("chlorine", "cl2", "ethyleneoxide", "oxirane", "methylbromide", "bromomethane"),
    *("sulphurdioxide", "sulfurdioxide", "so2"),
}
# A mixture may hold this share of a component that is not among the ship's listed cargoes.
_IMPURITY = 0.1


def needs_type_1g(name: str) -> bool:
    return plain_name(name) in _TYPE_1G


def unlisted(ship: Ship, keys: MixtureKeys, name: str) -> list[str]:
    """The cargo, or the main components of a mixture, that the ship's list of cargoes lacks."""
    if not (listed := {_meaning(each) for each in ship.data.gas.listed_cargoes}):
        return []
    own = next((c for c in ship.data.gas.cargo if plain_name(c.name) == plain_name(name)), None)
    if not keys.composition and _meaning(name) in listed:
        return []
    if not (shares := keys.composition or (own.composition if own else None)):
        return [name]
    for cargo in ship.data.gas.cargo:
        if _meaning(cargo.name) in listed:
            listed |= {_meaning(each) for each in _main_components(cargo.composition or {})}
    if "nbutane" in listed:
        listed.add("isobutane")  # The Code lists butane with all its isomers.
    return [each for each in _main_components(shares) if _meaning(each) not in listed]


def _main_components(shares: dict[str, float]) -> list[str]:
    return [name for name, share in shares.items() if share > _IMPURITY * sum(shares.values())]


def _meaning(name: str) -> str:
    return _MEANINGS.get(plain := plain_name(name), plain)


def cargo_names(ship: Ship | None = None) -> list[str]:
    own = {plain_name(cargo.name): cargo.name for cargo in ship.data.gas.cargo} if ship else {}
    return [*own.values(), *(name for name in _index()["cargo"] if plain_name(name) not in own)]


def find_cargo(ship: Ship | None, name: str) -> SaturationTable:
    """Raises InputError, which names the nearest known cargoes."""
    names, own = cargo_names(ship), {c.name: c for c in ship.data.gas.cargo} if ship else {}
    if (known := _known_as(name, names)) is not None:
        return _own_cargo(own[known]) if known in own else _bundled(known)
    if plain_name(name) in ("lpg", "lng"):
        raise InputError(
            f"{name} is a mixture; add its composition, such as {{ propane = 70, butane = 30 }}"
        )
    raise InputError(f"unknown cargo {name}; {suggest(name, names)}")


def bundled_namesake(name: str) -> SaturationTable | None:
    """The program's own table of the cargo with this name."""
    known = _known_as(name, _index()["cargo"])
    return _bundled(known) if known else None


def mixture_of(keys: MixtureKeys, name: str) -> SaturationTable:
    shares: dict[str, float] = {}
    for given, share in (keys.composition or {}).items():
        if (component := _known_as(given, components())) is None:
            raise InputError(f"unknown component {given}; {suggest(given, components())}")
        if component in shares:
            raise InputError(f"{component} is given twice; keep one")
        shares[component] = share
    if (pure := _known_as(name, _index()["cargo"])) and not shares.get(pure):
        raise InputError(
            f"contains no {pure}, which is the cargo named; remove or rename one of them"
        )
    present = tuple(sorted((component, share) for component, share in shares.items() if share))
    if len(present) == 1 and present[0][0] in _index()["cargo"]:
        return _bundled(present[0][0])
    return mixture(name, present, keys.composition_by == "mass")


def _known_as(given: str, names: Collection[str]) -> str | None:
    spellings, plain = {plain_name(name): name for name in names}, plain_name(given)
    return spellings.get(plain) or spellings.get(_MEANINGS.get(plain, ""))


def _own_cargo(own: OwnCargo) -> SaturationTable:
    type_1g = needs_type_1g(own.name) or own.type_1g
    if (table := own.table) is None:
        try:
            mixed = mixture_of(own, own.name)
        except InputError as error:
            raise InputError(f"the ship's cargo {own.name}: {error.problem}") from None
        stated = own.critical_temperature
        critical = mixed.critical_temperature if stated is None else stated
        return replace(mixed, name=own.name, critical_temperature=critical, type_1g=bool(type_1g))
    return SaturationTable(
        own.name,
        f"the ship's table {table.file}",
        table["temperature_c"],
        absolute_pressures(table),
        table["liquid_kg_per_m3"] / 1000,
        table["vapour_kg_per_m3"] / 1000,
        own.critical_temperature,
        type_1g,
    )


@functools.cache
def _index() -> dict[str, Any]:
    return tomllib.loads((config_folder() / "cargoes" / "cargoes.toml").read_text(encoding="utf-8"))


@functools.cache
def _bundled(name: str) -> SaturationTable:
    entry = _index()["cargo"][name]
    lines = (config_folder() / "cargoes" / entry["table"]).read_text(encoding="utf-8").splitlines()
    temperatures, pressures, liquid, vapour = np.loadtxt(lines[1:], delimiter=",").T
    return SaturationTable(
        name,
        _index()["source"],
        temperatures,
        pressures,
        liquid / 1000,
        vapour / 1000,
        entry["critical_temperature"],
    )
