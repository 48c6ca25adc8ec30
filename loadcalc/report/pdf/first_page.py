"""The summary on one page: in smaller type if need be, and then with its long lists cut."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from loadcalc.report import palette
from loadcalc.report.blocks import Section
from loadcalc.report.pdf.flow import section_strips
from loadcalc.report.pdf.lettering import Style
from loadcalc.report.pdf.setting import CLOSE, Setting
from loadcalc.report.pdf.strips import WIDTH, Strip, height_of, side_by_side, stack
from loadcalc.report.shortening import shortened

_TITLE = Style(12, True, palette.NAVY, spacing=1.2)
_GUTTER, _LEFT_SHARE = 12.0, 0.55
_LOW_PLOT = 44.0
# The scale of the type, the height of the plots and the most lines of a list, in the order in
# which they are tried.
_FITS: tuple[tuple[float, float, int | None], ...] = (
    *((scale, plot, None) for scale in (1.08, 1.0) for plot in (96.0, 76.0, 58.0)),
    *((scale, _LOW_PLOT, None) for scale in (1.0, 0.97, 0.93, 0.88)),
    *((0.93, _LOW_PLOT, most) for most in (20, 16, 13, 11, 9, 7, 5, 4, 3)),
    *((scale, _LOW_PLOT, most) for most in (None, 3) for scale in (0.82, 0.75)),
)


def first_page(title: str, sections: Sequence[Section], room: float) -> tuple[Strip, list[Section]]:
    """The page, and the sections that were cut on it. The last section stands at its foot."""
    for scale, plot, most in _FITS:
        shown = [shortened(section, most) if most else section for section in sections]
        width, setting = WIDTH / scale, replace(CLOSE, small_plot=plot)
        heading = Strip(_TITLE.leading + 1, _title(title, width))
        body = [heading, *_rows(shown[:-1], width, setting)]
        foot = list(section_strips(shown[-1], width, setting=setting))
        if (needed := height_of((*body, *foot))) * scale <= room:
            break
    scale = min(scale, room / needed)
    strips = [*body, Strip(room / scale - needed), *foot]

    def draw(canvas: Any) -> None:
        canvas.scale(scale, scale)
        stack(canvas, strips, room / scale, left=0.0)

    cut = [
        whole for whole, part in zip(sections, shown, strict=True) if part.blocks != whole.blocks
    ]
    return Strip(room, draw), cut


def _title(title: str, width: float) -> Any:
    style = _TITLE.fitted(title, width, smallest=9.0)
    return lambda canvas: style.draw(canvas, 0, 5.5, style.clipped(title, width))


def _rows(sections: Sequence[Section], width: float, setting: Setting) -> Iterator[Strip]:
    left = _LEFT_SHARE * width
    for index, section in enumerate(sections):
        following = sections[index + 1 : index + 2]
        if following and following[0].beside:
            first = list(section_strips(section, left - _GUTTER, setting=setting))
            second = list(section_strips(following[0], width - left, setting=setting))
            yield side_by_side([(0.0, first), (left, second)])
        elif not section.beside:
            yield from section_strips(section, width, leads=index == 0, setting=setting)
