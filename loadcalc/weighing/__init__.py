"""From a condition to the weights aboard."""
