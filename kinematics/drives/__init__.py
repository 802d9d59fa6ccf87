"""How the driven link moves: as a crank that turns, or there and back through a travel."""
