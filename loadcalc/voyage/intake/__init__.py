"""The most cargo that passes at every berth and on every passage."""
