"""The Cargo tab and its forms."""
