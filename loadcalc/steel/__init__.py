"""The ship's plates and stiffeners: their keys, corrosion, required scantlings and renewal."""
