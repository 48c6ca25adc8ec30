"""Where to check an operation, so that its worst point is among the points checked."""
