"""The two exceptions that cross the public surface."""


class InputError(ValueError):
    """Bad input. The message names the cause and, where it can, the mend.

    `text` and `position` are set when the fault has a place in something typed.
    """

    def __init__(self, message: str, text: str | None = None, position: int | None = None) -> None:
        super().__init__(message)
        self.text = text
        self.position = position

    @property
    def pointer(self) -> str | None:
        """Two lines for a fixed-width font: the text around the fault, and a caret under it."""
        if self.text is None or self.position is None:
            return None
        start = max(0, self.position - 40)
        shown = "".join(c if c.isprintable() else " " for c in self.text[start : self.position + 40])
        return f"{shown}\n{' ' * (self.position - start)}^"


class Stop(Exception):
    """Raise this inside f to end the run with status `stopped`. The events so far are kept."""
