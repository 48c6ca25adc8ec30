import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.files.meshes import MOST_FACES, read_triangles, stl_bytes
from loadcalc.geometry.mesh import box_triangles, cone_volumes
from loadcalc.geometry.shells import oriented
from loadcalc.model.errors import InputError
from tests.builders import barge, stl_text

BOX = box_triangles((0, 80, -8, 8, 0, 10))
OBJ = """# quads, with texture indices and one face counted from the end
v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nv 0 0 4\nv 2 0 4\nv 2 3 4\nv 0 3 4 1.0\nvn 0 0 1
f 4/1/1 3/1/1 2/1/1 1/1/1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf -4 -3 -2 -1
"""


def volume(triangles):
    vertices, faces, _ = oriented(triangles)
    return cone_volumes(vertices[faces]).sum()


@pytest.mark.parametrize(
    "content",
    [
        stl_bytes(BOX),
        b"solid " + stl_bytes(BOX)[6:] + b"\n",
        stl_text(BOX).upper().replace("\n", "\r\n").encode(),
        stl_text(BOX).replace(".", ",").encode("utf-16"),
    ],
    ids=range(4),
)
def test_stl_in_each_form(content):
    assert (read_triangles(content, "h.stl") == BOX).all()


def test_obj():
    assert volume(read_triangles(OBJ.encode(), "h.OBJ")) == pytest.approx(24)


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (stl_bytes(BOX)[:-30], "h.stl", "not a complete STL"),
        (stl_text(BOX).replace("80.0", "nan").encode(), "h.stl", "not a finite number"),
        (b"vertex 0 0 0\n" * (3 * MOST_FACES + 3), "h.stl", "limit of 500000 faces"),
        (OBJ.encode() + b"f 1 2 99", "h.obj", "line 17: this face names a corner"),
    ],
    ids=range(4),
)
def test_a_broken_mesh_is_refused(content, name, message):
    with pytest.raises(InputError, match=message):
        read_triangles(content, name)


@given(st.lists(st.booleans(), min_size=24, max_size=24))
def test_any_flipped_faces_of_two_hulls_are_turned(flips):
    twin = np.concatenate([BOX, box_triangles((0, 10, 20, 22, 0, 3))])
    twin[flips] = twin[flips, ::-1]
    assert oriented(twin)[2] == sum(flips)
    assert volume(twin) == pytest.approx(12_800 + 60)


def test_a_void_stays_a_void():
    void = box_triangles((10, 20, -1, 1, 1, 4))[:, ::-1]
    assert volume(np.concatenate([BOX, void])) == pytest.approx(12_800 - 60)


def test_a_hole_is_refused_with_its_place(tmp_path):
    without_bow = BOX[(BOX[..., 0] < 80).any(axis=1)]
    with pytest.raises(InputError, match=r"hull.stl: the mesh is open: it has a hole at x = 80.00"):
        barge(tmp_path, {"hull.stl": stl_text(without_bow)})


@pytest.mark.parametrize("name", ["../hull.stl", "{outside}", "link.stl", "C:\\hull.stl"])
def test_a_ships_file_cannot_point_outside_her_folder(tmp_path, name):
    (outside := tmp_path / "hull.stl").write_bytes(stl_bytes(BOX))
    (tmp_path / "ship").mkdir()
    (tmp_path / "ship" / "link.stl").symlink_to(outside)
    with pytest.raises(InputError, match="outside the ship's folder"):
        barge(tmp_path / "ship", hull={"mesh": name.format(outside=outside)})


def test_a_files_letter_case_is_free(tmp_path):
    assert barge(tmp_path, hull={"mesh": "Hull.STL"}).hull.solid.volume == pytest.approx(12_800)
