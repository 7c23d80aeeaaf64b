"""Puts a site's files into a folder. Only files that an earlier site listed are replaced or removed."""

import json
import os
import re
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from univmin.base.errors import InputError
from univmin.reading.files import write_file

LIST = "univmin-site.json"
_DRAFT = ".univmin-draft"
# Whatever the list says, nothing outside the folder is ours.
_OWN_NAME = re.compile(r"(assets/|runs/)?\w[\w.-]*\.(html|js|css)")


def _listed(folder: Path) -> set[str] | None:
    try:
        return set(filter(_OWN_NAME.fullmatch, json.loads((folder / LIST).read_bytes())["univmin site"]))
    except (FileNotFoundError, IsADirectoryError, ValueError, KeyError, TypeError):
        return None


def own_files(folder: Path) -> set[str]:
    """Those of the site that is there. Refuses anything but a site, an empty folder or a new name."""
    try:
        if not os.path.lexists(folder):
            return set()
        if not folder.is_dir():
            raise InputError(f"{folder} is not a folder. Name the site’s folder first, then any lessons.")
        listed = _listed(folder)
        if listed is None and any(entry.name != _DRAFT for entry in folder.iterdir()):
            raise InputError(
                f"{folder} holds files, and no {LIST} shows that univmin made it, so it is left as it is. "
                "Name a new or empty folder."
            )
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}.") from None
    return listed or set()


def _write_list(folder: Path, names: Iterable[str]) -> None:
    write_file(folder / LIST, json.dumps({"univmin site": sorted(names)}, indent=1).encode())


def _replace(folder: Path, files: Mapping[str, str], earlier: set[str]) -> None:
    """All is written aside first, so that a full disk leaves the earlier site whole."""
    draft = folder / _DRAFT
    try:
        for name, text in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(text.encode())
        # If the moves are cut short, the next build must know both sites' files for its own.
        _write_list(folder, earlier | files.keys())
        for name in sorted(files, key=lambda name: name.endswith(".html")):
            (folder / name).parent.mkdir(exist_ok=True)
            (draft / name).replace(folder / name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    for name in earlier - files.keys():
        (folder / name).unlink(missing_ok=True)
    _write_list(folder, files)


def write_site(folder: Path, files: Mapping[str, str]) -> None:
    earlier = own_files(folder)
    for name in files:
        if name not in earlier and os.path.lexists(folder / name):
            raise InputError(
                f"The site needs the name {folder / name}, which a file that univmin did not make has. "
                "Move that file, and build again."
            )
    try:
        _replace(folder, files, earlier)
    except OSError as error:
        raise InputError(f"Cannot write the site to {folder}: {error.strerror}.") from None
