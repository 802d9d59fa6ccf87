"""The links that are cut from plate, and what all links have in common."""
