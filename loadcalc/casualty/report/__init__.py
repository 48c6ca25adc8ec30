"""A grounding, and the answers to a casualty, as blocks of a report."""
