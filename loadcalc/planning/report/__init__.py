"""Advice and sequences in a report."""
