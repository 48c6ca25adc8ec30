"""The floating position, intact stability and the draught limits."""
