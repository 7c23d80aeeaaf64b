"""The real pdflatex. Tests that use it are skipped where it is missing; CI installs it."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest


def compiles(latex, packages=(), files=None):
    """True, or a failed test that quotes pdflatex. A fragment is put into an article with these packages.

    `files` are put beside it, by their paths.
    """
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    if r"\documentclass" not in latex:
        preamble = "".join(rf"\usepackage{{{name}}}" for name in packages)
        latex = f"\\documentclass{{article}}{preamble}\n\\begin{{document}}\n{latex}\n\\end{{document}}\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "test.tex").write_text(latex, "utf-8")
        for path, content in (files or {}).items():
            Path(folder, path).parent.mkdir(exist_ok=True)
            Path(folder, path).write_bytes(content)
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "test.tex"]
        done = subprocess.run(command, cwd=folder, capture_output=True, timeout=120)
        if done.returncode != 0:
            pytest.fail(done.stdout.decode(errors="replace")[-1500:])
        return Path(folder, "test.pdf").exists()
