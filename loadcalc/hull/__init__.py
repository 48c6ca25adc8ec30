"""One Hull and one Compartment interface, each from geometry or from booklet tables."""
