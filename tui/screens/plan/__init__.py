"""The Plan tab: its two halves, and their forms."""
