"""Weight lists and sounding lists: every row and column is used, or left out for a reason."""
