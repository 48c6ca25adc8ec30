"""A report as a PDF, with its fonts embedded."""
