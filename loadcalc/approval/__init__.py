"""The seal on a ship's data, and the self-test against her booklet."""
