import numpy as np
import pytest

from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import UPRIGHT, Solid, plane_axes
from tests.meshes import subdivided

FIGURES = ("volume", "moment", "area", "area_u", "area_v", "area_uu", "area_vv", "area_uv")


@pytest.mark.parametrize("splits", [0, 1, 3])
def test_a_mesh_in_blocks_is_cut_as_the_plain_box_is(monkeypatch, splits):
    triangles = box_triangles((0, 80, -8, 8, 0, 10))
    draw = np.random.default_rng(1).uniform
    # The upright planes miss her, or pass through her corners and edges.
    axes = np.vstack([UPRIGHT.repeat(5, 0), plane_axes(draw(-3, 3, 40), draw(-0.2, 0.2, 40))])
    levels = np.concatenate([[-1, 0, 5, 10, 11], draw(-10, 14, 40)])
    plain = Solid.from_triangles(triangles).cut(axes, levels)
    for _ in range(splits):
        triangles = subdivided(triangles)
    monkeypatch.setattr("loadcalc.geometry.solid._LARGE", 1)
    cut = Solid.from_triangles(triangles).cut(axes, levels)
    assert cut.volume[:5] == pytest.approx([0, 0, 6400, 12800, 12800])
    for name in FIGURES:
        assert getattr(cut, name) == pytest.approx(getattr(plain, name), rel=1e-10, abs=1e-6)
