"""Gas cargo: filling and loading limits."""
