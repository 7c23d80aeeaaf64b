"""Sheets as one HTML file, which prints each on a page of its own. It needs no script and no network."""

import html
from collections.abc import Sequence

from univmin.exports.sheets.blocks import Block, Formula, Paragraph, Sheet, Table
from univmin.teaching.lessons.mathml import Node, mathml
from univmin.teaching.pictures.typeset import html_text

_STYLE = """
@page { margin: 20mm; }
body { max-width: 170mm; margin: auto; padding: 0 8px; font: 11pt/1.35 serif; color: #000; background: #fff; }
section + section { break-before: page; }
h1 { font-size: 15pt; }
p { margin: 0.6em 0; white-space: pre-line; }
math[display="block"] { margin: 0.8em 0; font-size: 1.15em; }
i { margin-right: 0.1em; }
sub { line-height: 0; }
.name { display: flex; gap: 0.5em; margin: 1.5em 0; }
.name::after { content: ""; flex: 0 1 9cm; border-bottom: 1px solid; }
.table { margin: 1em 0; overflow-x: auto; }
table { margin: auto; border-collapse: collapse; font-size: 10pt; }
th, td { padding: 2px 6px; text-align: right; white-space: nowrap; }
th { font-weight: normal; border-block: 1px solid; }
table:has(math) :is(th, td):nth-child(2) { text-align: left; }
tbody { border-bottom: 1px solid; }
tr { break-inside: avoid; }
.boxes { width: 100%; min-width: 150mm; table-layout: fixed; }
.boxes :is(th, td) { padding: 2px 0; text-align: center; border: 1px solid; }
.boxes td { height: 10mm; }
@media screen { section { margin-bottom: 4em; } }
@media print { body { padding: 0; } .table { overflow: visible; } }
"""


def _markup(node: Node) -> str:
    if isinstance(node, str):
        return html.escape(node)
    tag, attributes, *children = node
    written = "".join(f' {name}="{html.escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(map(_markup, children))}</{tag}>"


def _cell(cell: str | Formula) -> str:
    return _markup(mathml(cell.latex)) if isinstance(cell, Formula) else html_text(cell)


def _table(table: Table) -> str:
    head = "".join(f'<th scope="col">{html_text(heading)}</th>' for heading in table.headings)
    body = "\n".join(f"<tr>{''.join(f'<td>{_cell(cell)}</td>' for cell in row)}</tr>" for row in table.rows)
    opening = '<table class="boxes">' if table.is_to_fill_in else "<table>"
    return (
        f'<div class="table">{opening}<thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table></div>'
    )


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        lead = f"<b>{html.escape(block.lead)}</b> " if block.lead else ""
        return f"<p>{lead}{html_text(block.text)}</p>"
    if isinstance(block, Formula):
        return _markup(mathml(block.latex, display=True))
    if isinstance(block, Table):
        return _table(block)
    return '<p class="name">Name:</p>'


def _section(sheet: Sheet) -> str:
    return "\n".join(
        [f"<section>\n<h1>{html.escape(sheet.title)}</h1>", *map(_block, sheet.blocks), "</section>"]
    )


def html_document(sheets: Sequence[Sheet]) -> str:
    title = sheets[0].title if len(sheets) == 1 else f"{sheets[0].title}, and {len(sheets) - 1} more"
    lines = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{html.escape(title)}</title>\n<style>{_STYLE}</style>\n<body>",
        *map(_section, sheets),
        "</body>\n</html>\n",
    ]
    return "\n".join(lines)
