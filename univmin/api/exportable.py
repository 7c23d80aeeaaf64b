"""The ways in which a run or a race leaves Python. Each loads what it needs on first use."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

if TYPE_CHECKING:
    from univmin.analysis.racing.race import Result

FileName = str | PathLike[str]
_R = TypeVar("_R", bound="Result")


def _written(text: str, path: FileName | None, encoding: str = "utf-8") -> str:
    if path is not None:
        from univmin.reading.files import write_file

        write_file(path, text.encode(encoding))
    return text


class Exportable(Generic[_R]):
    """Each `to_` method returns the text, and also writes it if given a path."""

    def __init__(self, record: _R) -> None:
        self._record = record

    def to_html(self, path: FileName | None = None) -> str:
        """One file with the whole player, which needs no server and no network."""
        from univmin.exports.page import html_page

        return _written(html_page(self._record), path)

    def to_json(self, path: FileName | None = None) -> str:
        """Versioned JSON, which `univmin.load` and the app open again."""
        from univmin.exports.saved import to_json

        return _written(to_json(self._record), path)

    def to_csv(self, path: FileName | None = None, *, by: str = "evaluation") -> str:
        """A run's table, by "evaluation" or by "iteration". A race has one table."""
        from univmin.exports.tables import csv_text, rows_of

        # Without the byte-order mark, Excel takes the file for a Windows code page.
        return _written(csv_text(rows_of(self._record, by)), path, "utf-8-sig")

    def to_latex(self, path: FileName | None = None) -> str:
        """A run's table by iteration, or a race's results, as a `tabular`."""
        from univmin.exports.latex import latex_table

        return _written(latex_table(self._record), path)

    def figure(self, step: int = -1) -> Any:
        """The Plotly figure of one step of the player. Negative steps count from the end."""
        from univmin.exports.figure import figure_of

        return figure_of(self._record, step)

    def save_image(self, path: FileName, step: int = -1) -> None:
        """One step as SVG or PNG, by the path's ending. Needs the extra `image`."""
        from univmin.exports.images import write_image

        write_image(self.figure(step), Path(path))

    def save_animation(
        self, path: FileName, *, first: int = 0, last: int | None = None, by: str = "iteration"
    ) -> None:
        """A GIF of the steps from `first` to `last`: one for each "iteration", or every "step".

        With no `last` it has at most 20 pictures. Needs the extra `image`.
        """
        from univmin.exports.slides.saving import save_animation

        save_animation(self._record, Path(path), first, last, by)

    def save_slides(
        self, path: FileName, *, first: int = 0, last: int | None = None, by: str = "iteration"
    ) -> None:
        """The same steps as PowerPoint (.pptx), or for Beamer (.tex with a folder of pictures, or .zip)."""
        from univmin.exports.slides.saving import save_slides

        save_slides(self._record, Path(path), first, last, by)

    def _repr_html_(self) -> str:
        from univmin.exports.notebook import notebook_frame

        return notebook_frame(self._record)

    def _ipython_display_(self) -> None:
        from IPython.display import publish_display_data

        from univmin.exports.notebook import notebook_outputs

        for output in notebook_outputs(self._record, repr(self)):
            publish_display_data(output)


def plain(result: Exportable[_R]) -> _R:
    """The record that the layers below work on."""
    return result._record  # noqa: SLF001
