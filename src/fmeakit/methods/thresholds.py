"""Comparisons that float noise cannot tip: 8.1 / (8.1 + 0.9) reaches 90%, and 98.85% does not reach 99%."""

import math


def reaches(value: float, threshold: float) -> bool:
    return value >= threshold or math.isclose(value, threshold, rel_tol=1e-12)


def below(value: float, threshold: float) -> bool:
    return not reaches(value, threshold)


def above(value: float, threshold: float) -> bool:
    return not reaches(threshold, value)


def ratio(part: float, whole: float) -> float | None:
    """None, for "not defined", where there is nothing to divide by."""
    return part / whole if whole else None
