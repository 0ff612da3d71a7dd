"""Pareto rankings: the few that carry most of the risk."""

import math
from collections.abc import Iterator, Sequence

from fmeakit.methods.thresholds import ratio


def pareto(risks: Sequence[float], most: int | None = None) -> Iterator[tuple[int, float, float | None, float | None]]:
    """The highest first: its index, its risk, its share of the total, and the running share."""
    total, running = math.fsum(risks), 0.0
    for index in sorted(range(len(risks)), key=risks.__getitem__, reverse=True)[:most]:
        running += risks[index]
        yield index, risks[index], ratio(risks[index], total), ratio(min(running, total), total)
