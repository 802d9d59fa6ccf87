"""Groups of links that have no closed form: found by rank, and solved by Newton's method."""
