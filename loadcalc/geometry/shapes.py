"""Spheres, cylinders with heads and bilobes as meshes."""

from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.gas import TankShape


def shape_triangles(shape: TankShape) -> Floats:
    raise InputError("give the tank as a box, a mesh or a table")
