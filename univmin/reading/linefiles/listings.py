"""Rewrite a pasted list or matrix, such as [(2, 1), (-1, 4)] or [2 1; -1 4], with one line in each row."""

import re
from collections.abc import Iterator

from univmin.reading.linefiles.equations import is_equation_row
from univmin.reading.linefiles.grid import NumberedLine, quoted, row_error
from univmin.reading.linefiles.named import COMMENT, LINE_NAME, NAME

_MAKER = r"\b(?:\w{1,9}\.)?(?:(?:as)?array|[mM]atrix|tensor|list|dict|[lL]ine|rbind|c)(?=[(\[])"
# y = (1,5) is a number, and words in brackets are an aside.
LIST_START = re.compile(
    rf"\s*+(?![xyt]\s*=\s*\()(?:{NAME})?(?:(?:{_MAKER})?[\[({{](?!(?!pi)[a-zA-Z]+ \D*+$)|\\begin.\w?matrix)"
)
_GROUP = re.compile(rf"(?:{NAME}(?:{_MAKER}(?:\((?=\[))?)?)?([\[({{](?:sqrt\([^()]*\)|[^][(){{}}])*+[])}}])")
_BETWEEN_GROUPS = re.compile(rf"(?:[][(){{}},;\s]|dtype=[\w.]+|{NAME}|{_MAKER})*+")
_OTHER_SPELLINGS = {
    re.compile(r"np\.(?:float|int)\d+\(([^()]*)\)"): r"\1",
    re.compile(r"\bc\(([^(),]*+,[^()]*)\)"): r"[\1]",
    re.compile(r"\\begin\{\w*\}"): "[",
    re.compile(r"\\end\{\w*\}"): "]",
    re.compile(r"\\\\"): ";",
    re.compile(r"Sqrt\[([^][]*)\]"): r"sqrt(\1)",
    re.compile(r"\*\^"): "e",
    re.compile(r"Pi\b"): "pi",
}
_SEVERAL_VALUES = re.compile(r"[^,;|\t]+[,;|\t]\s*\S|(?!.*\s[-+*/]\s)\s*+\S+\s+\S", re.DOTALL)
_PAIR_WITH_SEMICOLON = re.compile(r"\s*\[([^][;]+;[^][;]+)\][,;\s]*")
_LIST_OF_PAIRS = re.compile(r"\[\s*[\[(]\s*-?[\d.]+(?:,|\s+-?\d)")
_LETTER_IN_SUM = re.compile(r"[a-df-z] ?[-+]|[-+][ \d.*]{0,30}[a-df-z]\b")


def unlisted(lines: list[NumberedLine]) -> Iterator[NumberedLine]:
    """Rows keep the number of the text they came from. Whatever is no list passes unchanged."""
    # Among others like it, [1,5; 2,5] is one row with decimal commas and not a matrix.
    are_pairs = sum(bool(_PAIR_WITH_SEMICOLON.fullmatch(text)) for _, text in lines) > 1
    block: list[NumberedLine] = []
    depth = 0
    for number, text in lines:
        if not block and are_pairs and (pair := _PAIR_WITH_SEMICOLON.fullmatch(text)):
            yield number, pair[1]
        elif not block and not LIST_START.match(text):
            yield number, text
        else:
            if comment := COMMENT.search(text):
                yield number, comment[0]
            code = COMMENT.sub("", text)
            for spelling, plain in _OTHER_SPELLINGS.items():
                code = spelling.sub(plain, code)
            block.append((number, code))
            depth += sum(map(code.count, "[({")) - sum(map(code.count, "])}"))
            if depth <= 0:
                yield from _list_rows(block)
                block = []
                depth = 0
    yield from _list_rows(block)


def _list_rows(block: list[NumberedLine]) -> Iterator[NumberedLine]:
    """The rows of each innermost pair of brackets."""
    text = "\n".join(line for _, line in block)
    stray = _BETWEEN_GROUPS.sub("", _GROUP.sub("()", text), count=1)
    if stray and _LIST_OF_PAIRS.search(text):
        shown = quoted(re.split(r"[\s,]", stray)[0])
        raise row_error(block[0][0], f"the list that starts here has {shown} outside its pairs of numbers")
    is_unit_row = not re.search(r"\d", text) and len(_GROUP.findall(text)) > 1
    lists = (found[1] or _SEVERAL_VALUES.match(found[2][1:-1]) for found in _GROUP.finditer(text))
    if stray or is_unit_row or not any(lists):
        yield from ((number, line) for number, line in block if line.strip())
        return
    index = position = 0
    for group in _GROUP.finditer(text):
        index = index + text.count("\n", position, group.start(2))
        position = group.start(2)
        yield from ((block[index + down][0], row) for down, row in _group_rows(*group.groups()) if row)


def _group_rows(name: str | None, group: str) -> list[tuple[int, str]]:
    """Each row, and how many rows of text below the opening bracket it starts."""
    inside = group[1:-1]
    # In (1,5; 2,5) the commas are decimal. In square brackets a semicolon ends a row, as in MATLAB.
    # So does a line break, unless it only wraps a long vector.
    is_wrapped = ",\n" in inside or len(inside.partition("\n")[0].split(maxsplit=3)) > 3
    if group[0] == "[" and (";" in inside or ("\n" in inside and not is_wrapped)):
        rows = [
            (down, row.strip()) for down, line in enumerate(inside.split("\n")) for row in line.split(";")
        ]
        if sum(bool(_SEVERAL_VALUES.match(row)) for _, row in rows) > 1:
            return rows
    if group[0] != "(" and ":" not in inside and _LETTER_IN_SUM.search(inside):
        items = [item.strip("\"' \n") for item in re.split(r",(?!\d)|(?<!\d),", inside)]
        if any(is_equation_row([item]) for item in items[:9]):
            return [(0, item) for item in items]
    if name and not re.fullmatch(LINE_NAME, name) and not re.search(NAME, inside):
        return [(0, f"{name} = {' '.join(group.split())}")]
    return [(0, inside.replace("\n", " ").strip(" ,"))]
