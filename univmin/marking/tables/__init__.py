"""Reads a student's working into rows of cells. It knows no method."""
