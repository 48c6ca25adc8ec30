"""One live ship on every terminal: one process owns the gauges, and the others attach to it."""
