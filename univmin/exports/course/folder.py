"""Puts a site's files into a folder. Only files that an earlier site listed are replaced or removed."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from univmin.base.errors import InputError
from univmin.reading.files import write_file

LIST = "univmin-site.json"
_DRAFT = ".univmin-draft"
# Whatever the list says, nothing outside the folder is ours.
_OWN_NAME = re.compile(r"(assets/|runs/)?\w[\w.-]*\.(html|js|css)")
# What file managers leave in a folder, besides the names that start with a dot.
_HIDDEN_NAMES = ("thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx", "icon\r", "@eadir", "lost+found")

# A site's files, each with its SHA-256 as it was written. univmin 1.0 recorded none.
Checksums = dict[str, str | None]


@dataclass(frozen=True)
class Copies:
    """Files of the earlier site that were copied before the new one replaced or removed them."""

    folder: Path
    edited: list[str]
    # Those without a checksum, which may or may not have been edited.
    unchecked: list[str]


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_list(folder: Path) -> Checksums | None:
    try:
        listed = json.loads((folder / LIST).read_bytes())
        checksums = dict(listed["sha256"]) if "sha256" in listed else {}
        return {name: checksums.get(name) for name in listed["univmin site"] if _OWN_NAME.fullmatch(name)}
    except (FileNotFoundError, IsADirectoryError, ValueError, KeyError, TypeError):
        return None


def _write_list(folder: Path, checksums: Mapping[str, str | None]) -> None:
    listed = {"univmin site": sorted(checksums), "sha256": dict(sorted(checksums.items()))}
    write_file(folder / LIST, json.dumps(listed, indent=1).encode())


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or name.lower() in _HIDDEN_NAMES


def own_files(folder: Path) -> Checksums:
    """Those of the site that is there. Refuses anything but a site, an empty folder or a new name."""
    try:
        if not os.path.lexists(folder):
            return {}
        if not folder.is_dir():
            raise InputError(f"{folder} is not a folder. Name the site’s folder first, then any lessons.")
        listed = _read_list(folder)
        if listed is None and not all(_is_hidden(entry.name) for entry in folder.iterdir()):
            raise InputError(
                f"{folder} already holds files, and it has no readable {LIST} to show that it is a site "
                "built by univmin. Nothing was changed. Name a new or empty folder."
            )
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}.") from None
    return listed or {}


def _copy_edited(folder: Path, files: Mapping[str, bytes], earlier: Checksums) -> Copies:
    """Each build that finds edits gets a new folder for them, so that no copy replaces another."""
    places = (folder / f"univmin-backup-{number}" for number in count(1))
    copies = Copies(next(place for place in places if not os.path.lexists(place)), [], [])
    for name, checksum in sorted(earlier.items()):
        if not (folder / name).is_file():
            continue
        content = (folder / name).read_bytes()
        if content == files.get(name) or _checksum(content) == checksum:
            continue
        (copies.folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_file(copies.folder / name, content)
        if checksum:
            copies.edited.append(name)
        else:
            copies.unchecked.append(name)
    return copies


def _replace(folder: Path, files: Mapping[str, bytes], earlier: Checksums) -> Copies:
    """All is written aside first, so that a full disk leaves the earlier site whole."""
    draft = folder / _DRAFT
    checksums: Checksums = {name: _checksum(content) for name, content in files.items()}
    try:
        for name, content in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
        copies = _copy_edited(folder, files, earlier)
        # If the moves are cut short, the next build must know both sites' files for its own.
        _write_list(folder, checksums | earlier)
        for name in sorted(files, key=lambda name: name.endswith(".html")):
            (folder / name).parent.mkdir(exist_ok=True)
            (draft / name).replace(folder / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    for name in earlier.keys() - files.keys():
        (folder / name).unlink(missing_ok=True)
    _write_list(folder, checksums)
    return copies


def write_site(folder: Path, files: Mapping[str, str]) -> Copies:
    earlier = own_files(folder)
    for name in files:
        if name not in earlier and os.path.lexists(folder / name):
            raise InputError(
                f"The site needs to write {folder / name}, but a file of your own has that name. "
                "Move or rename that file, and build again."
            )
    try:
        return _replace(folder, {name: text.encode() for name, text in files.items()}, earlier)
    except OSError as error:
        raise InputError(f"Cannot write the site to {folder}: {error.strerror}.") from None
