"""Mathematical text on a stream whose encoding lacks its signs, such as a pipe on Windows."""

import codecs
import io
import unicodedata

_HANDLER = "univmin-spell"
# Each entry is a character and then its spelling.
_SPELLINGS = {
    entry[0]: entry[1:]
    for row in (
        """−- –- —- ‐- ′' ‘' ’' “" ”" ·* ×* ⋅* ★* ÷/ ⁄/ ±+/- ≤<= ≥>= ≠!= ≈~ ←<- →->""",
        "∞inf √sqrt ∑sum ∏prod °deg εeps λlambda ⌊floor( ⌋) ⌈ceil( ⌉) ✓yes ✗no",
    )
    for entry in row.split()
}


def _is_raised(letter: str) -> bool:
    return bool(letter) and unicodedata.decomposition(letter).startswith("<super>")


def _in_ascii(letter: str) -> str:
    if letter.isascii() or letter in _SPELLINGS:
        return _SPELLINGS.get(letter, letter)
    if unicodedata.decomposition(letter).startswith("<"):
        # Subscripts, double primes and the like are other forms of plainer characters.
        return "".join(map(_in_ascii, unicodedata.normalize("NFKC", letter)))
    words = unicodedata.name(letter, "").split()
    if len(words) == 4 and (words[0], words[2]) == ("GREEK", "LETTER"):
        return words[-1].title() if letter.isupper() else words[-1].lower()
    return letter.encode("ascii", "backslashreplace").decode()


def _spell(error: UnicodeError) -> tuple[str | bytes, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object
    at = error.start
    before = text[max(at - 1, 0) : at]
    letter = text[at]
    after = text[at + 1 : at + 2]
    if "\udc80" <= letter <= "\udcff" and not error.encoding.startswith("utf"):
        return letter.encode("ascii", "surrogateescape"), at + 1  # A raw byte of a file's name.
    spelling = _in_ascii(letter)
    if _is_raised(letter) and not _is_raised(before):
        spelling = f"^{spelling}"
    elif len(spelling) > 1 and spelling.isalpha():
        # A name must not run into its neighbours: 2πx is 2pi x.
        if before.isalpha() or before == "√":
            spelling = f" {spelling}"
        if after.isascii() and after.isalnum():
            spelling = f"{spelling} "
    return spelling, at + 1


codecs.register_error(_HANDLER, _spell)


def as_printed(text: str, stream: object) -> str:
    """The text as this stream will show it, for whatever must line up."""
    encoding = getattr(stream, "encoding", None) or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding, "replace")


def spell_what_is_missing(stream: object) -> None:
    if isinstance(stream, io.TextIOWrapper) and not stream.closed:
        stream.reconfigure(errors=_HANDLER)


def keep_print_from_raising(stream: object) -> None:
    """Messages are plain strings, which users print in any way they like, so only the stream can help.

    One that holds all of Unicode, or was told what to do with a missing character, is left alone.
    """
    narrow = isinstance(stream, io.TextIOWrapper) and not codecs.lookup(stream.encoding).name.startswith(
        "utf"
    )
    if narrow and getattr(stream, "errors", None) in ("strict", "surrogateescape"):
        spell_what_is_missing(stream)
