"""Callers of `evaluate`: ballast advice, sequences and lift sweeps."""
