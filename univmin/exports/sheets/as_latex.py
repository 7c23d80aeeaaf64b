"""Sheets as one LaTeX document, with only the packages that every installation has."""

from collections.abc import Sequence

from univmin.exports.latex import latex_text
from univmin.exports.sheets.blocks import Block, Formula, Paragraph, Sheet, Table
from univmin.teaching.pictures.typeset import pieces_of

_PREAMBLE = r"""\documentclass[11pt,a4paper]{article}
\usepackage[margin=20mm]{geometry}
\usepackage{amsmath,array}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\renewcommand{\arraystretch}{1.25}
\pagestyle{empty}
\raggedright
"""
# Of the 170 mm between the margins, this is left for a table's boxes with their padding and rules.
_BOXES_MM = 168
_PADDING_MM = 2.2
# A long key is cut into pages here. A longtable would line up its columns only in a second pass.
_ROWS_ON_A_PAGE = 40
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
        rows = list(map(_row, table.rows))
    padding = rf"\setlength{{\tabcolsep}}{{{3 if table.is_to_fill_in else 5}pt}}"
    opening = rf"\begin{{center}}\small{padding}\begin{{tabular}}{{{columns}}}"
    head = rf"\hline {_row(table.headings)} \hline"
    closing = ("" if table.is_to_fill_in else r"\hline") + r"\end{tabular}\end{center}"
    pages = (rows[start : start + _ROWS_ON_A_PAGE] for start in range(0, len(rows), _ROWS_ON_A_PAGE))
    return "\n".join(line for page in pages for line in (opening, head, *page, closing))


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        lead = rf"\textbf{{{latex_text(block.lead)}}} " if block.lead else ""
        return lead + "\\newline\n".join(map(_text, block.text.splitlines()))
    if isinstance(block, Formula):
        return rf"\smallskip\centerline{{$\displaystyle {block.latex}$}}"
    if isinstance(block, Table):
        return _table(block)
    return r"\medskip Name: \rule{9cm}{0.4pt}\medskip"


def _page(sheet: Sheet) -> str:
    return "\n\n".join([rf"\section*{{{latex_text(sheet.title)}}}", *map(_block, sheet.blocks)])


def latex_document(sheets: Sequence[Sheet]) -> str:
    pages = "\n\n\\clearpage\n".join(map(_page, sheets))
    return f"{_PREAMBLE}\\begin{{document}}\n{pages}\n\\end{{document}}\n"
