"""Reading and writing ships, conditions and tables. Axes and units end here."""
