"""What --html does: it saves the player, and takes care not to replace anything else."""

import re
from pathlib import Path

from univmin.api.results import Public
from univmin.base.errors import InputError

_BYTES_TO_LOOK_AT = 65_536
_PROLOGUE = re.compile(r"(?:\s|<!--.*?-->|<\?xml.*?\?>)*", re.DOTALL)
_DOCUMENT = re.compile(r"<(!doctype\s+html|html|head|body)[\s>]", re.IGNORECASE)
_ANY_TAG = re.compile(r"<[a-z][a-z0-9]*[\s/>]", re.IGNORECASE)


def _is_empty_or_html(file: Path) -> bool:
    with file.open("rb") as opened:
        start = opened.read(_BYTES_TO_LOOK_AT)
    encoding = "utf-16" if start.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
    text = start.decode(encoding, errors="replace")
    if not text.strip():
        return len(start) < _BYTES_TO_LOOK_AT
    # Markdown and XML may start with a tag too, so a mere tag counts only in a file named as HTML.
    opening = _ANY_TAG if file.suffix.lower() in (".html", ".htm") else _DOCUMENT
    markup = _PROLOGUE.sub("", text, count=1)
    return bool(_DOCUMENT.match(markup) or opening.match(markup))


def save_html(result: Public, path: str, *, force: bool) -> None:
    file = Path(path)
    try:
        if not force and file.is_file() and not _is_empty_or_html(file):
            raise InputError(
                f"{path} is not an HTML file, and --html would overwrite it. "
                "Choose another name, or add --force to replace it."
            )
        result.to_html(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
