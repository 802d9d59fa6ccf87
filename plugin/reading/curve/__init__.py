"""The process curve: force against the slide's position or the crank's angle.

A file is read and cleaned once, in `file.py`. The spec then holds its points in the file's own
terms, beside the `Origin` that they count from. `placing.py` turns such points into positions on
the stroke of one mechanism, and never cleans them again.
"""
