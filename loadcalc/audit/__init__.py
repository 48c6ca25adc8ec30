"""Finding what is wrong in a ship's data."""
