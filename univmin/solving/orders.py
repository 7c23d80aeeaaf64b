"""f and its derivatives by order: 0 is f, 1 is f′ and 2 is f″."""

# As arguments, flags, fields, columns and keys of saved runs.
FUNCTION_KEYS = ("f", "df", "d2f")
FUNCTION_NAMES = ("f", "f′", "f″")


def derivative_keys(highest: int = 2) -> tuple[str, ...]:
    return FUNCTION_KEYS[1 : highest + 1]
