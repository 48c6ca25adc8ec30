"""A module or a folder to each tab. `tabs` finds those of a ship, and `base` says what one is."""
