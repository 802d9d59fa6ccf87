"""How far parts give under load: plates, beams along z, and bushes.

Forces are in N, lengths in mm, stresses in MPa and strain energies in N·mm. A part that stores
the energy U while the press carries the force F adds 2 U / F to the stretch of the press.

Nothing here imports SciPy, because that import alone would make `solve` a quarter slower.
"""
