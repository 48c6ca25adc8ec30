"""A real casualty: the ship aground, and what would help her when she is holed or aground."""
