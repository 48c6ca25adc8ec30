"""Damage cases on paper."""
