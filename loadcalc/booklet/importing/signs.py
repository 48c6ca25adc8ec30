"""Origins and signs: as a header states them, as a letter shows them, or as the user answers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from loadcalc.booklet.importing.options import Options, Question
from loadcalc.model.axes import Axes

_FORWARD, _AFT = ("f", "fwd", "fore", "forward", "head", "bow"), ("a", "aft", "stern")
_PORT, _STARBOARD = ("p", "ps", "port"), ("s", "sb", "stb", "stbd", "starb", "starboard")


def _signs(positive: tuple[str, ...], negative: tuple[str, ...]) -> dict[str, float]:
    return dict.fromkeys(positive, 1.0) | dict.fromkeys(negative, -1.0)


# The sign that each word has in the program's axes.
DIRECTIONS = {
    "x": _signs(_FORWARD, _AFT),
    "y": _signs(_PORT, _STARBOARD),
    "trim": _signs(_AFT, _FORWARD),
    "heel": _signs(_STARBOARD, _PORT),
}
_WAYS = {
    "x": ("In which direction does x increase?", "forward", "aft"),
    "y": ("To which side is y positive?", "port", "starboard"),
    "trim": ("Is a positive trim by the stern or by the bow?", "stern", "bow"),
    "heel": ("To which side is a positive heel?", "starboard", "port"),
}
_ORIGINS = {"ap": 0.0, "midship": 0.5, "fp": 1.0}
_ORIGIN = Question(
    "--x-origin", "Where is x = 0? A number is in m forward of the AP.", (*_ORIGINS,), True
)

_WAY = "|".join(word for word in (*_FORWARD, *_AFT, *_PORT, *_STARBOARD) if len(word) > 2)
_SIGN = r"[+-](?:ve)?|positive|negative|pos\b|neg\b"
_STATED_SIGN = re.compile(
    rf"({_SIGN})[ =:]*(?:(?:by|to|the) )*({_WAY})\b|\b({_WAY})[ =:]*({_SIGN})(?![\d.])"
)
_STATED_ORIGIN = re.compile(
    rf"\b(?:({_WAY}) (?:of|from)|from|fr\.?) (?:the )?"
    r"(a\.?p\b\.?|aft perp\w*|f\.?p\b\.?|a?mid(?:ships?)?\b|⊗)"
)


def stated_conventions(words: str) -> tuple[str, dict[str, str]]:
    """A header without its words on origin, sign and keel; and what those say."""
    stated = {}
    if found := _STATED_ORIGIN.search(words):
        place = found[2]
        stated["origin"] = "midship" if "mid" in place or place == "⊗" else f"{place[0]}p"
        # From a perpendicular, the ship lies only one way.
        if way := found[1] or {"ap": "forward", "fp": "aft"}.get(stated["origin"]):
            stated["positive"] = way
        words = words.replace(found[0], " ")
    # The zero point is wherever the model has it, so that tells nothing.
    words = re.sub(r"\bfrom (?:zero (?:pt|point)|origin|datum)\b\.?", " ", words)
    if found := _STATED_SIGN.search(words):
        negative = (found[1] or found[4]).startswith(("-", "neg"))
        stated.pop("positive", None)
        stated["negative" if negative else "positive"] = found[2] or found[3]
        words = words.replace(found[0], " ")
    if found := re.search(r"\b(?:extreme|ext|extr|(?:bottom|underside) of keel|bok|usk)\b", words):
        stated["keel"] = "yes"
        words = words.replace(found[0], " ")
    return words, stated


def convention_words(stated: Mapping[str, str]) -> str:
    """Words in which `stated_conventions` finds the same again."""
    forms = {"origin": "from {}", "positive": "(+ve {})", "negative": "(-ve {})", "keel": "extreme"}
    return " ".join(forms[key].format(value) for key, value in stated.items())


def answers_of(axes: Axes) -> dict[str, str]:
    """For a file that counts as the ship's own do."""
    signs = {"x": axes.x_sign, "y": axes.y_sign, "trim": axes.trim_sign, "heel": 1.0}
    ways = {f"--{axis}-positive": _WAYS[axis][1 if sign > 0 else 2] for axis, sign in signs.items()}
    return {_ORIGIN.flag: "midship" if axes.origin else "ap", **ways}


@dataclass(frozen=True)
class Conventions:
    """`stated` is what a column's own header says, which goes before any flag."""

    options: Options
    lpp: float
    stated: Mapping[str, str]

    def sign(self, axis: str) -> tuple[float, str]:
        """What turns the file's sign into the program's, and that in words."""
        text, *ways = _WAYS[axis]
        sign = DIRECTIONS[axis].get(self.stated.get("positive", ""))
        sign = sign or -DIRECTIONS[axis].get(self.stated.get("negative", ""), 0.0)
        if not sign:
            way = self.options.answer(Question(f"--{axis}-positive", text, tuple(ways)))
            sign = DIRECTIONS[axis][way]
        link = {"x": "", "trim": "by the "}.get(axis, "to ")
        return sign, f"positive {link}{ways[sign < 0]}"

    def origin(self) -> tuple[float, str]:
        """In m forward of the aft perpendicular, and that in words."""
        answer = self.stated.get("origin") or self.options.answer(_ORIGIN)
        if answer not in _ORIGINS:
            return float(answer), f"from {float(answer):g} m forward of the AP"
        place = "midships" if answer == "midship" else f"the {answer.upper()}"
        return _ORIGINS[answer] * self.lpp, f"from {place}"
