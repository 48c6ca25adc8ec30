"""Cutting a section's long lists, always with a line that says how much was cut."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from loadcalc.report.blocks import Block, Grid, Paragraph, Section, Tone

_LONGEST_LINE = 320  # characters
_GRAVITY: dict[Tone, int] = {"fail": 0, "warning": 1, "pass": 2, "plain": 2}
_NOUNS = ("failure", "warning", "line")
_ALWAYS_KEPT = 2  # The headline, and the line that explains it.
_FEWEST_ROWS = 6


def shortened(section: Section, most: int) -> Section:
    """With at most `most` paragraphs and about as many rows to a table. The gravest are kept."""
    lines = [block for block in section.blocks if isinstance(block, Paragraph)]
    kept, more = _gravest([line.tone for line in lines], most, _ALWAYS_KEPT)
    blocks: list[Block] = []
    number = 0
    for block in section.blocks:
        if isinstance(block, Paragraph):
            blocks += [_clipped(block)] if number in kept else []
            number += 1
            blocks += more if number == len(lines) else []
        elif isinstance(block, Grid):
            blocks += _shorter_grid(block, max(most, _FEWEST_ROWS))
        else:
            blocks.append(block)
    return replace(section, blocks=tuple(blocks))


def _clipped(line: Paragraph) -> Paragraph:
    if len(line.text) <= _LONGEST_LINE:
        return line
    return replace(line, text=f"{line.text[:_LONGEST_LINE]}… (The appendix has the rest.)")


def _shorter_grid(grid: Grid, most: int) -> list[Block]:
    """A table with sums stays whole, so that it adds up."""
    if any(row.strong for row in grid.rows) and len(grid.rows) <= 2 * _FEWEST_ROWS + 2:
        return [grid]
    plain = [index for index, row in enumerate(grid.rows) if not row.strong]
    kept, more = _gravest([grid.rows[index].tone for index in plain], most, 0)
    cut = {index for number, index in enumerate(plain) if number not in kept}
    rows = tuple(row for index, row in enumerate(grid.rows) if index not in cut)
    return [replace(grid, rows=rows), *more]


def _gravest(tones: Sequence[Tone], most: int, first: int) -> tuple[set[int], list[Paragraph]]:
    order = sorted(range(len(tones)), key=lambda n: -1 if n < first else _GRAVITY[tones[n]])
    if len(order) <= most + 1:
        return set(order), []
    counts = sorted(Counter(_GRAVITY[tones[n]] for n in order[most:]).items())
    words = " and ".join(f"{n} more {_NOUNS[gravity]}{'s' * (n != 1)}" for gravity, n in counts)
    line = Paragraph(f"No room on this page for {words}. See the appendix.", tones[order[most]])
    return set(order[:most]), [line]
