"""Poses a problem, drives whichever method it is handed, and keeps the plain record."""
