"""A module to each tab. Every Page subclass here is found and shown."""
