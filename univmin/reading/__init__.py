"""From text to data: formulas, and files of lines. Nothing that is read is run as code."""
