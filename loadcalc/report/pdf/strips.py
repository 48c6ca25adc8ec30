"""A page is a stack of strips, each as wide as the text."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportlab.lib.pagesizes import A4

from loadcalc.report import palette

PAGE_WIDTH: float = A4[0]
PAGE_HEIGHT: float = A4[1]
# The wider margin leaves room for a binder's holes.
LEFT, RIGHT = 56.0, 38.0
WIDTH = PAGE_WIDTH - LEFT - RIGHT


@dataclass(frozen=True)
class Strip:
    """`draw` gets a canvas whose origin is the strip's lower left corner; without it, a gap.

    `sticks` keeps it on one page with the next. `heading` is repeated if it starts a page.
    `continues` is the title of the section that has begun before it.
    """

    height: float
    draw: Callable[[Any], None] | None = None
    sticks: bool = False
    heading: tuple["Strip", ...] = ()
    continues: str = ""


def kept_together(strips: Iterable[Strip], with_next: bool = False) -> list[Strip]:
    found = list(strips)
    return [
        replace(strip, sticks=True) if with_next or number < len(found) else strip
        for number, strip in enumerate(found, 1)
    ]


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def paginate(strips: Iterable[Strip], room: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = [[]]
    used = 0.0
    for group in _groups(strips, room / 2):
        if used and used + height_of(group) > room:
            if not any(strip.draw for strip in group):
                continue
            first = group[0]
            pages.append([replace(strip, continues=first.continues) for strip in first.heading])
            used = height_of(pages[-1])
        pages[-1] += group
        used += height_of(group)
    return pages


def _groups(strips: Iterable[Strip], tallest: float) -> Iterable[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        group.append(strip)
        if not strip.sticks or height_of(group) > tallest:
            yield group
            group = []
    if group:
        yield group


def stack(canvas: Any, strips: Sequence[Strip], top: float, left: float = LEFT) -> None:
    for strip in strips:
        top -= strip.height
        if strip.draw:
            canvas.saveState()
            canvas.translate(left, top)
            strip.draw(canvas)
            canvas.restoreState()


def side_by_side(columns: Sequence[tuple[float, Sequence[Strip]]]) -> Strip:
    """Stacks of strips as one, each at its own distance from the left."""
    height = max(height_of(strips) for _, strips in columns)

    def draw(canvas: Any) -> None:
        for left, strips in columns:
            stack(canvas, strips, height, left)

    return Strip(height, draw)


def band(canvas: Any, colour: str, height: float, width: float = WIDTH, x: float = 0.0) -> None:
    canvas.setFillColor(colour)
    canvas.rect(x, 0, width, height, stroke=0, fill=1)


def rule(
    canvas: Any,
    y: float,
    colour: str = palette.RULE,
    weight: float = 0.3,
    span: tuple[float, float] = (0.0, WIDTH),
) -> None:
    canvas.setStrokeColor(colour)
    canvas.setLineWidth(weight)
    canvas.line(span[0], y, span[1], y)
