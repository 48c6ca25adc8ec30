"""Gas cargo in a report."""
