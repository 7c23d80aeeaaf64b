"""A named file's bytes."""

from pathlib import Path
from typing import Any

from univmin.base.errors import InputError


def read_file(path: Any, most_bytes: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(most_bytes + 1)
    except (OSError, TypeError, ValueError) as error:
        raise InputError(f"Cannot read {str(path)[:200]}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > most_bytes:
        raise InputError(f"The file is larger than the limit of {most_bytes // 10**6} MB.")
    return content
