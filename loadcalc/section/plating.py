"""How a section's plates meet: runs of plating from one junction or free edge to the next."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.section.members import Strake

# A point is y + z·j, in m.
JOINED = 0.0101
MOST_JOINTS = 5000
_SHARP_BEND = math.radians(30.001)
_ARC_STEP = math.radians(4)


@frozen(eq=False)
class Line:
    """A plate on one side of the ship. An arc has more than two points."""

    strake: Strake
    points: tuple[complex, ...]
    side: float = 1.0

    @property
    def is_arc(self) -> bool:
        return len(self.points) > 2

    @property
    def length(self) -> float:
        return abs(self.points[1] - self.points[0]) * (len(self.points) - 1)

    def at(self, along: float) -> tuple[complex, complex]:
        """The point so far along it, and its direction there."""
        step = abs(self.points[1] - self.points[0])
        chord = min(max(int(along / step), 0), len(self.points) - 2)
        direction = (self.points[chord + 1] - self.points[chord]) / step
        return self.points[chord] + direction * (along - chord * step), direction

    def error(self, problem: str) -> InputError:
        return InputError(problem, place=f"plate {self.strake.id!r}")


@frozen(eq=False)
class Edge:
    """The part of a line between two neighbouring joints."""

    line: Line
    start: float
    end: float
    joints: tuple[int, int]

    @cached_property
    def length(self) -> float:
        return abs(self.end - self.start)

    def leaving(self, joint: int) -> "Edge":
        if joint == self.joints[0]:
            return self
        return Edge(self.line, self.end, self.start, (self.joints[1], self.joints[0]))

    @cached_property
    def origin(self) -> complex:
        return self.line.at(self.start)[0]

    @cached_property
    def direction(self) -> complex:
        return self.line.at(self.start)[1] * math.copysign(1, self.end - self.start)


@frozen
class Run:
    """Edges end to end. Each of its two ends is a junction, or else a free edge."""

    edges: tuple[Edge, ...]
    free: tuple[bool, bool]


def lines_of(strakes: Sequence[Strake], mirror: bool) -> list[Line]:
    ends = [(complex(*s.given.start), complex(*s.given.to)) for s in strakes]
    middle = sum((point for pair in ends for point in pair), 0j).imag / (2 * len(ends))
    half = math.copysign(1, sum(a.real + b.real for a, b in ends))
    lines = []
    for strake, (start, end) in zip(strakes, ends, strict=True):
        line = Line(strake, (start, end), half)
        if abs(end - start) <= 2 * JOINED:
            raise line.error("from and to are the same point; correct one of them")
        if strake.given.radius:
            line = Line(strake, _arc(line, strake.given.radius, middle * 1j), half)
        if mirror and min(start.real * half, end.real * half) < -JOINED:
            raise line.error("lies beyond the centreline; give one half, or set mirror = false")
        lines.append(line)
        if mirror and max(abs(point.real) for point in line.points) > JOINED / 2:
            lines.append(Line(strake, tuple(-point.conjugate() for point in line.points), -half))
    return lines


def _arc(chord: Line, radius: float, inside: complex) -> tuple[complex, ...]:
    """The shorter arc, which bulges away from `inside`."""
    (start, end), half = chord.points, chord.length / 2
    if radius < half - JOINED:
        raise chord.error(f"a radius of {radius:g} m cannot join its ends; correct it")
    middle, across = (start + end) / 2, 1j * (end - start) / chord.length
    offset = across * math.sqrt(max(radius**2 - half**2, 0.0))
    turn = 1 if ((inside - middle) / across).real > 0 else -1
    centre, angle = middle + turn * offset, 2 * math.asin(min(half / radius, 1.0))
    turns = np.linspace(0, turn * angle, max(math.ceil(angle / _ARC_STEP), 2) + 1)
    return tuple((centre + (start - centre) * np.exp(1j * turns)).tolist())


def runs_of(lines: Sequence[Line]) -> list[Run]:
    """Raises InputError for a plate that is loose, or that lies on another."""
    edges = _edges(lines)
    meeting: dict[int, list[Edge]] = defaultdict(list)
    for edge in edges:
        for joint in edge.joints:
            meeting[joint].append(edge)
    _require_one_piece(edges, meeting)
    seams = {joint for joint, found in meeting.items() if _is_seam(joint, found)}
    runs: list[Run] = []
    done: set[Edge] = set()
    # A ring of plating without any junction starts at one of its seams.
    for first in sorted(meeting, key=seams.__contains__):
        for edge in meeting[first]:
            joint, walked = first, []
            while edge not in done:
                done.add(edge)
                walked.append(edge.leaving(joint))
                if (joint := walked[-1].joints[1]) in seams:
                    edge = next(other for other in meeting[joint] if other is not edge)
            if walked:
                free = len(meeting[first]) == 1, len(meeting[joint]) == 1
                runs.append(Run(tuple(walked), free))
    return runs


def _is_seam(joint: int, edges: Sequence[Edge]) -> bool:
    if len(edges) != 2 or any(edge.line.is_arc for edge in edges):
        return False
    one, other = (edge.leaving(joint).direction for edge in edges)
    return bool(abs(np.angle(-one / other)) <= _SHARP_BEND)


def _joints(lines: Sequence[Line]) -> list[complex]:
    """The plates' ends, and the points where two straight plates cross."""
    straight = np.array([line.points for line in lines if not line.is_arc]).reshape(-1, 2)
    start, along = straight[:, :1], straight[:, 1:] - straight[:, :1]
    turn = (along.conjugate() * along.T).imag
    with np.errstate(divide="ignore", invalid="ignore"):
        share = ((start.T - start).conjugate() * along.T).imag / turn
    within = (share > 0) & (share < 1) & (np.abs(turn) > 1e-9)
    rows, columns = np.nonzero(np.triu(within & within.T))
    if len(rows) > MOST_JOINTS:
        raise InputError(f"its plates cross more than {MOST_JOINTS} times; check their ends")
    crossings = start[rows, 0] + along[rows, 0] * share[rows, columns]
    points = np.r_[[line.points[end] for line in lines for end in (0, -1)], crossings]
    kept = np.ones(len(points), dtype=bool)
    for index, point in enumerate(points):
        if kept[index]:
            kept[index + 1 :] &= np.abs(points[index + 1 :] - point) > JOINED
    return list(points[kept])


def _edges(lines: Sequence[Line]) -> list[Edge]:
    joints = np.array(_joints(lines))
    edges: dict[tuple[frozenset[int], float | None], Edge] = {}
    for edge in (edge for line in lines for edge in _cut_at(line, joints)):
        other = edges.setdefault((frozenset(edge.joints), edge.line.strake.given.radius), edge)
        if other is not edge:
            raise edge.line.error(
                f"lies on the plate {other.line.strake.id}, so its steel would count twice; "
                "correct their ends"
            )
    return list(edges.values())


def _cut_at(line: Line, joints: np.ndarray) -> Iterator[Edge]:
    points = np.array(line.points)[:, None]
    local = (joints - points[:-1]) / (points[1:] - points[:-1])
    shares, step = local.real.clip(0, 1), abs(line.points[1] - line.points[0])
    gaps = np.abs(local - shares) * step
    first, last = np.abs(joints - points[[0, -1]]).argmin(axis=1).tolist()
    inner = sorted(
        (float((chord := gaps[:, joint].argmin()) + shares[chord, joint]) * step, int(joint))
        for joint in np.flatnonzero(gaps.min(axis=0) <= JOINED)
        if joint not in (first, last)
    )
    for (start, one), (end, other) in pairwise([(0.0, first), *inner, (line.length, last)]):
        yield Edge(line, start, end, (one, other))


def _require_one_piece(edges: Sequence[Edge], meeting: dict[int, list[Edge]]) -> None:
    pieces: list[list[Edge]] = []
    seen: set[Edge] = set()
    for edge in edges:
        if edge not in seen:
            seen.add(edge)
            pieces.append(piece := [edge])
            for reached in piece:
                beside = [e for joint in reached.joints for e in meeting[joint] if e not in seen]
                seen.update(beside)
                piece += beside
    if len(pieces) > 1:
        loose = min(pieces, key=lambda piece: sum(edge.length for edge in piece))
        raise loose[0].line.error(
            "is loose: it does not meet the rest of the section; bring an end within 10 mm of "
            "another plate"
        )
