"""Groups of figures that are worked out from a cycle and its load."""
