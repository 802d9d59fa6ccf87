"""The quickest motion of a crank that a servo motor drives. The path is fixed; its timing is free.

`limits` holds what the designer states, `route` divides a stroke into steps, and `passes` finds
the highest speed at each. `profile` turns those speeds into a motion in time, `stroke` repeats all
this until every limit holds, and `motion` joins the strokes into the machine's cycle.
"""
