"""A voyage as report sections."""
