"""Which tank a name in a file means: `No.1 WBT (P)`, `1 PORT` and `Fore peak (201)`."""

import re
from collections.abc import Iterable, Mapping

from loadcalc.files.cells import plain_words

_SAME = {"port": "p", "ps": "p", "starboard": "s", "stbd": "s", "stb": "s", "sb": "s"}
_SAME |= {"centre": "c", "center": "c", "no": "", "tank": "", "tk": "", "hold": "h"}
_CODE = re.compile(r"\((\w*\d[\w.-]*)\)\s*$")
_NO_NAME = re.compile(r"(sheet|tabelle|table|feuil|hoja|лист|シート)? ?\d?|", re.IGNORECASE)


def spelling(name: str) -> str:
    words = re.findall(r"\d+(?:\.\d+)*|[^\W\d_]+", plain_words(name))
    return "".join(sorted(_SAME.get(word, word) + " " for word in words if _SAME.get(word, word)))


def is_a_name(title: str) -> bool:
    return not _NO_NAME.fullmatch(title.strip())


class Register:
    """The ship's tanks and holds by id and by name. `told` maps a file's names to ids."""

    def __init__(self, spaces: Iterable[tuple[str, str]], told: Mapping[str, str]) -> None:
        self._told = {plain_words(name): id_ for name, id_ in told.items()}
        self._exact: dict[str, str] = {}
        self._loose: dict[str, set[str]] = {}
        for id_, name in spaces:
            self.add(id_, name)

    def add(self, id_: str, name: str) -> None:
        self._exact[plain_words(id_)] = id_
        for text in filter(None, (spelling(id_), spelling(name))):
            self._loose.setdefault(text, set()).add(id_)

    def find(self, name: str) -> str | None:
        """None if no tank has that name, or more than one."""
        if told := self._told.get(plain_words(name)):
            return self._exact.get(plain_words(told), told)
        code = _CODE.search(name)
        for text in (name, code[1] if code else ""):
            if exact := self._exact.get(plain_words(text)):
                return exact
        ids = self._loose.get(spelling(name), set())
        return next(iter(ids)) if len(ids) == 1 else None

    def enter(self, name: str) -> str:
        """The id of a new tank: a code in brackets, or else its whole name."""
        code = _CODE.search(name)
        self.add(id_ := code[1] if code else " ".join(name.split())[:200], name)
        return id_
