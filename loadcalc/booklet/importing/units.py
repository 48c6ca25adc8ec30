"""Units as booklets write them, with their worth in the program's own."""

import re
from collections.abc import Mapping

from loadcalc.files.cells import plain_words
from loadcalc.model.constants import GRAVITY

Units = Mapping[str, float]

FOOT = 0.3048
LENGTH: Units = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": 0.0254}
# The last three need the ship: a frame's number, and stations a tenth or twentieth of Lpp apart.
POSITION: Units = {**LENGTH, "frame": 1.0, "lpp/10": 0.1, "lpp/20": 0.05}
AREA: Units = {"m2": 1.0, "ft2": FOOT**2}
VOLUME: Units = {"m3": 1.0, "l": 0.001, "ft3": FOOT**3, "bbl": 0.158987295, "usgal": 0.003785411784}
# A free-surface moment in t·m needs the density for which it stands.
INERTIA: Units = {"m4": 1.0, "ft4": FOOT**4, "tm": 1.0}
MASS: Units = {
    "t": 1.0,
    "kg": 0.001,
    "kn": 1 / GRAVITY,
    "lt": 1.0160469,
    "st": 0.90718474,
    "lb": 0.00045359237,
}
FORCE: Units = {"kn": 1.0, "t": GRAVITY, "mn": 1000.0}
MOMENT: Units = {"knm": 1.0, "tm": GRAVITY, "mnm": 1000.0}
MASS_MOMENT: Units = {"tm": 1.0, "knm": 1 / GRAVITY}
# Booklets drop the "per cm" that the names MCT and TPC already say.
TRIM_MOMENT: Units = {"tm/cm": 1.0, "tm/m": 0.01, "knm/cm": 1 / GRAVITY, "tm": 1.0}
IMMERSION: Units = {"t/cm": 1.0, "t/m": 0.01, "kn/cm": 1 / GRAVITY, "t": 1.0}
ANGLE: Units = {"deg": 1.0, "rad": 57.29577951308232}
DENSITY: Units = {"t/m3": 1.0, "kg/m3": 0.001}
SHARE: Units = {"%": 1.0}
TEMPERATURE: Units = {"degc": 1.0, "degf": 5 / 9, "k": 1.0}
PRESSURE: Units = {
    "barg": 1.0,
    "bara": 1.0,
    "mbarg": 0.001,
    "kpag": 0.01,
    "mpag": 10.0,
    "kpaa": 0.01,
    "mpaa": 10.0,
}
# What is added, after scaling, to give °C and bar over the atmosphere.
ZEROS = {"degf": -160 / 9, "k": -273.15} | dict.fromkeys(("bara", "kpaa", "mpaa"), -1.01325)
COUNT: Units = {"": 1.0}

_SPELLINGS = {
    "m": "м metre metres meter meters mtr mtrs",
    "cm": "см",
    "mm": "мм",
    "ft": "feet foot",
    "in": "inch inches",
    "frame": "fr frames frameno шп",
    "m2": "м2 squaremetres squaremeters sqm",
    "m3": "м3 cubicmetres cubicmeters cbm cum cubm kl",
    "m4": "м4",
    "l": "litre litres liter liters ltr л",
    "ft3": "cuft cbft",
    "t": "т mt tonne tonnes ton tons tf тс",
    "kg": "кг kgs",
    "lt": "longton longtons",
    "st": "shortton shorttons",
    "lb": "lbs pounds",
    "usgal": "usgallons",
    "kn": "кн",
    "tm": "тм mt·m tonnem tonm tonnesm tfm tonnemetre tonnemetres tonnemeter",
    "knm": "кнм",
    "tm/cm": "тмсм mtmcm tonnemcm tonnesmcm",
    "t/cm": "тсм mtcm tonnecm tonnescm",
    "deg": "° degree degrees degs град",
    "t/m3": "тм3 tonnem3 tonnesm3 mtm3 gcm3 kgl",
    "%": "percent pct",
    "degc": "°c celsius",
    "degf": "°f fahrenheit",
    "k": "kelvin",
    "bara": "barabs",
}
_ALL = (
    POSITION,
    AREA,
    VOLUME,
    INERTIA,
    MASS,
    FORCE,
    MOMENT,
    TRIM_MOMENT,
    IMMERSION,
    ANGLE,
    DENSITY,
    TEMPERATURE,
    PRESSURE,
)


def _bare(text: str) -> str:
    return re.sub(r"[^\w°%]|_|(?<![a-z])per(?![a-z])", "", plain_words(text))


_BY_SPELLING = {
    _bare(spelling): unit
    for unit in (*(unit for units in reversed(_ALL) for unit in units), "%")
    for spelling in (unit, *_SPELLINGS.get(unit, "").split())
}


def unit_named(text: str) -> str | None:
    return _BY_SPELLING.get(_bare(text))


def unit_in(header: str, units: Units) -> str | None:
    """The unit in a header whose name is not known: in brackets, after a comma, or at its end."""
    words = header.replace("_", " ").split()
    ends = [" ".join(words[cut:]) for cut in range(max(len(words) - 2, 1), len(words))]
    texts = (*re.split(r"[(\[,]", header)[1:], *ends)
    return next(filter(None, (fitting(unit_named(text), units, text) for text in texts)), None)


def names_a_unit(header: str) -> bool:
    return any(unit_in(header, units) for units in (*_ALL, SHARE))


def fitting(unit: str | None, units: Units, text: str = "") -> str | None:
    """`unit` if it is one of `units`. What it measures tells `mt` from m·t, and t/m from t·m."""
    if unit == "t" and "t" not in units and _bare(text) == "mt":
        unit = "tm"
    if unit == "tm" and "t/m" in units:
        unit = "t/m"
    return unit if unit in units else None
