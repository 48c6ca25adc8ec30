"""The cross-check in a report."""
