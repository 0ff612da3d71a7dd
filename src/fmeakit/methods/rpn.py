"""The risk priority number."""

from collections.abc import Iterable

from fmeakit.methods.thresholds import ratio


def rpn(ratings: Iterable[float | None]) -> float | None:
    """RPN = S × O × D, or the product of whichever factors the study uses. One missing leaves it unrated."""
    product = 1.0
    for rating in ratings:
        if rating is None:
            return None
        product *= rating
    return round(product, 9)


def reduction(first: float, revised: float) -> float | None:
    """Reduction = 1 − revised / first."""
    left = ratio(revised, first)
    return None if left is None else 1 - left
