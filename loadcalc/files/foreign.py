"""Formats that are not read, known by their first bytes or their names, and what to export."""

import re
from pathlib import PurePath

from loadcalc.model.errors import InputError

_MESH = "export the hull from the program that made it as a mesh, in STL or OBJ"
_LINES = "export the hull as a mesh in STL or OBJ, or import its table of offsets as `offsets`"
_TABLE = "if it holds a table of offsets, import it as `offsets`"
_ARCHIVE = "unpack it, and import the STL, OBJ or GHS file in it"

# What it is, its suffixes, how it starts, and what to do.
_FORMATS = (
    ("an IGES file", "igs iges", rb"[^\r\n]{72}S[ 0]{6}1\s", _MESH),
    ("a STEP file", "stp step stpz p21 ifc", rb"\s*ISO-10303-21", _MESH),
    ("a Rhino 3dm file", "3dm", rb"3D Geometry File Format", _MESH),
    ("an AutoCAD DWG drawing", "dwg", rb"AC10\d\d\0", _LINES),
    ("a DXF drawing", "dxf", rb"\s*0\s+SECTION\s|AutoCAD Binary DXF", _LINES),
    ("a Maxsurf design (msd)", "msd", None, _MESH),
    ("a Maxsurf Stability design (hmd)", "hmd", None, _MESH),
    ("a FREE!ship or DELFTship model", "fbm ftm fef", None, _MESH),
    ("a NAPA database", "db napa", None, _MESH),
    ("a Parasolid file", "x_t x_b", rb"\*\*ABCDEFGHIJ", _MESH),
    ("an ACIS file", "sat sab", None, _MESH),
    ("a SolidWorks file", "sldprt sldasm", None, _MESH),
    ("a CATIA file", "catpart catproduct", rb"V5_CFV2", _MESH),
    ("an Inventor or Fusion file", "ipt iam f3d", None, _MESH),
    ("a FreeCAD file", "fcstd brep", None, _MESH),
    ("a SketchUp model", "skp", None, _MESH),
    ("a Blender file", "blend", rb"BLENDER[-_]", _MESH),
    ("a PLY mesh", "ply", rb"ply\s+format ", _MESH),
    ("an OFF mesh", "off", rb"OFF\s+\d", _MESH),
    ("a 3MF mesh", "3mf", None, _MESH),
    ("a glTF scene", "gltf glb", rb"glTF\x02", _MESH),
    ("an FBX scene", "fbx", rb"Kaydara FBX", _MESH),
    ("a COLLADA scene", "dae", None, _MESH),
    ("a 3ds Max scene", "3ds max", None, _MESH),
    ("a VRML scene", "wrl vrml", rb"#VRML", _MESH),
    ("a VTK mesh", "vtk vtp vtu", rb"# vtk DataFile", _MESH),
    ("a WAMIT panel file (GDF)", "gdf", None, _MESH),
    ("a PDF", "pdf", rb"%PDF-", _TABLE),
    ("a table", "csv tsv xlsx xls ods", None, _TABLE),
    ("a picture", "png jpg jpeg tif tiff", rb"\x89PNG|\xff\xd8\xff", _LINES),
    ("an archive", "zip 7z rar tar tgz bz2 xz", rb"PK\x03\x04|7z\xbc\xaf|Rar!\x1a", _ARCHIVE),
)


def plain_suffix(file: str) -> str:
    """In lower case, without the point, and without `.gz`."""
    return PurePath(file.lower().removesuffix(".gz")).suffix[1:]


def refuse_foreign_hull(content: bytes, file: str) -> None:
    suffix, start = plain_suffix(file), content[:200].removeprefix(b"\xef\xbb\xbf")
    by_name = (known for known in _FORMATS if suffix in known[1].split())
    by_start = (known for known in _FORMATS if known[2] and re.match(known[2], start))
    if known := next(by_name, None) or next(by_start, None):
        raise InputError(f"is {known[0]}, which is not read as a hull; {known[3]}", file=file)
