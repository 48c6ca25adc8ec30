"""Loading, discharge, ballast exchange and voyages as checked steps."""
