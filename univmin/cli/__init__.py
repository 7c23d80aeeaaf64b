"""The `univmin` command."""

import io
import os
import sys
from collections.abc import Sequence

from univmin.base.errors import InputError
from univmin.cli.arguments import parse


def main(arguments: Sequence[str] | None = None) -> int:
    """Exits with 0 whatever the method's outcome, and with 2 on bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    given = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        if given.command is None:
            from univmin.ui.launch import launch

            launch(given.host, given.port, browser=not given.no_browser)
        else:
            from univmin.cli.commands import carry_out

            carry_out(given)
    except InputError as error:
        print(f"univmin: {error}", *([error.pointer] if error.pointer else []), sep="\n", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Keep Python from flushing to it again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
