"""Words for levels of risk."""

from collections.abc import Sequence

from fmeakit.methods.thresholds import reaches
from fmeakit.model.scheme import Category

DEFAULT_NAMES = ("low", "medium", "high")
_HIGH_SHARE = {1: 0.8, 2: 0.4, 3: 0.2}  # of the largest product, by the number of factors


def default_limit(largest_product: float, factors: int) -> float:
    """Where "high" starts in a study that sets no limit: 200 of 1000, or 10 of 25."""
    return largest_product * _HIGH_SHARE[factors]


def default_categories(limit: float) -> list[Category]:
    """High from the limit, and medium from half of it."""
    return [Category(name=name, at_least=at) for name, at in zip(DEFAULT_NAMES, (None, limit / 2, limit), strict=True)]


def category(risk: float, categories: Sequence[Category]) -> str:
    """The highest category whose threshold the risk reaches, or else the first."""
    reached = [c for c in categories if c.at_least is not None and reaches(risk, c.at_least)]
    return max(reached, key=lambda c: c.at_least or 0, default=categories[0]).name
