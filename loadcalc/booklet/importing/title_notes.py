"""What titles and footnotes say of a table's figures: origins, signs, scale, water and pole."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from loadcalc.booklet.importing.layout import SheetColumn
from loadcalc.booklet.importing.options import Options, Question
from loadcalc.booklet.importing.signs import DIRECTIONS, stated_conventions
from loadcalc.files.cells import plain_words
from loadcalc.model.errors import InputError

# By a quantity's name, or by an axis for all that lie along it.
Statements = dict[str, dict[str, str]]

_LONGEST = 400
_SUBJECTS = {
    **dict.fromkeys(("lcg", "lcb", "lcf", "x", "longitudinal", "positions", "distances"), "x"),
    **dict.fromkeys(("tcg", "y", "transverse"), "y"),
    **dict.fromkeys(("draft", "drafts", "draught", "draughts"), "draft"),
    **{"trim": "trim", "heel": "heel"},
}
_SUBJECT = re.compile(rf"\b({'|'.join(_SUBJECTS)})\b")
_MOULDED = re.compile(r"mou?lded|\bmld\b|base ?line")
_THOUSANDS = re.compile(r"(?<!\d)(?<!\d )(?:\bx|[×*]) ?(?:1[ ,.]?000|10\^?3)(?!\d)|in thousands")
_DENSITY = re.compile(r"(?:density|gravity|s\.?g\b|ρ|rho)\D{0,25}?(1[.,]?0[0-4]\d|0[.,]99\d)(?!\d)")
_POLE = re.compile(r"\bgz\b|\bpole\b|(?:assumed|for|at) (?:kg|vcg)\b|\b(?:kg|vcg) ?(?:=|assumed)")
_NO_POLE = re.compile(r"(?:kg|vcg|height) ?(?:=|of)? ?0(?:[.,]0+)?(?![\d.,])|gz ?= ?kn")


def statements(texts: Iterable[str]) -> Statements:
    """`LCB and LCF from midship, positive aft`. A later text goes before an earlier one."""
    found: Statements = {}
    for words in (plain_words(text[:_LONGEST]) for text in texts):
        waiting: list[str] = []
        starts = [subject.start() for subject in _SUBJECT.finditer(words)]
        for start, end in pairwise([*starts, len(words)]):
            subject, *_, clause = _SUBJECT.split(words[start:end], maxsplit=1)[1:]
            waiting.append(subject)
            if re.fullmatch(r"\W*(?:and)?\W*", clause):
                continue
            stated = stated_conventions(clause)[1]
            # With a figure, it tells where one thing is, and not how the table counts.
            if re.search(r"\d", re.split(r"from|of|[+-]ve|posi|nega", clause)[0]):
                stated = {}
            for name in waiting:
                if own := _about(_SUBJECTS[name], stated, words):
                    found[name] = found[_SUBJECTS[name]] = own
            waiting = []
    return found


def _about(axis: str, stated: Mapping[str, str], words: str) -> dict[str, str]:
    if axis == "draft":
        is_plain = not _MOULDED.search(words) and not re.search(r"\d", words)
        return {"keel": "yes"} if "keel" in stated and is_plain else {}
    return {
        key: word
        for key, word in stated.items()
        if (axis == "x" if key == "origin" else word in DIRECTIONS[axis])
    }


def as_stated(column: SheetColumn, said: Statements) -> SheetColumn:
    """The column's own header goes before what a title says."""
    heading, quantity = column.heading, column.quantity
    stated = said.get(quantity.name) or said.get(quantity.axis or "", {})
    if heading.member and heading.member.quantity and not quantity.axis:
        stated = said.get(heading.member.quantity.axis or "", {})
    if "origin" in heading.stated or _MOULDED.search(plain_words(column.label)):
        return column
    if heading.stated.keys() & {"positive", "negative"}:
        stated = {key: word for key, word in stated.items() if key == "origin"}
    return replace(column, heading=replace(heading, stated=stated | heading.stated))


def refuse_thousands(texts: Iterable[str], options: Options) -> None:
    """No unit's name holds such a factor, so it would be lost."""
    scaled = next((text for text in texts if _THOUSANDS.search(plain_words(text))), None)
    if scaled and not any("=" in unit for unit in options.units):
        raise InputError(
            f"{scaled[:60]!r} says that figures are in thousands; write them out in full, or give "
            "each such column its true unit, as --unit hogging=mnm does for 1000 kN·m"
        )


def refuse_other_water(texts: Iterable[str], density: float) -> None:
    """`density` is that for which her tables stand."""
    words = plain_words(" ".join(texts))
    named = [int(re.sub(r"\D", "", text)) / 1000 for text in _DENSITY.findall(words)]
    if not named and re.search(r"\bin fresh ?water", words) and not re.search("sea|salt", words):
        named = [1.0]
    if named and all(abs(each - density) > 0.0005 for each in named):
        raise InputError(
            f"is for water of {named[0]:.3f} t/m³, but her tables are for {density:.3f} t/m³; "
            f"set density = {named[0]:.3f} in [hull], or import the table for her water"
        )


def assumed_kg(texts: list[str], options: Options) -> float:
    """The height of the pole about which cross curves give their levers; 0 for KN."""
    words = plain_words(" ".join(texts))
    is_ms = re.search(r"\b(?:ms|residuary|residual) (?:values?|levers?|curves?|stab)", words)
    if is_ms and not re.search(r"\bkn\b", words):
        raise InputError("has MS values; add KM × sin(heel) to each, which gives KN")
    title = next((text for text in texts if _POLE.search(plain_words(text))), "")
    if "--assumed-kg" not in options.answers and (not title or _NO_POLE.search(words)):
        return 0.0
    text = f"The title says {title[:60]!r}. For which KG are the levers, in m? It is 0 for KN."
    return float(options.answer(Question("--assumed-kg", text, (), or_number=True)))
