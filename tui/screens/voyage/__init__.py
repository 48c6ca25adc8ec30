"""The Voyage tab."""
