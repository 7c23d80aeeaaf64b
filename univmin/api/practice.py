"""Practice problems."""

from univmin.api.run import Run
from univmin.practice.variants import variant_of


def exercise(method: str, seed: int) -> Run:
    """A problem that suits a calculator, solved. A seed gives the same problem in every release."""
    return Run(variant_of(method, seed).run)
