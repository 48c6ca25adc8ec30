"""The Gas tab and its forms."""
