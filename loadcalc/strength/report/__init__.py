"""Strength in a report."""
