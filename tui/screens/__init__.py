"""A module or a folder to each tab. `tabs` lists them, and `base` says what one is."""
