"""The registry of methods that minimize a function. Minimax takes lines, so it stands apart."""

from univmin.methods import bisection, brent, cubic, fibonacci, golden, newton, parabolic, powell
from univmin.options import Method

METHODS: dict[str, Method] = {
    module.METHOD.name: module.METHOD
    for module in (
        golden,
        fibonacci,
        parabolic,
        brent,
        powell,
        bisection,
        newton,
        cubic,
    )
}
