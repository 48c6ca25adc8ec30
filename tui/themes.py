"""Day and night colours, and the plain mode for terminals with few glyphs."""

import functools

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

from loadcalc.report.palette import FILLS, OTHER_FILL, PARCELS

NIGHT = Theme(
    "night",
    primary="#5f9fd7",
    secondary="#5fb7b7",
    accent="#d7af5f",
    foreground="#d0d0d0",
    background="#101418",
    surface="#1a2027",
    panel="#28313b",
    success="#5fc77f",
    warning="#e7b83f",
    error="#ff6f6f",
)
DAY = Theme(
    "day",
    primary="#1458a0",
    secondary="#0b7070",
    accent="#8a5a14",
    foreground="#161616",
    background="#fbfbf8",
    surface="#eeeeea",
    panel="#d9dde2",
    success="#116a2c",
    warning="#8a5c00",
    error="#b80f0f",
    dark=False,
)
THEMES = {theme.name: theme for theme in (NIGHT, DAY)}

_SIGNS = {
    **dict(zip("Δφρλαθσ·×−–—≥≤°²³Σ∫√…′→←↑↓‹›▲▼", "Dprlats.x---><d23SSV~'><^v<>^v", strict=True)),
    **dict(zip("█▓▒░─━│┃▔▁▊▎═║■", "#%:.--||__  ==#", strict=True)),
}


@functools.cache
def palette(theme_name: str, colourless: bool) -> dict[str, Style]:
    """By tone, by a series' role, and by a weight's group. Words or glyphs always say it too."""
    theme = THEMES.get(theme_name, NIGHT)
    ink, paper = str(theme.foreground), str(theme.background)
    faint = Color.parse(ink).blend(Color.parse(paper), 0.35).hex
    colours = {
        "plain": ink,
        "pass": theme.success,
        "fail": theme.error,
        "warning": theme.warning,
        "faint": faint,
        "value": theme.primary,
        "points": ink,
        "second": theme.accent,
        "limit": theme.error,
        "area": theme.secondary,
        "water": theme.primary,
        "ballast": theme.secondary,
        "cargo": theme.accent,
        "outline": faint,
        **{
            kind: Color.parse(FILLS.get(kind, OTHER_FILL)).darken(0 if theme.dark else 0.3).hex
            for kind in ("gas", "fuel", "fresh", "other")
        },
        "lube": "#b4c45f" if theme.dark else "#66740f",
        **{name: Color.parse(c).blend(Color.parse(ink), 0.2).hex for name, c in PARCELS.items()},
    }
    if colourless:
        # As a grey, red would be the faintest of all.
        return {
            role: Style(color=faint if role == "faint" else ink, bold=role == "fail" or None)
            for role in colours
        }
    return {role: Style(color=colour) for role, colour in colours.items()}


class PlainGlyphs(LineFilter):
    """Puts ASCII in the place of every sign and box glyph. The letters of names stay."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment if segment.text.isascii() else segment._replace(text=plain(segment.text))
            for segment in segments
        ]


def plain(text: str) -> str:
    return "".join(_SIGNS.get(char) or ("+" if "←" <= char <= "⣿" else char) for char in text)
