"""Sheets as one LaTeX document, with only the packages that every installation has."""

from collections.abc import Sequence

from univmin.exports.latex import latex_text
from univmin.exports.sheets.blocks import Block, Formula, Paragraph, Sheet, Table
from univmin.teaching.pictures.typeset import pieces_of

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=20mm]{geometry}
\usepackage{amsmath,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\tabcolsep}{4pt}
\pagestyle{empty}
\raggedright
"""
# Of the 170 mm between the margins, this is left for a table's boxes with their padding and rules.
_BOXES_MM = 168
_PADDING_MM = 3
_COMMANDS = {"i": r"\textit", "sub": r"\textsubscript", "sup": r"\textsuperscript"}


def _text(text: str) -> str:
    pieces = (
        f"{_COMMANDS[tag]}{{{latex_text(piece)}}}" if tag else latex_text(piece)
        for piece, tag in pieces_of(text)
    )
    return "".join(pieces)


def _row(cells: Sequence[str | Formula]) -> str:
    return (
        " & ".join(f"${cell.latex}$" if isinstance(cell, Formula) else _text(cell) for cell in cells) + r" \\"
    )


def _table(table: Table) -> str:
    if table.is_to_fill_in:
        width = _BOXES_MM / len(table.headings) - _PADDING_MM
        columns = "|" + "".join(rf">{{\centering\arraybackslash}}p{{{width:.1f}mm}}|" for _ in table.headings)
        rows = [rf"\rule[-4mm]{{0pt}}{{10mm}}{_row(row)} \hline" for row in table.rows]
    else:
        columns = "".join("l" if isinstance(cell, Formula) else "r" for cell in table.rows[0])
        rows = [*map(_row, table.rows), r"\hline"]
    head = rf"\hline {_row(table.headings)} \hline \endhead"
    opening = rf"{{\small\renewcommand{{\arraystretch}}{{1.25}}\begin{{longtable}}{{{columns}}}"
    return "\n".join([opening, head, *rows, r"\end{longtable}}"])


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        lead = rf"\textbf{{{latex_text(block.lead)}}} " if block.lead else ""
        return lead + "\\newline\n".join(map(_text, block.text.splitlines()))
    if isinstance(block, Formula):
        return rf"\centerline{{$\displaystyle {block.latex}$}}"
    if isinstance(block, Table):
        return _table(block)
    return r"\medskip Name: \rule{9cm}{0.4pt}\medskip"


def _page(sheet: Sheet) -> str:
    return "\n\n".join([rf"\section*{{{latex_text(sheet.title)}}}", *map(_block, sheet.blocks)])


def latex_document(sheets: Sequence[Sheet]) -> str:
    pages = "\n\n\\clearpage\n".join(map(_page, sheets))
    return f"{_PREAMBLE}\\begin{{document}}\n{pages}\n\\end{{document}}\n"
