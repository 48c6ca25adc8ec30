"""The sections of the hull as blocks."""
