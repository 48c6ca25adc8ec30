"""Hulls as design programs and lines plans give them."""

import gzip

import numpy as np
import pytest

from loadcalc.files.meshes import read_triangles, stl_bytes
from loadcalc.files.packed import unpacked
from loadcalc.geometry.mesh import box_triangles
from loadcalc.geometry.solid import Solid
from loadcalc.model.errors import InputError

BOX = box_triangles((0, 80, -8, 8, 0, 10))
PORT = box_triangles((0, 80, 4, 8, 0, 10))
FOOT = 0.3048


def hull(yard):
    return Solid.from_triangles(read_triangles((yard.folder / "hull.stl").read_bytes(), "hull.stl"))


def undecked(triangles):
    return triangles[(triangles[..., 2] < triangles[..., 2].max()).any(axis=1)]


def bring(yard, triangles, flags="", code=0):
    return yard.bring("hull", stl_bytes(triangles), f"--ship-axes {flags}", "in.stl", code)


@pytest.mark.parametrize(
    ("triangles", "flags", "volume"),
    [
        (BOX / 30, "--scale 1:30", 12_800),
        ((BOX - (0, 0, 4)) * 40, "--scale 25 --baseline -160", 12_800),
        ((BOX + np.array([0, 0, 3]))[..., [0, 2, 1]], "--up y --baseline 3", 12_800),
        (undecked(BOX), "--close-deck", 12_800),
        (undecked(BOX)[:, ::-1] * 1000, "--close-deck", 12_800),
        (undecked(box_triangles((0, 80, 0, 8, 0, 10))), "--close-deck", 12_800),
        (PORT, "", 6_400),
        (undecked(np.concatenate([PORT, PORT * (1, -1, 1)])), "--close-deck", 6_400),
        (np.concatenate([BOX, box_triangles((-2, 10, -1, 1, 1, 3))]), "", 12_808),
    ],
    ids=range(9),
)
def test_a_mesh_comes_in_whole(yard, triangles, flags, volume):
    bring(yard, triangles, flags)
    assert hull(yard).volume == pytest.approx(volume)
    assert hull(yard).centre == pytest.approx([40, 0, 5], abs=0.03)


def test_a_deck_follows_the_sheer(yard):
    sheer = [(0, 11), (20, 10), (50, 10), (80, 13)]
    corners = [
        f"v {x} {y} {z}" for x, top in sheer for y, z in [(-8, top), (-8, 0), (8, 0), (8, top)]
    ]
    sides = [f"f {n} {n + 1} {n + 5} {n + 4}" for n in range(1, 12) if n % 4]
    text = "\n".join([*corners, *sides, "f 4 3 2 1", "f 13 14 15 16"])
    yard.bring("hull", gzip.compress(text.encode()), "--ship-axes --close-deck", "in.gz")
    assert hull(yard).volume == pytest.approx(16 * (800 + 20 / 2 + 30 * 3 / 2))
    assert hull(yard).centre[1] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("triangles", "flags", "said", "not_said"),
    [
        (BOX * 40, "", "--scale", "--up"),  # 1:25 in mm is nearly the ship in inches
        (BOX / 30, "--scale 28", "check --scale", "--up"),
        (BOX / 30, "--scale 30:1", "is not a scale", "--up"),
        (BOX - (0, 0, 1.5), "", "--baseline Z", "--up"),
        ((BOX - (0, 0, 2)) * 1000, "--baseline -2", "file's own unit", "--up"),
        (BOX + np.array([0, 8, 0]), "", "centreline", "--up"),
        (undecked(BOX), "", "--close-deck", "bulwark"),
        (undecked(BOX * (1, 1, 1.12)), "", "bulwark", "--close-deck"),
        (undecked(BOX[2:]), "", "hole", "--close-deck"),
        (undecked(BOX[2:]), "--close-deck", "closes only a deck", "--up"),
        (undecked(BOX * (1, 1, 0.75)), "--close-deck", "closes only a deck", "--up"),
    ],
    ids=range(11),
)
def test_no_hint_leads_to_a_wrong_hull(yard, triangles, flags, said, not_said):
    message = bring(yard, triangles, flags, code=2)
    assert said in message
    assert not_said not in message


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("hull.dat", b"A hull".ljust(72) + b"S      1\n", "IGES"),
        ("hull.stl", b"ISO-10303-21;\nHEADER;", "STEP"),
        ("hull.STP.gz", gzip.compress(b"anything"), "STEP"),
        ("hull.3dm", b"\0\1", "Rhino"),
        ("lines", b"AC1032\0\0", "DWG"),
        ("hull.msd", b"\0\1", "Maxsurf"),
    ],
    ids=range(6),
)
def test_other_formats_are_named(yard, name, content, said):
    message = yard.bring("hull", content, "--ship-axes", name, code=2)
    assert said in message
    assert "STL or OBJ" in message


def test_gzip_is_unpacked_only_up_to_the_limit():
    packed = gzip.compress(bytes(3_000_000))
    assert len(unpacked(packed, "f", 3_000_000)) == 3_000_000
    for content, said in ((packed * 2, "limit of 3 MB"), (packed[:-9], "damaged")):
        with pytest.raises(InputError, match=said):
            unpacked(content, "f", 3_000_000)


def test_twin_bodies_of_a_ghs_file(yard):
    loop = "\n".join(
        f"{y / FOOT},{z / FOOT}" for y, z in [(4, 0), (8, 0), (8, 10), (4, 10), (4, 0)]
    )
    text = (
        f"Twin\n*\ncat\n2\n{-80 / FOOT},5\n{loop}\n0,5\n{loop}\n**\nCAT.C\n0\n1\n0,0,0\ncat\n"
        "***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n1\nCAT.C\n****\n"
    )
    assert "inwards" not in yard.bring("hull", text, "--x-origin ap", "cat.gf")
    assert hull(yard).volume == pytest.approx(6_400)


# A prism whose half-breadth is 4 m at the base, and 8 m from 5 m up.
@pytest.mark.parametrize(
    "table",
    [
        "\tWL-0\tWL-1\tWL-2\n0\t4\t8\t8\n80\t4\t8\t8",
        "     WL0  WL1  WL2\n0    4    8    8\n80   4    8    8",
        "x,Base,WL ½,1 WL,W.L. No. 2\n0,4,6,8,8\n80,4,6,8,8",
        "x,WL 0,WL 1,10 m\n0,4,8,8\n80,4,8,8",
        "Station,0,1,2\n0,4,8,8\n80,4,8,8",
        "Waterline,0,80\nWL 0,4,4\nWL 1,8,8\nWL 2,8,8",
        "x,WL,half breadth\n0,0,4\n0,1,8\n0,2,8\n80,0,4\n80,1,8\n80,2,8",
        "Station,0,80\nWL 0,4,4\nWL 1,8,8\nWL 2,8,8",
    ],
    ids=range(8),
)
def test_numbered_waterlines(yard, table):
    yard.bring("offsets", table, "--ship-axes --unit m --waterline-spacing 5")
    assert hull(yard).volume == pytest.approx(80 * (12 * 5 + 16 * 5))


@pytest.mark.parametrize(
    ("header", "flags", "said"),
    [
        ("WL 0,WL 4,WL 8", "", "Give --waterline-spacing"),
        ("WL 0,WL 1,WL 2", "--waterline-spacing 15", "30.00 m above"),
        ("0 m,5 m,10 m", "--waterline-spacing 1.2", "gives heights"),
    ],
)
def test_a_waterlines_number_is_never_taken_for_its_height(yard, header, flags, said):
    table = f"x,{header}\n0,4,8,8\n80,4,8,8"
    assert said in yard.bring("offsets", table, f"--ship-axes --unit m {flags}", code=2)
