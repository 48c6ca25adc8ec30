"""The questions asked in a casualty: the tide, refloating and counter-measures."""
