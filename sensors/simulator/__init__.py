"""Gauges that are not there: they speak as `gauges.toml` says, of a ballasting run."""
