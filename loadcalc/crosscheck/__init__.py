"""A condition held against the real ship, and against its own uncertainties."""
