"""Which tank a name in a file means: `No.1 WBT (P)`, `1 PORT` and `Fore peak (201)`."""

import re
from collections.abc import Iterable, Mapping

from loadcalc.files.cells import plain_words

_SAME = {"port": "p", "ps": "p", "starboard": "s", "stbd": "s", "stb": "s", "sb": "s"}
_SAME |= {"centre": "c", "center": "c", "no": "", "tank": "", "tk": "", "hold": "h"}
_CODE = re.compile(r"\((\w*\d[\w.-]*)\)\s*$")
_NO_NAME = re.compile(r"(sheet|tabelle|table|feuil|hoja|лист|シート)? ?\d?|", re.IGNORECASE)


def _spellings(name: str) -> set[str]:
    """Its words run together, and its words in any order. Numbers keep theirs."""
    found = re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", plain_words(name))
    words = [same for word in found if (same := _SAME.get(word, word))]
    numbers = [word for word in words if word[0].isdigit()]
    joined = "".join(f" {word} " if word in numbers else word for word in words)
    return {joined, " ".join((*sorted(set(words) - set(numbers)), *numbers))} - {""}


def is_a_name(title: str) -> bool:
    return not _NO_NAME.fullmatch(title.strip())


class SpaceIndex:
    """The ship's tanks and holds by id and by name. `told` maps a file's names to ids."""

    def __init__(self, spaces: Iterable[tuple[str, str]], told: Mapping[str, str]) -> None:
        self._told = {plain_words(name): id_ for name, id_ in told.items()}
        self._exact: dict[str, str] = {}
        self._loose: dict[str, set[str]] = {}
        for id_, name in spaces:
            self.add(id_, name)

    def add(self, id_: str, name: str) -> None:
        self._exact[plain_words(id_)] = id_
        for text in _spellings(id_) | _spellings(name):
            self._loose.setdefault(text, set()).add(id_)

    def find(self, name: str) -> str | None:
        """None if no tank has that name, or more than one."""
        if told := self._told.get(plain_words(name)):
            return self._exact.get(plain_words(told), told)
        code = _CODE.search(name)
        for text in (name, code[1] if code else ""):
            if exact := self._exact.get(plain_words(text)):
                return exact
        ids = {id_ for text in _spellings(name) for id_ in self._loose.get(text, ())}
        return next(iter(ids)) if len(ids) == 1 else None

    def enter(self, name: str) -> str:
        """The id of a new tank: a code in brackets, or else its whole name."""
        code = _CODE.search(name)
        self.add(id_ := code[1] if code else " ".join(name.split())[:200], name)
        return id_
