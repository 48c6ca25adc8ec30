"""Laying a deck over a hull that was modelled as an open shell."""

import numpy as np

from loadcalc.model.constants import Floats, Indices


def rim_edges(faces: Indices) -> Indices:
    """The edges of holes, whichever way the faces beside them look."""
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    count = int(faces.max(initial=0)) + 1
    keys, uses = np.unique(
        np.minimum(start, end) * count + np.maximum(start, end), return_counts=True
    )
    return np.column_stack(np.divmod(keys[uses % 2 == 1], count))


def decks(vertices: Floats, rim: Indices) -> Floats:
    """Triangles over each loop of the rim. They follow the sheer, and have no camber."""
    faces = [face for loop in _loops(rim) for face in _across(loop, vertices[loop, 0])]
    return np.asarray(vertices[np.array(faces, dtype=np.intp).reshape(-1, 3)])


def _loops(rim: Indices) -> list[list[int]]:
    """An even number of rim edges meets at each corner, so every walk comes back to its start."""
    neighbours: dict[int, set[int]] = {}
    for one, other in rim.tolist():
        neighbours.setdefault(one, set()).add(other)
        neighbours.setdefault(other, set()).add(one)
    loops = []
    for corner in neighbours:
        path, places = [corner], {corner: 0}
        while neighbours[path[-1]]:
            following = neighbours[path[-1]].pop()
            neighbours[following].remove(path[-1])
            if following in places:
                loops.append(path[places[following] :])
                for passed in loops[-1][1:]:
                    del places[passed], path[-1]
            else:
                places[following] = len(path)
                path.append(following)
    return loops


def _across(loop: list[int], x: Floats) -> list[tuple[int, int, int]]:
    """From aft to forward, joining each corner to the one abreast of it on the other side."""
    first = int(x.argmin())
    loop, along = [*loop[first:], *loop[:first]], np.roll(x, -first).tolist()
    faces, one, other = [], 0, len(loop) - 1
    while other - one > 1:
        if along[one + 1] + along[one] <= along[other - 1] + along[other]:
            faces.append((loop[one], loop[one + 1], loop[other]))
            one += 1
        else:
            faces.append((loop[one], loop[other - 1], loop[other]))
            other -= 1
    return faces
