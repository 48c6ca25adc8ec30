"""What each of a tab's keys means. It means the same on every tab that has it."""

from textual.binding import Binding

# By the name of the tab's action. The first key is the one that is shown.
TAB_KEYS = {
    "view": "space",
    "add": "a",
    "add_copy": "A",
    "details": "d",
    "remove": "x,delete",
    "fill": "f",
    "fill_several": "F",
    "empty": "e",
    "empty_several": "E",
    "import": "i",
    "work_out": "g",
    "sequence": "G",
    "preview": "p",
    "take": "y",
    "target": "t",
    "lock": "l",
    "ballast": "b",
    "heaviest": "h",
    "other_crane": "C",
    "earlier": "minus",
    "later": "plus",
    "search": "slash",
    "compare": "equals_sign",
    "more": "m",
    "write": "w",
}


def bind(action: str, title: str, word: str = "", show: bool = True) -> Binding:
    """`title` is its line in the help and the palette, and `word` its word in the key bar."""
    return Binding(TAB_KEYS[action], action, word or action, show, tooltip=title)
