"""The strength formulas, each with its source, and the load cases that they are fed with.

A formula takes numbers and returns numbers. Forces are in N, lengths in mm, moments in N·mm and
stresses in MPa. Which formula applies to which part is for the components to say.
"""
