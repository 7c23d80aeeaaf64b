"""Lessons and presets with their runs computed beforehand: as a site of static files, or as one file."""
