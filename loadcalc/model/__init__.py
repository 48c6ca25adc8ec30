"""What people write: the ship, the condition, and the checks and errors they get back."""
