"""Standard input and output, which may be closed, full or cut off."""

import os
import sys

from univmin.api.terminal import as_printed
from univmin.base.errors import InputError
from univmin.reading.files import read_up_to


def read_input(most_bytes: int) -> bytes:
    """One byte more than the limit, so that the reader can tell that it was passed."""
    try:
        return read_up_to(sys.stdin.buffer, most_bytes + 1) if sys.stdin else b""
    except OSError as error:
        raise InputError(f"Cannot read standard input: {error.strerror}.") from None


def is_input(path: str) -> bool:
    """Whether standard input was redirected from this file."""
    try:
        return os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(sys.stdin.fileno()))
    except (AttributeError, OSError, ValueError):
        return False


def write_output(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Keep Python from trying again, and failing again, at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A broken pipe only means that the reader, such as `head`, has seen enough.
        if not isinstance(error, BrokenPipeError):
            raise InputError(f"Cannot write to standard output: {error.strerror}.") from None


def write_error(error: InputError) -> None:
    lines = [f"univmin: {error}"]
    if error.pointer:
        text, caret = error.pointer.split("\n")
        lines += [text, " " * len(as_printed(text[: len(caret) - 1], sys.stderr)) + "^"]
    print(*lines, sep="\n", file=sys.stderr)
