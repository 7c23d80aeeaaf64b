"""What `univmin sheets` does. It adds files to the folder, and never changes one that is there."""

import os
from pathlib import Path

from univmin.base.errors import InputError
from univmin.base.wording import counted
from univmin.exports.sheets import sheet_files
from univmin.practice.variants import variant_of
from univmin.reading.files import holds, write_file


def make_sheets(named: str, method: str, count: int, seed: str) -> str:
    """Returns what is to be printed."""
    if not named:
        raise InputError("The name of the folder is empty.")
    folder = Path(named)
    first = variant_of(method, seed)
    files = {folder / name: content for name, content in sheet_files(first, count).items()}
    new = {path: content for path, content in files.items() if not holds(str(path), content)}
    if taken := [path for path in new if os.path.lexists(path)]:
        others = f", and so {'does' if len(taken) == 2 else 'do'} {counted(len(taken) - 1, 'other file')}"
        raise InputError(
            f"{taken[0]} exists and holds something else{others if len(taken) > 1 else ''}. "
            "Nothing was written. Move what is there, or name another folder."
        )
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder} is not a folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path, content in new.items():
            write_file(path, content)
    except OSError as error:
        raise InputError(f"Cannot write the sheets to {folder}: {error.strerror}.") from None
    to_print = (path.name for path in files if path.match("*-all-*.html") or path.match("*-key-*.html"))
    return "\n".join(
        [
            f"Wrote {counted(len(new), 'new file')} to {folder}, "
            f"for {counted(count, 'variant')} from number {first.seed}.",
            f"To print, open these, or compile the .tex files beside them: {', '.join(to_print)}",
            f"To mark a student’s file: univmin solve --method {first.method} --seed VARIANT --check FILE",
        ]
    )
