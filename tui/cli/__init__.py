"""The `loadcalc` command."""
