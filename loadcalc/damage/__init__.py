"""Damage stability: the ship with spaces open to the sea."""
