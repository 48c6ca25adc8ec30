"""From readings to a live condition, with its rates, comparisons, alarms and log."""
