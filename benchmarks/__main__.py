"""Prints a Markdown table. Name groups, such as solvers or player, to run only those."""

import os
import platform
import sys
from importlib import import_module

print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
print("| what | univmin | baseline | ratio | at most | |\n|---|---|---|---|---|---|", flush=True)
for group in sys.argv[1:] or [
    "solvers",
    "races",
    "limits",
    "player",
    "surfaces",
    "slides",
    "visits",
    "classroom",
]:
    for figure in import_module(f"benchmarks.{group}").measure():
        print(figure.row(), flush=True)
