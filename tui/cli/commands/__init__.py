"""A module to each subject. Each adds its commands to `tui.cli.groups`, and imports late."""
