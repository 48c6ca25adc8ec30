"""What an officer asks before a lift: how much, where, and with what ballast."""
