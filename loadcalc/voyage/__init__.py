"""A voyage: its calls and passages, the intake, and the work at each berth."""
