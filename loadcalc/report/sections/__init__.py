"""A condition in report blocks, a module to each subject."""
