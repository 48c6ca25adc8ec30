"""The Survey tab and its forms."""
