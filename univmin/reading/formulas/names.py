"""The words of the language, with the spellings that other systems use."""

import string
import unicodedata

CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
TRIGONOMETRIC = (*CIRCULAR, *(f"{name}h" for name in CIRCULAR))
ONE_ARGUMENT = (
    *TRIGONOMETRIC,
    *(f"a{name}" for name in TRIGONOMETRIC),
    *("exp", "expm1", "ln", "log10", "log2", "log1p", "sqrt", "cbrt", "abs", "sign", "floor", "ceil"),
    *("round", "trunc", "heaviside", "sinc", "erf", "erfc", "gamma", "lgamma", "digamma", "trigamma"),
    "factorial",
)
# sind takes degrees and asind gives them.
IN_DEGREES = tuple(f"{inverse}{name}d" for name in CIRCULAR for inverse in ("", "a"))
MANY = 1_000
# The least and the most arguments. Some of these are only spellings, which calls.py rewrites.
ARGUMENTS = dict.fromkeys(
    (*ONE_ARGUMENT, *IN_DEGREES, "lg", "square", "exp2", "radians", "degrees"), (1, 1)
) | {
    **dict.fromkeys(("mod", "fmod", "pow", "root", "atan2", "atan2d", "hypot", "binomial"), (2, 2)),
    **dict.fromkeys(("max", "min", "and", "or", "zip"), (2, MANY)),
    **dict.fromkeys(("mean", "len"), (1, MANY)),
    **dict.fromkeys(("sum", "prod"), (1, 4)),
    "log": (1, 2),
    "range": (1, 3),
    "where": (3, 3),
    "clip": (3, 3),
    "piecewise": (1, MANY),
}

_SPELLINGS = {
    "tan": "tg",
    "cot": "ctg cotg cotan",
    "csc": "cosec",
    "csch": "cosech",
    "atan": "arctg",
    "acot": "arcctg",
    "acsc": "arccosec",
    "atan2": "arctan2",
    "abs": "fabs absolute realabs",
    "sign": "sgn signum",
    "ceil": "ceiling",
    "trunc": "fix",
    "cbrt": "cuberoot",
    "root": "nthroot surd",
    "pow": "power",
    "max": "maximum fmax pmax",
    "min": "minimum fmin pmin",
    "fmod": "rem",
    "radians": "deg2rad toradians",
    "degrees": "rad2deg todegrees",
    "gamma": "tgamma",
    "lgamma": "gammaln loggamma",
    "factorial": "fact",
    "binomial": "binom comb nchoosek",
    "sum": "symsum fsum total",
    "mean": "average fmean",
    "len": "length numel",
    "prod": "product symprod",
    "where": "ifelse",
    "clip": "clamp",
    "heaviside": "heavisidetheta",
}
# sind is not among these, since it may be the sine of d.
FUNCTIONS = (
    {name: name for name in ARGUMENTS if name not in ("and", "or", *IN_DEGREES)}
    | {f"{prefix}{name}": f"a{name}" for name in TRIGONOMETRIC for prefix in ("arc", "ar", "arg")}
    | {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
)
# Spellings that could also be a product of letters, as th is in `h = 2; th`. words.py decides.
SHORT_SPELLINGS = {
    spelling: name
    for name, spellings in {
        "sin": "sen seno",
        "asin": "arcsen asen",
        "sinh": "sh senh",
        "cosh": "ch",
        "tanh": "th tgh",
        "coth": "cth ctgh cotgh",
        "asinh": "arsh arcsh arcsenh",
        "acosh": "arch arcch",
        "atanh": "arth",
    }.items()
    for spelling in spellings.split()
}
# Functions whose names are also plain words, and so may head a formula: total = 3x + 1/x.
EVERYDAY = ("total", "mean", "average", "len", "length", "radians", "degrees")
CONSTANTS = {"pi": "pi", "π": "pi", "inf": "inf", "infty": "inf", "infinity": "inf", "nan": "nan"}
KEYWORDS = {word: word.upper() for word in ("if", "else", "and", "or", "not", "for", "in", "mod")} | {
    "otherwise": "ELSE",
    "elsewhere": "ELSE",
    "when": "IF",
}

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon "
    "phi chi psi omega"
)
GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK_NAMES.split()
}


def split_index(name: str) -> tuple[str, str]:
    """x12 is the letter x with the index 12. A name with no digits at its end has an empty index."""
    letter = name.rstrip(string.digits)
    return letter, name[len(letter) :]
