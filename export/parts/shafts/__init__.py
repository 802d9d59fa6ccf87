"""Shafts, and the arms that turn with them."""
