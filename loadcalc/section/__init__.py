"""A cross section of the hull, built from its plates and stiffeners."""
