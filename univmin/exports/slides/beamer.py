"""A deck as one Beamer frame, with an overlay for each step."""

import io
import zipfile
from collections.abc import Iterable, Sequence

from univmin.exports.latex import latex_text
from univmin.exports.slides.deck import Deck, Slide
from univmin.teaching.pictures.typeset import Piece, pieces_of

_COMMANDS = {"i": r"\textit", "sub": r"\textsubscript", "sup": r"\textsuperscript"}
# By the number of sentences that stand side by side.
_FONTS = {1: r"\small", 2: r"\scriptsize", 3: r"\tiny", 4: r"\tiny"}
# About how many letters fit one line of a title, in Beamer's own size.
_TITLE_LETTERS = 60
# The share of a sentence's column that is left free, to part it from the next.
_GUTTER = 0.06

_DOCUMENT = r"""% Compile this with pdflatex, or copy the frame and its pictures into your own slides.
\documentclass[aspectratio=169]{{beamer}}
\setbeamertemplate{{navigation symbols}}{{}}
\begin{{document}}

\begin{{frame}}[t]
\frametitle{{{title}}}
\centering
{overlays}
\end{{frame}}

\end{{document}}
"""


def _typeset(pieces: Iterable[Piece]) -> str:
    return "".join(
        f"{_COMMANDS[tag]}{{{latex_text(text)}}}" if tag else latex_text(text) for text, tag in pieces
    )


def _title(pieces: Sequence[Piece]) -> str:
    is_long = sum(len(piece.text) for piece in pieces) > _TITLE_LETTERS
    return rf"\small {_typeset(pieces)}" if is_long else _typeset(pieces)


def _overlay(number: int, slide: Slide, picture_path: str) -> str:
    count = len(slide.sentences)
    width = rf"{(1 - _GUTTER) / count:.2f}\textwidth"
    columns = [
        rf"  \parbox[t]{{{width}}}{{\raggedright{_FONTS[count]} {_typeset(pieces_of(sentence))}}}%"
        for sentence in slide.sentences
    ]
    size = r"width=\textwidth,height=0.68\textheight,keepaspectratio"
    return "\n".join(
        [
            rf"\only<{number}>{{% step {slide.step}",
            rf"  \includegraphics[{size}]{{{picture_path}}}\par\smallskip",
            "\n  \\hfill\n".join(columns),
            "}%",
        ]
    )


def beamer_files(deck: Deck, folder: str) -> tuple[bytes, dict[str, bytes]]:
    """The LaTeX file, and the pictures under the paths by which it knows them."""
    pictures = {}
    overlays = []
    for number, slide in enumerate(deck.slides, 1):
        path = f"{folder}/step-{slide.step}.png"
        pictures[path] = slide.picture
        overlays.append(_overlay(number, slide, path))
    return _DOCUMENT.format(title=_title(deck.title), overlays="\n".join(overlays)).encode(), pictures


def beamer_archive_of(deck: Deck) -> bytes:
    latex, pictures = beamer_files(deck, "pictures")
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for path, content in {"slides.tex": latex, **pictures}.items():
            archive.writestr(path, content)
    return file.getvalue()
