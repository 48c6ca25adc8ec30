"""A section divided into panels, stiffeners and the rule's elements (CSR-B Ch 5 App 1 2.1.3)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import numpy as np

from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.section.members import Strake
from loadcalc.section.plating import JOINED, Edge, Line, Run

MOST_STIFFENERS = 5000
_CORNER = 20e-3  # m of plating for each mm of its thickness


@frozen
class Strip:
    """Flat plating of one strake between two points."""

    strake: Strake
    start: complex
    end: complex

    @property
    def breadth(self) -> float:
        return abs(self.end - self.start)


@frozen(eq=False)
class Stiffener:
    """`normal` is the direction of its web, and `plating` what it received of its panels."""

    strake: Strake
    foot: complex
    normal: complex
    plating: list[Strip] = field(default_factory=list)


@frozen
class Panel:
    """Flat plating between neighbouring supports, or from one to a free edge."""

    strips: tuple[Strip, ...]
    breadth: float
    frame_spacing: float
    free: bool

    @property
    def wide(self) -> bool:
        return self.breadth > self.frame_spacing + 1e-6


@frozen
class Plating:
    """Plating that belongs to no stiffener. A hard corner has no panel."""

    kind: Literal["corner", "plate", "free"]
    strip: Strip
    panel: Panel | None = None


@dataclass
class Layout:
    """The stiffeners of an arc receive no plating, and are part of its hard corner."""

    panels: list[Panel] = field(default_factory=list)
    stiffeners: list[Stiffener] = field(default_factory=list)
    plating: list[Plating] = field(default_factory=list)


def layout_of(lines: Sequence[Line], runs: Sequence[Run]) -> Layout:
    places = {line: _places(line) for line in lines}
    if sum(map(len, places.values())) > MOST_STIFFENERS:
        raise InputError(f"has more than the limit of {MOST_STIFFENERS} stiffeners; check spacing")
    layout = Layout()
    for run in runs:
        stiffeners = _stiffeners(run, places)
        layout.stiffeners += [stiffener for _, stiffener in stiffeners]
        if (first := run.edges[0]).line.is_arc:
            layout.plating += [Plating("corner", strip) for strip in _chords(first)]
        else:
            _divide(run, stiffeners, layout)
    return layout


def _places(line: Line) -> list[float]:
    given = line.strake.given
    if given.spacing is None:
        places = list(given.at or ())
    else:
        first = given.spacing if given.first is None else given.first
        places = np.arange(first, line.length - JOINED, given.spacing).tolist()
    if max([*places, given.first or 0.0]) > line.length + JOINED:
        raise line.error(f"is {line.length:.2f} m long, and a stiffener lies beyond it; correct it")
    return places


def _stiffeners(run: Run, places: dict[Line, list[float]]) -> list[tuple[float, Stiffener]]:
    """By their distance along the run. None stands on a junction, and no two at one place."""
    found, passed = [], 0.0
    for edge in run.edges:
        low, high = sorted((edge.start, edge.end))
        for place in places[edge.line]:
            if low - JOINED <= place <= high + JOINED:
                along = passed + abs(min(max(place, low), high) - edge.start)
                found.append((along, _stiffener(edge.line, place)))
        passed += edge.length
    kept: list[tuple[float, Stiffener]] = []
    for along, stiffener in sorted(found, key=lambda entry: entry[0]):
        at_start, at_end = along <= JOINED, along >= passed - JOINED
        on_junction = (at_start and not run.free[0]) or (at_end and not run.free[1])
        if not on_junction and not (kept and along - kept[-1][0] <= JOINED):
            kept.append((along, stiffener))
    return kept


def _stiffener(line: Line, place: float) -> Stiffener:
    foot, direction = line.at(place)
    side = line.side if abs(foot.real) <= JOINED else math.copysign(1, foot.real)
    towards = line.strake.given.towards
    wanted = {"up": 1j, "down": -1j, "outboard": side, "inboard": -side}[towards or "up"]
    agreement = (1j * direction / wanted).real
    if abs(agreement) < 0.02:
        raise line.error(f"towards = {towards} runs along the plate; name one of its faces")
    return Stiffener(line.strake, foot, 1j * direction * math.copysign(1, agreement))


def _chords(edge: Edge) -> Iterator[Strip]:
    line, (low, high) = edge.line, sorted((edge.start, edge.end))
    corners = np.linspace(0, line.length, len(line.points)).tolist()
    for start, end in pairwise([low, *(at for at in corners if low < at < high), high]):
        if end - start > 1e-9:
            yield Strip(line.strake, line.at(start)[0], line.at(end)[0])


def _strips(run: Run, start: float, end: float) -> Iterator[Strip]:
    passed = 0.0
    for edge in run.edges:
        if passed >= end:
            return
        low, high = max(start - passed, 0.0), min(end - passed, edge.length)
        if high - low > 1e-7:
            origin, direction = edge.origin, edge.direction
            yield Strip(edge.line.strake, origin + low * direction, origin + high * direction)
        passed += edge.length


def _divide(run: Run, stiffeners: Sequence[tuple[float, Stiffener]], layout: Layout) -> None:
    supports = [(0.0, None), *stiffeners, (sum(edge.length for edge in run.edges), None)]
    panels, last = [], len(stiffeners)
    for index, ((start, _), (end, _)) in enumerate(pairwise(supports)):
        strips = tuple(_strips(run, start, end))
        spacing = max((strip.strake.frame_spacing for strip in strips), default=1.0)
        free = (index == 0 and run.free[0]) or (index == last and run.free[1])
        panels.append(Panel(strips, end - start, spacing, free))
    for index, panel in enumerate(panels):
        if not panel.strips:
            continue
        layout.panels.append(panel)
        (start, before), (end, after) = supports[index : index + 2]
        low, high = start, end
        if before or not run.free[0]:
            low += _share(panel, panel.strips[0], panels[index - 1] if before else None)
        if after or not run.free[1]:
            high -= _share(panel, panel.strips[-1], panels[index + 1] if after else None)
        for support, taken in (
            (before, _strips(run, start, low)),
            (after, _strips(run, high, end)),
        ):
            if support:
                support.plating.extend(taken)
            else:
                layout.plating += [Plating("corner", strip) for strip in taken]
        layout.plating += [
            Plating("free" if panel.free else "plate", strip, panel)
            for strip in _strips(run, low, high)
        ]


def _share(panel: Panel, beside: Strip, other: Panel | None) -> float:
    """What a support takes of a panel. `other` is the panel beyond it, if it is a stiffener."""
    corner = _CORNER * beside.strake.plate.thickness
    if panel.free:
        return min(corner, panel.breadth)
    if not panel.wide:
        return panel.breadth / 2
    narrow = other is not None and not other.wide and other.strips
    return min(other.breadth / 2 if other and narrow else corner, panel.breadth / 2)
