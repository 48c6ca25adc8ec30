"""A section's blocks as strips of a given width."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from loadcalc.report.blocks import (
    Block,
    Chart,
    Drawing,
    Facts,
    Grid,
    Paragraph,
    Section,
    Signatures,
)
from loadcalc.report.pdf import words
from loadcalc.report.pdf.figures import chart_strips, drawing_strips
from loadcalc.report.pdf.setting import OPEN, Setting
from loadcalc.report.pdf.strips import WIDTH, Strip, kept_together, side_by_side
from loadcalc.report.pdf.tables import grid_strips

_CHARTS_IN_A_ROW = 3


def section_strips(
    section: Section, width: float = WIDTH, leads: bool = False, setting: Setting = OPEN
) -> Iterator[Strip]:
    """The first block of an untitled section that `leads` the report is its headline."""
    if section.title and section.blocks:
        yield from words.heading_strips(section.title, width, setting)
    headline = section.blocks[0] if leads and section.blocks and not section.title else None
    for small, run in groupby(section.blocks, lambda b: isinstance(b, Chart) and b.small):
        if small:
            charts = [chart for chart in run if isinstance(chart, Chart)]
            yield from _small_charts(charts, width, setting)
            continue
        blocks = list(run)
        for block, following in zip(blocks, (*blocks[1:], None), strict=True):
            in_text = isinstance(block, Paragraph) and isinstance(following, Paragraph | None)
            gap = Strip(1.5 if setting.close else 2 if in_text else 7)
            strips = list(_strips(block, width, setting, block is headline))
            if _leads_to(block, following, first=block is section.blocks[0]):
                yield from kept_together((*strips, gap), with_next=True)
            elif isinstance(block, Paragraph | Facts):
                yield from (*kept_together(strips), gap)
            else:
                yield from (*strips, gap)


def _leads_to(block: Block, following: Block | None, first: bool) -> bool:
    """A section's opening line needs what it introduces, and a curve its one row of figures."""
    if isinstance(block, Chart):
        return isinstance(following, Grid) and len(following.rows) == 1 and not following.caption
    introduces = following is not None if first else isinstance(following, Signatures)
    return isinstance(block, Paragraph) and introduces


def _small_charts(charts: Sequence[Chart], width: float, setting: Setting) -> Iterator[Strip]:
    each = width / min(max(len(charts), 2), _CHARTS_IN_A_ROW)
    for start in range(0, len(charts), _CHARTS_IN_A_ROW):
        row = charts[start : start + _CHARTS_IN_A_ROW]
        drawn = (list(chart_strips(chart, each, setting)) for chart in row)
        yield side_by_side([(n * each, strips) for n, strips in enumerate(drawn)])
        yield Strip(0 if setting.close else 3)


def _strips(block: Block, width: float, setting: Setting, headline: bool) -> Iterator[Strip]:
    if isinstance(block, Paragraph):
        return words.paragraph_strips(block, width, setting, headline)
    if isinstance(block, Facts):
        return words.facts_strips(block, width, setting)
    if isinstance(block, Grid):
        return grid_strips(block, width, setting)
    if isinstance(block, Chart):
        return chart_strips(block, width, setting)
    if isinstance(block, Drawing):
        return drawing_strips(block)
    return words.signature_strips(block, width, setting)
