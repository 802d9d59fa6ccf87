"""Plane geometry: outlines of lines and arcs, the areas that they sweep, and collisions."""
