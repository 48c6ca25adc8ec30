"""What opens over a tab. None of it covers the verdict."""
