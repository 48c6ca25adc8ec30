"""Live mode on the screen. It is imported only when the gauges are started."""
