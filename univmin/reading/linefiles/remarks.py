"""The account of what was skipped or assumed, kept short however long the file is."""

from collections import Counter, defaultdict

from univmin.reading.linefiles.grid import Row, quoted

_ROWS_NAMED = 6


class Remarks:
    def __init__(self) -> None:
        self._notes: dict[str, None] = {}
        self._skipped: defaultdict[str, list[Row]] = defaultdict(list)
        self._counts: Counter[str] = Counter()

    def note(self, sentence: str) -> None:
        self._notes[sentence] = None

    def skip(self, row: Row, kind: str) -> None:
        self._counts[kind] += 1
        if self._counts[kind] <= _ROWS_NAMED:
            self._skipped[kind].append(row)

    def has_skipped(self, kind: str) -> bool:
        return kind in self._skipped

    def sentences(self) -> tuple[str, ...]:
        return (*map(self._describe, self._skipped), *self._notes)

    def _describe(self, kind: str) -> str:
        rows = self._skipped[kind]
        count = self._counts[kind]
        if count == 1:
            number, cells = rows[0]
            return f"Skipped the {kind} in row {number}: {quoted(*cells)}."
        return f"Skipped the {kind}s in rows {shortened([number for number, _ in rows], count)}."


def shortened(numbers: list[int], count: int) -> str:
    """The first few of `count` row numbers."""
    more = f" and {count - _ROWS_NAMED:,} more" if count > _ROWS_NAMED else ""
    return ", ".join(map(str, numbers[:_ROWS_NAMED])) + more
