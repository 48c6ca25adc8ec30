"""The GZ curve beside navaltoolbox, and how the work grows with the ship."""

import tempfile
import tracemalloc
from pathlib import Path

import numpy as np

from loadcalc import evaluate, load_ship, righting_levers
from loadcalc.files.library import find_ship
from loadcalc.files.meshes import read_triangles
from loadcalc.geometry.solid import UPRIGHT, Solid
from tests.benchmarks.measuring import Measurement, lightened, median_ms
from tests.builders import barge, cargo_to, condition, stl_text
from tests.meshes import subdivided

HEELS = np.arange(0.0, 61.0, 5.0)


def bare_ship(folder, triangles):
    """The hull alone, with a displacement and centre of gravity that suit her."""
    solid = Solid.from_triangles(triangles)
    length, breadth, depth = (solid.high - solid.low).tolist()
    cut = solid.cut(UPRIGHT, solid.low[2:] + 0.55 * depth)
    km = cut.centre[0, 2] + cut.transverse_inertia[0] / cut.volume[0]
    light = {
        "mass": 0.8 * 1.025 * cut.volume[0],
        "lcg": cut.centre[0, 0],
        "vcg": km - 0.1 * breadth,
    }
    return barge(
        folder,
        {"hull.stl": stl_text(triangles)},
        not_required=["weather", "strength"],
        particulars={
            "lpp": length,
            "breadth": breadth,
            "depth": depth,
            "summer_draft": 0.7 * depth,
        },
        hull={"deck_edge": None},
        lightship={**{key: float(value) for key, value in light.items()}, "distribution": None},
        **dict.fromkeys(("tank", "hold", "opening", "windage", "strength")),
    )


def conditions(ship, count):
    """No two alike, so that nothing can be kept from one for the next."""
    light, draw = ship.data.lightship, np.random.default_rng(1).uniform
    weights = (
        {"mass": light.mass * draw(0.05, 0.3), "lcg": light.lcg + ship.lpp * draw(-0.05, 0.05)}
        for _ in range(count)
    )
    return [condition(ship, weight=[{"name": "Load", "vcg": light.vcg, **w}]) for w in weights]


def against_the_peer(ship):
    states = conditions(ship, 21)
    ours = median_ms(lambda run: righting_levers(ship, states[run], HEELS))
    whole = median_ms(lambda run: evaluate(ship, states[run]))
    yield Measurement(f"righting_levers, 13 angles, {len(ship.hull.solid.faces)} faces", ours, "ms")
    try:
        import navaltoolbox
    except ImportError:
        yield Measurement("a whole evaluate (no peer: pip install '.[peer]')", whole, "ms")
        return
    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(ship.folder / "hull.stl")))
    peer, curves = navaltoolbox.StabilityCalculator(vessel, 1025.0), {}
    totals = [evaluate(ship, state).totals for state in states]

    def peer_curve(run):
        at = totals[run]
        centre = (at.lcg_m, at.tcg_m, at.vcg_m)
        curves[run] = peer.gz_curve(1000 * at.displacement_t, centre, HEELS.tolist()).values()

    theirs = median_ms(peer_curve)
    gaps = [np.abs(righting_levers(ship, states[n], HEELS) - gz).max() for n, gz in curves.items()]
    yield Measurement("the same curve by navaltoolbox", theirs, "ms")
    yield Measurement("times as fast as navaltoolbox", theirs / ours, "×", at_least=20)
    yield Measurement("largest difference from it, of 21 curves", 1000 * max(gaps), "mm", at_most=2)
    yield Measurement("a whole evaluate of that hull", whole, "ms", at_most=round(theirs, 1))


def cost(ship, state):
    states = [lightened(state, 1 - run / 1e4) for run in range(8)]
    time = median_ms(lambda run: evaluate(ship, states[run]), 7)
    tracemalloc.start()
    evaluate(ship, states[7])
    memory = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([time, memory])


def with_tanks(folder, count):
    ends = np.linspace(0, 80, count + 1).tolist()
    tanks = [
        {"id": f"T{n}", "kind": "ballast", "density": 1.025, "box": [*ends[n : n + 2], -4, 4, 0, 2]}
        for n in range(count)
    ]
    ship = barge(folder, tank=tanks)
    fills = {tank["id"]: {"percent": 10 + n % 80} for n, tank in enumerate(tanks)}
    return ship, condition(ship, tanks=fills, weight=[cargo_to(4)])


def with_weights(folder, count):
    ship, places = barge(folder), np.linspace(5, 75, count).tolist()
    each = {"name": "Box", "mass": 4000 / count, "vcg": 4}
    weights = [{**each, "lcg": x, "x_aft": x - 3, "x_fwd": x + 3} for x in places]
    return ship, condition(ship, weight=weights)


def with_faces(folder, triangles):
    ship = bare_ship(folder, triangles)
    return ship, conditions(ship, 1)[0]


def tenfold(triangles):
    """The same surface: each face as four, and three of those as three each."""
    return in_thirds(subdivided(triangles), 3 * len(triangles))


def in_thirds(triangles, count):
    split, kept = np.split(triangles, [count])
    a, b, c = split.transpose(1, 0, 2)
    middle = split.mean(axis=1)
    thirds = (np.stack([p, q, middle], axis=1) for p, q in ((a, b), (b, c), (c, a)))
    return np.concatenate([kept, *thirds])


def refined(triangles, faces=116_000):
    """The same surface, with at least so many faces."""
    while 3 * len(triangles) < faces:
        triangles = subdivided(triangles)
    return in_thirds(triangles, max(faces - len(triangles) + 1, 0) // 2)


def curved(triangles):
    """Refined, and then bent by up to 2 cm, so that hardly two faces lie in one plane."""
    x, y, z = refined(triangles).transpose(2, 0, 1)
    half_breadth = np.abs(y).max()
    across = 0.02 * y / half_breadth * np.sin(x / 5) * np.cos(z / 3)
    return np.stack([x, y + across, z + 0.02 * np.cos(x / 6) * np.sin(y / 4) ** 2], axis=2)


def measure(options):
    if options.mesh is None:
        triangles = load_ship(find_ship("bulker")).hull.solid.triangles
    elif options.mesh.is_dir():
        triangles = load_ship(options.mesh).hull.solid.triangles
    else:
        triangles = read_triangles(options.mesh.read_bytes(), options.mesh.name)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        yield from against_the_peer(bare_ship(folder, triangles))
        large = bare_ship(folder, curved(triangles))
        states = conditions(large, 11)
        whole = median_ms(lambda run: evaluate(large, states[run]), 11)
        yield Measurement(
            f"a whole evaluate, {len(large.hull.solid.faces)} faces", whole, "ms", 100
        )
        sizes = {
            "faces": (with_faces, triangles, tenfold(triangles)),
            "tanks": (with_tanks, 40, 400),
            "weights": (with_weights, 500, 5000),
        }
        for what, (build, few, many) in sizes.items():
            time, memory = cost(*build(folder, many)) / cost(*build(folder, few))
            yield Measurement(f"ten times the {what}: time of evaluate", time, "×", at_most=10)
            yield Measurement(f"ten times the {what}: its memory", memory, "×", at_most=10)
