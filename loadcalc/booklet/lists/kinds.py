"""The columns of the two kinds of list, and the words that their rows may hold."""

import re
from dataclasses import replace

from loadcalc.booklet.importing import kinds, units
from loadcalc.booklet.importing.kinds import Kind
from loadcalc.booklet.importing.quantities import Quantity


def _with_names(kind: Kind, names: dict[str, str], *more: Quantity) -> Kind:
    known = [replace(q, names=f"{names.get(q.name, '')} {q.names}") for q in kind.quantities]
    return replace(kind, quantities=(*known, *(q for q in more if q.name not in kind.by_name)))


_DENSITY_NAMES = "specificgravity relativedensity spgr dichte"
WEIGHTS = _with_names(
    kinds.WEIGHTS,
    {
        "mass": "totalmass totalweight masse grossweight grosswt grossmass",
        "name": "commodity goods descriptionofgoods cargodescription",
        "lcg": "longarm longitudinalarm",
        "tcg": "transarm transversearm",
        "vcg": "vertarm verticalarm",
        "free_surface_moment": "totalfsm fsmt freesurface",
    },
    Quantity("count", "", units.COUNT, "quantity qty pcs pieces units anzahl stück"),
    Quantity(
        "unit_mass",
        "",
        units.MASS,
        "unitweight unitwt weighteach masseach weightperpiece pieceweight weightperunit",
    ),
    Quantity("volume", "", units.VOLUME, "vol totalvolume"),
    Quantity("density", "", units.DENSITY, f"dens rho ρ sg {_DENSITY_NAMES}"),
    Quantity("inertia", "", {"m4": 1.0, "ft4": units.FOOT**4}, "momentofinertia | fsm it"),
)
SOUNDINGS = _with_names(kinds.SOUNDINGS, {"density": _DENSITY_NAMES, "mass": "totalmass"})

# Words that only a total has, and words that a weight's name may hold too.
_SUMS = (
    "totals?|totaal|total[et]|totaux|sum|summ[ae]|suma|somme|gesamt|insgesamt|zusammen|razem|"
    "toplam|yhteensä|i alt|σύνολο|итого|всего|σ|∑|合計|合计|총계|합계|소계|总计|總計|総計|小計|小计"
)
ONLY_A_TOTAL = re.compile(rf"\W*(?:sub|grand|zwischen|sous)?[ -]?(?:{_SUMS})\W*(?:\(\w+\))?\W*")
MAYBE_A_TOTAL = re.compile(
    rf"(?<!\w)(?:sub|zwischen)?(?:{_SUMS}|gesamt\w+|dead ?weight(?! const)|dwt|displacement|"
    r"in all|(?:carried|brought) forward)(?!\w)"
)
LIGHTSHIP = re.compile(
    r"\b(?:light[ -]?(?:ship|weight)|lwt|lsw|empty ship|leerschiff|leeres schiff|navire lège)\b"
    r"|порожн|軽荷|空船"
)
# Headers of figures that cannot be a mass, a density or a free surface.
HARMLESS = re.compile(
    r"(?:(?:item|line|serial|seq|tank|part|order|container|b/?l)\W*)?(?:no|nr|number|№|#|id)\W*"
    r"|(?:pos|ref|code|s/n|date|time|voyage|bay|row|tier|deck|hold|frames?|price|cost|value|length|"
    r"width|breadth|height|temp|temperature|trim|heel|remarks?|notes?|comments?|capacity|"
    r"unit volume|fsm type)\W*(?:[(\[].*|°?c|[cm]?m|m\^?3|usd|eur)?"
)
EMPTY = ("mt", "m/t", "empty", "dry", "leer")
FULL = ("full", "pressed", "pressed up", "voll")
NOTHING = ("nil", "none")
BLANKS = ("", "-", "--", "—", "–")
