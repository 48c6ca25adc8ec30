"""The two halves of the Plan tab, and their forms."""
