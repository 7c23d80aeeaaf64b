"""Marks a student's working as a lecturer does: each row against the student's own row before it.

tables/ ─▶ columns.py ─▶ search.py ─▶ verdict.py, joined by marker.py

`tables/` reads text and files into cells, and judges nothing. `columns.py` gives each column a *role*,
which is a key of `run.table` such as "v1" or "df(m)". A *rule* in `rules/` does one iteration of a
method by hand, and asks a `Row` for each quantity in turn. The row compares it with the student's cell
and hands back the student's own number, so that a slip counts once.

Often the working can be explained in several ways: by another book's variant, or by a wrong decision.
Each way is a *path*. `search.py` follows them all, and keeps the one with the fewest slips.
"""
