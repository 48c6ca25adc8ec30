"""Ballast advice: a linear model of every check, HiGHS, and `evaluate` to confirm."""
