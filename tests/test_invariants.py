"""The same ship, written down another way, gives the same result."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadcalc import evaluate
from loadcalc.files.condition import condition_text, parse_condition
from tests.builders import barge, condition, csv_text, stl_text
from tests.meshes import lopsided_hull, subdivided


def same(value):
    return value


def written(folder, x=same, y=same, mesh=None, **changes):
    """The lopsided ship with every position passed through `x` and `y`."""
    hull = lopsided_hull() if mesh is None else mesh
    limits = [
        (state, x(at), -2e5, 3e5, -1e4, 1.2e4) for state in ("sea", "harbour") for at in (0, 80)
    ]
    files = {
        "hull.stl": stl_text(np.stack([x(hull[..., 0]), y(hull[..., 1]), hull[..., 2]], axis=2)),
        "lightship.csv": csv_text("x_aft_m,x_fwd_m,mass_t", [(x(0), x(72), 1640)]),
        "limits.csv": csv_text("state,x_m,bm_min_knm,bm_max_knm,sf_min_kn,sf_max_kn", limits),
        "frames.csv": csv_text("frame,x_m", [(0, x(0)), (100, x(80))]),
    }
    tank = {"id": "WB", "kind": "ballast", "density": 1.025, "cut_to_hull": True}
    ship = barge(
        folder,
        files,
        particulars={"frames": "frames.csv"},
        hull={"deck_edge": [[x(20), y(8.1), 10], [x(20), y(-7.7), 10]]},
        windage={"profile": [[x(0), 0], [x(80), 0], [x(80), 10], [x(0), 16]]},
        lightship={"lcg": x(36), "tcg": y(0.05)},
        strength={"read_out": [x(20), "#50"]},
        opening=[{"name": "Vent", "x": x(10), "y": y(side), "z": 11} for side in (6, -5)],
        tank=[{**tank, "box": [x(50), x(70), y(0), y(9), 0, 3]}],
        hold=None,
        **changes,
    )

    def load(mass, lcg, tcg, percent):
        place = {"lcg": x(lcg), "tcg": y(tcg), "vcg": 4.5, "x_aft": x(10), "x_fwd": "#75"}
        weight = [{"name": "Cargo", "mass": mass, **place}]
        return ship, condition(ship, weight=weight, tanks={"WB": {"percent": percent}})

    return load


def figures(result, y_sign=1):
    floating, stability = result.floating, result.stability
    return [
        *(floating.draft_aft_m, floating.draft_fwd_m, y_sign * floating.heel_deg, stability.gm_m),
        *(stability.flooding_angle_deg, stability.deck_angle_deg),
        *(point.gz_m for point in stability.gz[:61:10]),
        *(point.bm_knm / 1e4 for point in result.strength.points),
        *(check.value or 0 for check in result.checks if check.id != "is.angle_gz_max"),
    ]


@pytest.fixture(scope="module")
def ships(tmp_path_factory):
    folder = tmp_path_factory.mktemp
    booklet = {"x_origin": "midship", "x_positive": "aft", "y_positive": "starboard"}
    return {
        "plain": written(folder("s")),
        "midship": written(folder("s"), lambda x: x - 40, axes={"x_origin": "midship"}),
        "booklet": written(folder("s"), lambda x: 40 - x, lambda y: -y, axes=booklet),
        "mirrored": written(folder("s"), y=lambda y: -y),
        "subdivided": written(folder("s"), mesh=subdivided(lopsided_hull())),
    }


loads = st.tuples(st.floats(1500, 3000), st.floats(31, 39), st.floats(0.3, 0.5), st.floats(0, 100))


@pytest.mark.parametrize("way", ["midship", "booklet", "mirrored", "subdivided"])
@settings(max_examples=8)
@given(loads)
def test_results_survive(ships, way, load):
    plain, other = (evaluate(*ships[name](*load)) for name in ("plain", way))
    assert figures(other, -1 if way == "mirrored" else 1) == pytest.approx(figures(plain), abs=1e-4)
    assert other.verdict == plain.verdict


@settings(max_examples=8)
@given(loads)
def test_a_saved_condition_comes_back_in_the_booklet_s_axes(ships, load):
    ship, state = ships["booklet"](*load)
    text = condition_text(state, ship)
    assert "x_aft = 30" in text
    again = parse_condition(text.encode(), ship)
    assert figures(evaluate(ship, again)) == pytest.approx(figures(evaluate(ship, state)))


def test_evaluate_is_pure(ships):
    first = evaluate(*ships["plain"](2000, 35, 0.2, 40))
    evaluate(*ships["plain"](2900, 38, -0.2, 90))
    assert evaluate(*ships["plain"](2000, 35, 0.2, 40)) == first
