"""The words by which a booklet prints a condition's results."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from loadcalc.booklet.importing import units
from loadcalc.booklet.importing.signs import stated_conventions
from loadcalc.booklet.importing.units import Units, fitting, unit_named
from loadcalc.files.cells import plain_words
from loadcalc.files.sheets import Cell, cell_text, is_numeric


@dataclass(frozen=True)
class PrintedResult:
    """`names` is a pattern for its label, without spaces. Without `units` it is not compared."""

    names: str
    units: Units | None = None
    axis: Literal["x", "y", "heel"] | None = None


@dataclass(frozen=True)
class Labelled:
    """`after` is what follows the number: a unit, a side, or both."""

    label: str
    number: Cell
    after: str


def _either_way(name: str, word: str) -> str:
    return f"(?:{name})(?:{word})|(?:{word})(?:{name})"


_DRAFT, _GM, _KG = "dra(?:f|ugh)t|t|d", "gmt?|(?:transverse)?metacentricheight", "kg|vcg"
_SOLID, _FLUID = "solid|uncorr(?:ected)?", "fluid|liquid|corr(?:ected)?(?:forfreesurfaces?)?"
_AREA = {"mrad": 1.0, "mdeg": 1 / units.ANGLE["rad"]}

# By the key of a test's booklet values.
RESULTS = {
    "displacement": PrintedResult("(?:total)?displ(?:acement)?|δ|∆", units.MASS),
    "water_density": PrintedResult(
        _either_way("density|sg|specificgravity", "(?:sea)?water|sw"), units.DENSITY
    ),
    "draft_aft": PrintedResult(_either_way(_DRAFT, "aft|ap|a|aftperpendicular"), units.LENGTH),
    "draft_mid": PrintedResult(_either_way(_DRAFT, "mean|a?mid(?:ships?)?"), units.LENGTH),
    "draft_fwd": PrintedResult(
        _either_way(_DRAFT, "fwd|fore|forward|fp|f|for(?:e|ward)perpendicular"), units.LENGTH
    ),
    "heel": PrintedResult("(?:angle)?(?:heel|list)(?:angle)?", units.ANGLE, "heel"),
    "lcg": PrintedResult("lcg", units.LENGTH, "x"),
    "tcg": PrintedResult("tcg", units.LENGTH, "y"),
    "lcb": PrintedResult("lcb", units.LENGTH, "x"),
    "lcf": PrintedResult("lcf", units.LENGTH, "x"),
    "kb": PrintedResult("kb|vcb", units.LENGTH),
    "km": PrintedResult("kmt?|tkm", units.LENGTH),
    "mct": PrintedResult("mct|mtc|mctc|momentchangetrim", units.TRIM_MOMENT),
    "vcg": PrintedResult(_either_way(_KG, _SOLID), units.LENGTH),
    "vcg_corrected": PrintedResult(f"{_either_way(_KG, _FLUID)}|kg[of]", units.LENGTH),
    "gm_solid": PrintedResult(f"{_either_way(_GM, _SOLID)}|gms", units.LENGTH),
    "gm": PrintedResult(f"{_either_way(_GM, _FLUID)}|gom|gmf", units.LENGTH),
    "plain_gm": PrintedResult(_GM, units.LENGTH),
    "plain_kg": PrintedResult(_KG, units.LENGTH),
    "free_surface_moment": PrintedResult("(?:total)?(?:fsm|freesurfacemoment)", units.MASS_MOMENT),
    "flooding_angle": PrintedResult(_either_way("(?:down)?flooding", "angle"), units.ANGLE),
    "area_0_30": PrintedResult("area(?:undergz)?(?:curve)?(?:up|0)?30", _AREA),
    "area_0_40": PrintedResult("area(?:undergz)?(?:curve)?(?:up|0)?40", _AREA),
    "area_30_40": PrintedResult("area(?:undergz)?(?:curve)?3040", _AREA),
    "other": PrintedResult("trim|tpc|kml|gml|deadweight|dwt|ggo|freesurfacecorrection|maxgz"),
}
_COLUMNS = {
    "heel": "(?:angle)?(?:heel|list)(?:angle)?|angle|φ|θ",
    "gz": "(?:corrected)?(?:gz|goz|righting(?:lever|arm)(?:gz)?)(?:corr(?:ected)?)?",
    "x": "x|frame(?:no)?|fr(?:no)?|(?:long)?pos(?:ition)?",
    "shear": "(?:actual)?(?:sf|swsf|shear(?:ing)?(?:force)?)",
    "moment": "(?:actual)?(?:bm|swbm|(?:bending)?moment|bending)",
    "mass": "mass|weight",
}
_FILLERS = re.compile(r"\b(?:at|of|to|by|the|from|moulded|molded|mld|port|starboard|stbd)\b")
_UNITS = re.compile(
    r"(?<=[\s(\[,])(?:m[ .·*-]?(?:rad|deg)|(?:t|tonnes?|mt|kn|mn|kg)(?:[ .·*-]?m)?(?:/(?:cm|m3?))?"
    r"|[cm]?m|ft|lt|deg(?:rees)?|rad)(?![^\W_])|°"
)
_SIDES = re.compile(
    r"\b(?:[fapsm]|fwd|forward|aft|port|starboard|stbd|sb|ps|stern|bow|head|to|by)\b"
)
_NUMBER = r"[-+−]?\d[\d.,]*(?: \d{3}\b[\d.,]*)*"
_ONE_CELL = re.compile(rf"([^\W\d].*?)\s*[:=\s]\s*({_NUMBER})\s*(\D*|\D*m[3³]\W*)")
_WITH_WORDS = re.compile(rf"({_NUMBER})\s*(\D+|\D*m[3³]\W*)")


def _bare(label: str) -> str:
    words = stated_conventions(plain_words(label[:200]))[0]
    return re.sub(r"[\W_]", "", _UNITS.sub(" ", _FILLERS.sub("", words).strip()))


def result_named(label: str) -> str | None:
    # `KG` is a unit too, and is a name only in `solid KG` and the like.
    bare = _bare(re.sub(rf"(?i)({_SOLID}|{_FLUID})\s+(?=kg)", r"\1", label))
    return next((key for key, result in RESULTS.items() if re.fullmatch(result.names, bare)), None)


def column_of(label: str) -> str | None:
    """A share of the permissible value is no force or moment."""
    bare = "" if "%" in label else _bare(label)
    return next((name for name, names in _COLUMNS.items() if re.fullmatch(names, bare)), None)


def unit_in(text: str, among: Units) -> str | None:
    words = plain_words(text)
    if "frame" in among and re.match(r"fr(?:ame)?\b", words):
        return "frame"
    for word in reversed(_UNITS.findall(words)):
        named = re.sub(r"\W", "", word)
        if unit := named if named in among else fitting(unit_named(word), among, word):
            return unit
    return None


def labelled_figures(cells: Sequence[Cell]) -> list[Labelled]:
    """Empty unless the row is nothing but labels, each with one number.

    Words may follow a known result, and come last, without a number.
    """
    found: list[Labelled] = []
    label = ""
    for cell in cells:
        if not (text := cell_text(cell).strip(":= ")[:200]):
            continue
        if is_numeric(cell) or ((words := _WITH_WORDS.fullmatch(text)) and _follows(words[2])):
            if not label:
                return []
            number, after = (cell, "") if is_numeric(cell) else _split(text)
            found.append(Labelled(label, number, after))
            label = ""
        elif found and not label and _follows(text):
            found[-1] = Labelled(found[-1].label, found[-1].number, f"{found[-1].after} {text}")
        elif (whole := _ONE_CELL.fullmatch(text)) and _is_whole(whole, cells, cell):
            found.append(Labelled(f"{label} {whole[1]}".strip(), whole[2], whole[3]))
            label = ""
        else:
            label = f"{label} {text}".strip()
    if label and any(result_named(each.label) for each in found):
        return [*found, Labelled(label, "", "")]
    return [] if label else found


def _split(text: str) -> tuple[str, str]:
    found = _WITH_WORDS.fullmatch(text)
    assert found is not None
    return found[1], found[2]


def _is_whole(found: re.Match[str], cells: Sequence[Cell], cell: Cell) -> bool:
    """`GM = 1.2 m` holds its figure, but `Area to 30°` and `Condition 4` do not."""
    following = [each for each in cells[cells.index(cell) + 1 :] if each != ""]
    if following and (cell_text(following[0])[:1] in "-+−0123456789=:"):
        return False
    has_figure = re.search(r"[.,]", found[2]) or result_named(found[1])
    return bool(has_figure) and _follows(found[3])


def _follows(text: str) -> bool:
    """Whether it is only a unit, a side or an origin, as may follow a number."""
    if result_named(text):
        return False
    words = stated_conventions(f" {plain_words(text)}")[0]
    return not re.search(r"\w", _SIDES.sub("", _UNITS.sub(" ", words)))
