"""The Gauges tab, and live mode. All but `tab` is imported only when the gauges are started."""
