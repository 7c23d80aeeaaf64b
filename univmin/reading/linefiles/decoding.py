"""Turn the bytes of a text file into numbered lines, and refuse files that are not text."""

import codecs
import re
from collections.abc import Iterator

from univmin.base.errors import InputError

SAVE_AS = "Save the table as CSV or as an .xlsx workbook."

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls), a password-protected workbook or another Office file",
    b"%PDF-": "a PDF",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed archive",
}
# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKED_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)
_LINE_END = re.compile("\r\n?|[\x85\u2028\u2029]")
# A soft hyphen is not among these: PDFs use it for a minus sign, which must not vanish.
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]|ï»¿")
_EMPTY_ROW = re.compile(r"\n[ \t\u00a0,;|]++(?=\n)")
_CHUNK = 1 << 20


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text of a file, with a remark if its encoding had to be assumed."""
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"This is {kind}, which cannot be read. {SAVE_AS}")
    remarks = []
    if encoding := _wide_encoding(content):
        text = content.decode(encoding, errors="replace")
    else:
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            # Digits, dashes and the no-break space are the same in all of Windows-1250 to 1258.
            text = content.decode("cp1252", errors="replace")
            remarks.append("The file’s text encoding is not UTF-8, so it was read as Windows-1252.")
    text = text.rstrip("\x00\x1a")
    if control := _CONTROL.search(text):
        row = tidy(text[: control.start()]).count("\n") + 1
        raise InputError(
            f"This is not a text file: row {row} has an unprintable character "
            f"(code {ord(control[0])}). {SAVE_AS}"
        )
    if _MARKUP.match(text):
        raise InputError(f"This is a web page or an XML file, which cannot be read. {SAVE_AS}")
    return text, remarks


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKED_ENCODINGS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each digit.
    head = content[:4000].rstrip(b"\x00")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 8, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def tidy(text: str) -> str:
    """One kind of line end, and no invisible marks."""
    if text.isascii():
        return text.replace("\r\n", "\n").replace("\r", "\n")
    return _INVISIBLE.sub("", _LINE_END.sub("\n", text))


def without_empty_rows(text: str) -> str:
    """Clear rows of bare separators, of which a spreadsheet may save a million. Numbering is kept."""
    return _EMPTY_ROW.sub("\n", text)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The non-empty lines of tidy text, cut a chunk at a time to keep memory low."""
    start = 0
    first = 1
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        end = len(text) if end < 0 else end
        lines = text[start:end].split("\n")
        yield from [(number, line) for number, line in enumerate(lines, first) if line]
        start = end + 1
        first = first + len(lines)
