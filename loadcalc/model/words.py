"""Figures and signs in words, the same on the screen and on paper."""

import unicodedata


def figure(value: float | None, decimals: int = 2) -> str:
    """`12 345.68`; a dash where there is no value, and never `-0.00`."""
    if value is None:
        return "-"
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace(",", " ")


def trim_words(trim: float) -> str:
    if abs(trim) < 0.005:
        return "even keel"
    return f"{abs(trim):.2f} m by the {'stern' if trim > 0 else 'head'}"


def heel_words(heel: float) -> str:
    if abs(heel) < 0.05:
        return "upright"
    return f"{abs(heel):.1f}° to {'starboard' if heel > 0 else 'port'}"


def printable(text: str) -> str:
    """`text` without the control characters with which a name could steer a terminal."""
    if text.isprintable():
        return text
    return "".join(
        " " if char != "\n" and unicodedata.category(char) in ("Cc", "Cs") else char
        for char in text
    )
