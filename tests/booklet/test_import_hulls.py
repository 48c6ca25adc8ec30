import numpy as np
import pytest

from loadcalc.files.meshes import read_triangles, stl_bytes
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import UPRIGHT, Solid
from tests.builders import csv_text

BOX = box_triangles((0, 80, -8, 8, 0, 10))
HALF = box_triangles((0, 80, 0, 8, 0, 10))
FOOT = 0.3048


def hull(yard):
    return Solid.from_triangles(read_triangles((yard.folder / "hull.stl").read_bytes(), "hull.stl"))


@pytest.mark.parametrize(
    ("triangles", "flags", "said"),
    [
        (BOX * 1000, "--ship-axes", "mm;"),
        (HALF, "--ship-axes", "half hull"),
        (HALF[HALF[..., 1].any(axis=1)] * (1000, -1000, 1000), "--ship-axes", "half hull"),
        (np.concatenate([BOX[:3, ::-1], BOX[3:]]), "--ship-axes", "3 of 12 faces pointed inwards"),
        (BOX - (40, 0, 0), "--x-origin midship --x-positive aft", "from midships"),
        (BOX[..., [0, 2, 1]], "--ship-axes --up y", "16.00 m wide"),
    ],
    ids=range(6),
)
def test_meshes_are_recognised_and_mended(yard, triangles, flags, said):
    assert said in yard.bring("hull", stl_bytes(triangles), flags, "in.stl")
    assert hull(yard).volume == pytest.approx(12_800)
    assert hull(yard).centre == pytest.approx([40, 0, 5])


@pytest.mark.parametrize(
    ("triangles", "flags", "said"),
    [
        (BOX, "", "--x-origin"),
        (BOX[2:], "--ship-axes", "hole at x = 0.00"),
        (BOX - (40, 0, 0), "--ship-axes", "check the unit, --x-origin"),
        (BOX * 7, "--ship-axes", "in no unit"),
    ],
    ids=range(4),
)
def test_a_hull_that_is_open_or_does_not_fit_is_refused(yard, triangles, flags, said):
    assert said in yard.bring("hull", stl_bytes(triangles), flags, "in.stl", code=2)


def test_offsets_of_a_wigley_hull(yard):
    def half_breadth(station, z):
        return 8000 * (1 - (station / 10 - 1) ** 2) * (1 - (min(z, 6) / 6 - 1) ** 2)

    heights = [*np.arange(0, 6.1, 0.25), 10]
    rows = [(station, *(half_breadth(station, z) for z in heights)) for station in range(21)]
    header = ",".join(["Station", *(f"WL {z} m" for z in heights)])
    yard.bring("offsets", csv_text(header, rows), "--unit x=lpp/20,mm")
    cut = hull(yard).cut(UPRIGHT, np.array([6.0]))
    assert cut.volume[0] == pytest.approx(4 / 9 * 80 * 16 * 6, rel=0.004)
    assert cut.centre[0] == pytest.approx([40, 0, 5 / 8 * 6], abs=0.005)


def test_offsets_with_stations_across_and_a_cut_away_stern(yard):
    offsets = "Height (m),0,20,80\n0,-,8,8\n5,8,8,8\n10,8,8,8"
    yard.bring("offsets", offsets, "--unit m --ship-axes")
    assert hull(yard).volume == pytest.approx(12_800 - 20 * 5 / 2 * 16)


def ghs(outlines, side):
    sections = "".join(
        f"{x / FOOT},{len(outline)}\n" + "".join(f"{y / FOOT},{z / FOOT},0\n" for y, z in outline)
        for x, outline in outlines.items()
    )
    shape = f"*\nS0\n{len(outlines)}\n{sections}0,0,0\n**\nHULL.C\n{side}\n1.\n0,0,0\nS0\n"
    tank = "***\nTANK\nOIL\n4\n0.9\n0,0,0\n1\nHULL.C\n0\n"
    return f"Title\n\\note\nP:M\n{shape}***\nHULL\nSEA\n1\n1.025\n0,0,0\n1\nHULL.C\n{tank}****\n"


@pytest.mark.parametrize(
    ("outline", "side"),
    [([(0, 0), (8, 0), (8, 10), (0, 10)], 0), ([(8, 0), (8, 10), (-8, 10), (-8, 0), (8, 0)], 1)],
)
def test_ghs_sections_are_in_feet_and_count_aft(yard, outline, side):
    text = ghs({-80: [(0, 10)], -60: outline, 0: outline}, side)
    yard.bring("hull", text, "--x-origin ap", "hull.GF")
    prism, pyramid = 60 * 160, 20 * 160 / 3
    assert hull(yard).volume == pytest.approx(prism + pyramid)
    assert hull(yard).centre[0] == pytest.approx((30 * prism + 65 * pyramid) / (prism + pyramid))
    assert "line 9" in yard.bring("hull", text.replace(",0\n", ",0\nx", 1), name="h.gf", code=2)
