"""The `univmin` command."""

import io
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout

from univmin.api.terminal import spell_what_is_missing
from univmin.base.errors import InputError
from univmin.cli.arguments import parse, version
from univmin.cli.streams import write_error, write_output


def _obey(arguments: Sequence[str]) -> None:
    try:
        # argparse would keep quiet if it could not print its help.
        with redirect_stdout(io.StringIO()) as help_text:
            given = parse(arguments)
    except SystemExit:
        write_output(help_text.getvalue())
        raise
    if given.version:
        write_output(f"univmin {version()}\n")
    elif given.command is None:
        from univmin.ui.launch import launch

        launch(given.host, given.port, browser=not given.no_browser)
    elif given.command == "site":
        from univmin.cli.site import make_site

        write_output(f"{make_site(given.folder, given.lessons)}\n")
    elif given.command == "sheets":
        from univmin.cli.sheets import make_sheets

        write_output(f"{make_sheets(given.folder, given.method, given.count, given.seed)}\n")
    else:
        from univmin.cli.commands import carry_out

        write_output(f"{carry_out(given)}\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Exits with 0 whatever the method's outcome, 2 on bad input or a failed write, and 130 on Ctrl-C."""
    for stream in (sys.stdout, sys.stderr):
        spell_what_is_missing(stream)
    try:
        _obey(sys.argv[1:] if arguments is None else arguments)
    except InputError as error:
        write_error(error)
        return 2
    except KeyboardInterrupt:
        print("univmin: Interrupted.", file=sys.stderr)
        return 130
    return 0
