"""Puts the nodes of a directed graph in layers, and places them so that the links run short and seldom cross."""

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

Link = tuple[int, int]


def arrange(
    sizes: Sequence[float], links: Sequence[Link], gap: float
) -> tuple[list[int], list[float], list[list[int]]]:
    """The layer of each node, its place along that layer, and for each link the nodes that it runs through.

    A link that passes over a layer gets a waypoint there: a further node, with no size.
    """
    layer = _layers(len(sizes), links)
    routes = []
    for start, end in links:
        step = 1 if layer[end] > layer[start] else -1
        passed = range(layer[start] + step, layer[end], step)
        routes.append([start, *range(len(layer), len(layer) + len(passed)), end])
        layer += passed
    size = [*sizes, *[0.0] * (len(layer) - len(sizes))]
    neighbours: list[list[int]] = [[] for _ in layer]
    for one, other in (pair for route in routes for pair in pairwise(route)):
        neighbours[one].append(other)
        neighbours[other].append(one)
    ranks = [[node for node, own in enumerate(layer) if own == n] for n in range(max(layer) + 1)]
    place = [0.0] * len(layer)
    for rank in ranks:
        _spread(rank, place, size, gap)
    for side in (-1, 1, -1, 1):
        for rank in ranks[::-side]:
            for node in rank:
                if near := [place[other] for other in neighbours[node] if layer[other] == layer[node] + side]:
                    place[node] = fmean(near)
            rank.sort(key=place.__getitem__)
            _spread(rank, place, size, gap)
    low = min(at - own / 2 for at, own in zip(place, size, strict=True))
    return layer, [at - low for at in place], routes


def _layers(nodes: int, links: Sequence[Link]) -> list[int]:
    """Each node comes after those that lead to it. In a loop, the one written first comes first."""
    before: list[set[int]] = [set() for _ in range(nodes)]
    for start, end in links:
        before[end].add(start)
    layer: dict[int, int] = {}
    while waiting := [node for node in range(nodes) if node not in layer]:
        node = next((n for n in waiting if before[n] <= layer.keys()), None)
        if node is None:
            node = next((n for n in waiting if before[n] & layer.keys()), waiting[0])
        linked = [*before[node], *(other for other in layer if node in before[other])]
        layer[node] = max((layer[other] + 1 for other in linked if other in layer), default=0)
    return [layer[node] for node in range(nodes)]


def _spread(rank: list[int], place: list[float], size: Sequence[float], gap: float) -> None:
    """Moves the nodes apart as little as it takes for none to overlap."""
    offsets = [0.0]
    for one, other in pairwise(rank):
        offsets.append(offsets[-1] + (size[one] + size[other]) / 2 + gap)
    runs: list[list[float]] = []
    for node, offset in zip(rank, offsets, strict=False):
        runs.append([place[node] - offset])
        while len(runs) > 1 and fmean(runs[-2]) > fmean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    for node, offset, start in zip(rank, offsets, (fmean(run) for run in runs for _ in run), strict=False):
        place[node] = start + offset
