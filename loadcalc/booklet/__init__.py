"""Bringing a ship's booklet aboard: a new folder, imports, the audit, and tables from a mesh."""
