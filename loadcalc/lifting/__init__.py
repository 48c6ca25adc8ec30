"""Crane lifts."""
