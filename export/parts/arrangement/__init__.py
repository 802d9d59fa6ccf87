"""Decides what each link is in metal and where it lies along z, before any part is made.

The space between two side frames is a bay. A bay is divided along z into levels, and each link lies
at one of them. `search.py` tries arrangements in order, until one of them can be built.
"""
