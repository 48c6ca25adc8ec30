"""The logbook on the screen: what goes on behind every tab, and the Log tab's dialogs."""
