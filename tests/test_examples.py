"""Runs the examples of the README and the manual: each page's fenced blocks, in order, in a new folder.

- A `python` block runs with `univmin` imported, and with the names that the page's earlier blocks made.
- In an `sh` block, `univmin` and the plain file commands, such as `cat`, are run and must succeed.
  A `univmin` that would start the server is only parsed, by the real parser.
- Any other command installs, or works on the clone. Its syntax must be right, and its script must exist.
- A block with a title, such as ```text title="lines.csv", is a file. Every page's examples can use it.
"""

import importlib.util
import os
import re
import shlex
import subprocess
import sys
from itertools import dropwhile, takewhile
from pathlib import Path
from typing import NamedTuple

import pytest
from markdown_it import MarkdownIt

import univmin
from tests.harness import ROOT
from univmin.cli import main
from univmin.cli.arguments import parse
from univmin.teaching.lessons import built_in

PYTHON = ("python", "py")
SHELL = ("sh", "bash", "shell")
FILE_COMMANDS = ("cat", "cp", "echo", "ls", "mkdir", "printf")
UNIVMIN = re.compile(r"^(scripts/run|python3? -m univmin|(\.venv/bin/)?univmin)(?=\s|$)")
# One line with its continuations, and with its here-document if it has one.
COMMAND = re.compile(r"[^\n]*<<-? *['\"]?(\w+).*?\n\1$|(?:\\\n|[^\n])+", re.DOTALL | re.MULTILINE)
NEEDS_A_SHELL = re.compile(r"[|<>;&*$`]")
REDIRECTION = re.compile(r"\d?[|<>;&]")


class Block(NamedTuple):
    page: str
    line: int
    language: str
    title: str | None
    text: str


def blocks_of(page):
    for token in MarkdownIt().parse(page.read_text("utf-8")):
        if token.type == "fence":
            title = re.search(r'title="([^"]+)"', token.info)
            name = page.relative_to(ROOT).as_posix()
            language = token.info.partition(" ")[0]
            yield Block(name, token.map[0] + 1, language, title[1] if title else None, token.content)


BLOCKS = [
    block for page in sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]) for block in blocks_of(page)
]
EXAMPLES = [block for block in BLOCKS if block.language in PYTHON + SHELL]


def run_in_shell(command):
    definition = f'univmin() {{ {shlex.quote(sys.executable)} -m univmin "$@"; }}\n'
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    script = ["bash", "-e", "-o", "pipefail", "-c", definition + command]
    subprocess.run(script, check=True, env=environment, stdin=subprocess.DEVNULL, timeout=120)


def check_without_running(command, words):
    subprocess.run(["bash", "-n", "-c", command], check=True)
    if words[0].startswith(("scripts/", ".ci/")):
        assert (ROOT / words[0]).is_file(), command
    if Path(words[0]).name.startswith("python") and words[1:2] == ["-m"]:
        assert importlib.util.find_spec(words[2]), command


def run_command(command):
    first_line = command.replace("\\\n", " ").partition("\n")[0]
    typed = shlex.split(first_line, comments=True)
    words = list(dropwhile(lambda word: re.match(r"\w+=", word), typed))
    if not words:
        return
    words = shlex.split(UNIVMIN.sub("univmin", shlex.join(words)))
    unquoted = re.sub(r"""'[^']*'|"[^"]*"|#.*""", "", first_line)
    is_simple = not NEEDS_A_SHELL.search(unquoted)
    if words[0] in FILE_COMMANDS:
        run_in_shell(command)
    elif words[0] != "univmin":
        check_without_running(command, words)
    elif is_simple:
        if ends_by_itself(words[1:]):
            assert main(words[1:]) == 0, command
    elif ends_by_itself(list(takewhile(lambda word: not REDIRECTION.match(word), words[1:]))):
        run_in_shell(UNIVMIN.sub("univmin", command))


def ends_by_itself(arguments):
    """False for the server, and for --help, which has done its work once it is parsed."""
    try:
        given = parse(arguments)
    except SystemExit as ending:
        assert ending.code == 0, arguments
        return False
    return given.command is not None or given.version


def run_block(block, names):
    if block.language in PYTHON:
        # The blank lines make a traceback name the line of the page.
        code = compile("\n" * block.line + block.text, str(ROOT / block.page), "exec")
        if not block.title:
            exec(code, names)
    elif not block.title:
        for command in COMMAND.finditer(block.text):
            run_command(command[0])


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for block in BLOCKS:
        if block.title:
            Path(block.title).parent.mkdir(parents=True, exist_ok=True)
            Path(block.title).write_text(block.text, "utf-8")
    # A whole site takes seconds, and tests/browser/test_course.py builds one.
    monkeypatch.setattr("univmin.exports.course.site.problem_pages", lambda: ["golden"])
    monkeypatch.setattr("univmin.cli.site.built_in", lambda: {"endpoint": built_in()["endpoint"]})
    return tmp_path


@pytest.mark.parametrize("page", dict.fromkeys(block.page for block in EXAMPLES))
def test_the_examples_of_a_page_work(page, folder):
    names = {"univmin": univmin, "__name__": "__main__"}
    for block in EXAMPLES:
        if block.page == page:
            run_block(block, names)


@pytest.mark.parametrize(
    ("language", "text", "failure"),
    [
        ("python", "univmin.minimise('x')", AttributeError),
        ("sh", "univmin minimax missing.csv", AssertionError),
        ("sh", "PORT=1 univmin --no-such-flag  # the server", AssertionError),
        ("sh", "univmin solve 'x +' --bounds 0 1 --table csv > table.csv", subprocess.CalledProcessError),
        ("sh", "scripts/missing --quick", AssertionError),
        ("sh", "cat > a.txt <<END\nx\nEND\ncat b.txt", subprocess.CalledProcessError),
    ],
)
def test_a_broken_example_is_noticed(language, text, failure, folder):
    with pytest.raises(failure):
        run_block(Block("README.md", 1, language, None, text), {"univmin": univmin})
