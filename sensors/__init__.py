"""Tank gauges on serial lines."""
