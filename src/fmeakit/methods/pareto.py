"""Pareto rankings: the few that carry most of the risk."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fmeakit.methods.thresholds import ratio


@dataclass(frozen=True, slots=True)
class Bar:
    name: str
    risk: float
    share: float | None
    cumulative: float | None


def pareto(risks: Iterable[tuple[str, float]]) -> list[Bar]:
    """Highest first, each with its share of the total and the running share."""
    ranked = sorted(risks, key=lambda entry: -entry[1])
    total, running, bars = math.fsum(risk for _, risk in ranked), 0.0, []
    for name, risk in ranked:
        running += risk
        bars.append(Bar(name, risk, ratio(risk, total), ratio(min(running, total), total)))
    return bars
