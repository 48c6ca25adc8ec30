"""Plane cuts of closed meshes, and the curves and load distributions made from them."""
