"""The triad press, which needs Newton's method, against the knuckle press, which has closed forms.

Each is solved in full, from its file to its parts and loads. They take turns in one warm process,
and the medians of the processor time count.
"""

import time
from statistics import median

from support import example_path, solved

TURNS = 7


def measure():
    times = [[seconds(name) for name in ("triad-press", "knuckle-press")] for _ in range(1 + TURNS)]
    triad, knuckle = map(median, zip(*times[1:], strict=True))
    measured = f"{triad / knuckle:.2f} times: {triad:.2f} s against {knuckle:.2f} s"
    target = "at most 2 times the knuckle press"
    return [("Solving the triad press", measured, target, triad <= 2 * knuckle)]


def seconds(name):
    start = time.process_time()
    solved(example_path(name))
    return time.process_time() - start
