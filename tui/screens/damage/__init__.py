"""The Damage tab."""
