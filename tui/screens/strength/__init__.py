"""The Strength tab and its views."""
