"""Every limit on input, so that no one request can stall a server. docs/limits.md explains them."""

FORMULA_LENGTH = 2_000
FORMULA_DEPTH = 50
VARIABLES = 10
SUM_TERMS = 5_000
# Arithmetic operations in one evaluation of a formula or of its derivative, sums unrolled.
FORMULA_COST = 50_000

EVALUATIONS = 100_000
PAGE_EVALUATIONS = 2_000
# A saved player takes up to about 7 kB for each, and a browser cannot read more than 500 MB of text.
HTML_EVALUATIONS = 50_000
# Evaluations of all a race's entrants that get their reasons and close-ups.
RACE_TOLD = 1_000
# Operations that one run may spend in its formulas; a costly formula gets fewer evaluations.
RUN_COST = 15_000_000
# Lines that a descent may be asked to search, and its most if it is not told, or is in a comparison.
DESCENT_LINES = 500
USUAL_DESCENT_LINES = 200
# Operations that one descent may spend; a costly formula gets fewer lines.
DESCENT_COST = 50_000_000

FILE_BYTES = 50_000_000
SAVED_BYTES = 500_000_000
LINES = 2_000_000
PAGE_FILE_BYTES = 5_000_000
PAGE_LINES = 50_000
# Pictures in an animation or slides: at most, and unless the user chooses.
SLIDES = 100
USUAL_SLIDES = 20
# All of them as the player sends them. Streamlit refuses a message of more than 25 MB from a browser.
SLIDE_BYTES = 24_000_000
# Of the player who has more than two. A game is solved in exact fractions, which are slow.
STRATEGIES = 1_000
LESSON_BYTES = 100_000
LESSON_PARTS = 50
# Products of two coefficients must not overflow.
COEFFICIENT = 1e150
WORKING_LENGTH = 400_000
WORKING_BYTES = 2_000_000
# Rows that are followed by hand. A run's own table may be longer.
WORKING_ROWS = 200
