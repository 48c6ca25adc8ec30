"""LPG and LNG by composition: the liquid by COSTALD, its boiling by Peng-Robinson."""

import functools
import math
import tomllib

import numpy as np

from loadcalc.gas import costald
from loadcalc.gas.peng_robinson import Fluids, bubble_points
from loadcalc.gas.saturation import SaturationTable
from loadcalc.model.config import config_folder
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.model.gas import ZERO_CELSIUS

SOURCE = "COSTALD and Peng-Robinson, from the composition"
# The range in which the accuracy is measured: shares of the critical temperature, and bar.
COLDEST, WARMEST, HIGHEST_PRESSURE = 0.48, 0.93, 24.0


@frozen
class Component:
    """In kg/kmol, K, bar and m³/kmol. `interaction` holds k_ij with the lighter components."""

    molar_mass: float
    critical_temperature: float
    critical_pressure: float
    acentric: float
    costald_volume: float
    costald_acentric: float
    interaction: dict[str, float]


@functools.cache
def components() -> dict[str, Component]:
    text = (config_folder() / "cargoes" / "components.toml").read_text(encoding="utf-8")
    return {name: Component(**constants) for name, constants in tomllib.loads(text).items()}


@functools.lru_cache(maxsize=64)
def mixture(
    name: str, shares: tuple[tuple[str, float], ...], by_mass: bool = False
) -> SaturationTable:
    """`shares` are by the names of `components`, and need not add up to anything."""
    names = [component for component, _ in shares]
    parts = [components()[component] for component in names]

    def each(constant: str) -> Floats:
        return np.array([getattr(part, constant) for part in parts])

    molar_masses = each("molar_mass")
    x = np.array([share for _, share in shares]) / (molar_masses if by_mass else 1.0)
    x /= x.sum()
    _require_lng_or_lpg(dict(zip(names, x.tolist(), strict=True)))

    volume, critical = costald.mixed_constants(
        x, each("costald_volume"), each("critical_temperature")
    )
    coldest, warmest = (share * critical - ZERO_CELSIUS for share in (COLDEST, WARMEST))
    celsius = np.arange(math.ceil(coldest), math.floor(warmest) + 1.0)
    kelvin = celsius + ZERO_CELSIUS
    acentric = float(x @ each("costald_acentric"))
    liquid = x @ molar_masses / (volume * costald.reduced_volume(kelvin / critical, acentric))

    pairs = np.array([[part.interaction.get(other, 0.0) for other in names] for part in parts])
    fluids = Fluids(
        each("critical_temperature"), each("critical_pressure"), each("acentric"), pairs + pairs.T
    )
    pressures, y, moles = bubble_points(fluids, x, kelvin)
    vapour = moles * (y @ molar_masses)
    sound = np.logical_and.accumulate(pressures <= HIGHEST_PRESSURE)
    if sound.sum() < 2:
        raise InputError("no boiling point is found for this composition; give the ship a table")
    rows = (column[sound] for column in (celsius, pressures, liquid / 1000, vapour / 1000))
    temperatures, pressures, liquid, vapour = rows
    return SaturationTable(
        name, SOURCE, temperatures, pressures, liquid, vapour, critical - ZERO_CELSIUS
    )


def _require_lng_or_lpg(x: dict[str, float]) -> None:
    methane, nitrogen = x.get("methane", 0.0), x.get("nitrogen", 0.0)
    heavy = sum(share for name, share in x.items() if name.endswith(("pentane", "hexane")))
    lng = methane >= 0.75 - 1e-9 and nitrogen <= 0.04 + 1e-9 and heavy <= 0.01 + 1e-9
    lpg = methane <= 0.01 + 1e-9 and nitrogen <= 0.001 + 1e-9 and heavy <= 0.10 + 1e-9
    if not (lng or lpg):
        raise InputError(
            "is neither LNG (by mole: methane from 75 %, nitrogen to 4 %, pentane and hexane to "
            "1 %) nor LPG (methane to 1 %, nitrogen to 0.1 %, pentane and hexane to 10 %); "
            "correct it, or give the ship a table of this cargo"
        )
