"""The ways in which a run or a race leaves Python. Each loads what it needs on first use."""

from abc import ABC, abstractmethod
from os import PathLike
from typing import Any

FileName = str | PathLike[str]


def _written(text: str, path: FileName | None, encoding: str = "utf-8") -> str:
    if path is not None:
        with open(path, "w", encoding=encoding, newline="") as file:
            file.write(text)
    return text


class Exportable(ABC):
    """Each `to_` method returns the text, and also writes it if given a path."""

    @abstractmethod
    def _script(self) -> dict[str, Any]:
        """The player's data."""

    @abstractmethod
    def _saved(self) -> dict[str, Any]:
        """The versioned JSON's data."""

    @abstractmethod
    def _spreadsheet(self) -> list[list[Any]]:
        """The table, header first."""

    def to_html(self, path: FileName | None = None) -> str:
        """One file with the whole player, which needs no server and no network."""
        from univmin.exports.page import html_page

        return _written(html_page(self._script()), path)

    def to_json(self, path: FileName | None = None) -> str:
        """Versioned JSON, which `univmin.load` and the app open again."""
        import json

        return _written(json.dumps(self._saved(), allow_nan=False), path)

    def to_csv(self, path: FileName | None = None) -> str:
        from univmin.exports.tables import csv_text

        # Without the byte-order mark, Excel takes the file for a Windows code page.
        return _written(csv_text(self._spreadsheet()), path, "utf-8-sig")

    def figure(self, step: int = -1) -> Any:
        """The Plotly figure of one step of the player. Negative steps count from the end."""
        from univmin.exports.figure import figure_of

        return figure_of(self._script(), step)

    def save_image(self, path: FileName, step: int = -1) -> None:
        """One step as SVG or PNG, by the path's ending. Needs the package kaleido."""
        from pathlib import Path

        from univmin.exports.figure import write_image

        write_image(self.figure(step), Path(path))

    def _repr_html_(self) -> str:
        from univmin.exports.page import notebook_frame

        return notebook_frame(self._script())
