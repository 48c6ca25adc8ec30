"""The fatigue of hull details. It ranks them for inspection, and never changes a verdict."""
