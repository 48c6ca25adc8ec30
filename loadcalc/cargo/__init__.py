"""Dry cargo: its stow, grain, and its loads on the steel under it."""
