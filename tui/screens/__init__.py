"""A module or a folder to each tab. `tabs` lists them, and `page` says what one is."""
