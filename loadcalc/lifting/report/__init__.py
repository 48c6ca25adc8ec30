"""Lifting in a report."""
