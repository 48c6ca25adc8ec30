"""Fatigue as blocks."""
