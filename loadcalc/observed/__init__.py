"""What was observed of the real ship, as figures and as checks."""
