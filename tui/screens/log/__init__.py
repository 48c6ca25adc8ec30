"""The Log tab, and the keeping of the logbook that goes on behind every tab."""
