"""Damage cases derived from the extents of a rule."""
