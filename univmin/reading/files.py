"""A named file's bytes, in and out."""

import os
import shutil
from pathlib import Path
from typing import Any, BinaryIO

from univmin.base.errors import InputError

_CHUNK_BYTES = 2**20


def read_up_to(stream: BinaryIO, count: int) -> bytes:
    """In chunks, since `stream.read(count)` reserves all that memory however short the stream is."""
    chunks = []
    while count > 0 and (chunk := stream.read(min(count, _CHUNK_BYTES))):
        chunks.append(chunk)
        count -= len(chunk)
    return b"".join(chunks)


def read_file(path: Any, most_bytes: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = read_up_to(file, most_bytes + 1)
    except (OSError, TypeError, ValueError) as error:
        raise InputError(f"Cannot read {str(path)[:200]}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > most_bytes:
        raise InputError(f"The file is larger than the limit of {most_bytes // 10**6} MB.")
    return content


def holds(path: str, content: bytes) -> bool:
    """Whether this is a file with just these bytes."""
    try:
        file = Path(path)
        return file.is_file() and file.stat().st_size == len(content) and file.read_bytes() == content
    except (OSError, ValueError):
        return False


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".univmin-{os.urandom(6).hex()}.tmp")
    file = draft.open("xb")
    try:
        with file:
            file.write(content)
            file.flush()
            # A network disk may say only now that it is full.
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _overwrite(target: Path, content: bytes) -> None:
    """For a file that cannot be replaced. It grows first, so a full disk shows before a byte is lost."""
    with target.open("r+b") as file:
        size = file.seek(0, os.SEEK_END)
        try:
            with target.open("ab") as end:
                end.write(content[size:])
        except BaseException:
            file.truncate(size)
            raise
        file.seek(0)
        file.write(content[:size])
        file.truncate(len(content))


def write_file(path: str | os.PathLike[str], content: bytes) -> None:
    """If this fails, a file that was there stays as it was."""
    named = Path(os.fsdecode(path))
    try:
        if named.exists() and not (named.is_file() and os.access(named, os.W_OK)):
            # A pipe or a device has nothing to lose. A folder or a protected file refuses by itself.
            named.write_bytes(content)
            return
        try:
            _replace(Path(os.path.realpath(named)), content)
        except PermissionError:
            if not named.exists():
                raise
            _overwrite(named, content)
    except OSError as error:
        # The draft's name would mean nothing to the user.
        raise OSError(error.errno, error.strerror, str(named)) from None
