"""What a `[servo]` section adds to solving a press, with the sizing of its parts."""

import time

from support import example_spec, solved

TARGET_S = 2


def measure():
    solved(example_spec("crank-press"))  # loads the libraries
    turning, swinging = example_spec("servo-press"), example_spec("servo-press")
    swinging["servo"] |= {"pendulum": 50, "dwell": 0.2}
    return [timed("Servo press, solved", turning), timed("The same as a pendulum", swinging)]


def timed(work, spec):
    start = time.perf_counter()
    solved(spec)
    seconds = time.perf_counter() - start
    return work, f"{seconds:.2f} s", f"{TARGET_S} s", seconds <= TARGET_S
