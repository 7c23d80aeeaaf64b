"""A descent minimizes a function of several variables by one line search after another.

`directions.py` chooses each line, `searching.py` hands it to a method of one variable, `loop.py` takes the
two in turn, and `verdict.py` says what kind of point they ended at. `race.py` compares line searches.
"""
