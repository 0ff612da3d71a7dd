"""Pairs the entries of an old list with those of a new one. The work grows with their length, not its square."""

from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

from rapidfuzz.distance import DamerauLevenshtein
from rapidfuzz.fuzz import ratio, token_set_ratio

Entry = TypeVar("Entry")

ALIKE = 0.7  # the likeness from which two texts are one text, edited
_NEIGHBOURS = 12
_LONGEST_COMPARED = 300


def likeness(old: str | None, new: str | None) -> float:
    """From 0 to 1. One slip of the keys counts as alike in all but the shortest word, as do added words."""
    if not old or not new:
        return float(not old and not new)
    old, new = old[:_LONGEST_COMPARED].casefold(), new[:_LONGEST_COMPARED].casefold()
    score = ratio(old, new) / 100
    if score < ALIKE:
        is_slip = min(len(old), len(new)) > 2 and DamerauLevenshtein.distance(old, new, score_cutoff=1) <= 1
        return ALIKE if is_slip or (score > 0.5 and token_set_ratio(old, new) == 100) else score
    return score


class Matching(Generic[Entry]):
    """Each step pairs some of the entries that are left in `old` and `new`."""

    def __init__(self, old: Iterable[Entry], new: Iterable[Entry]) -> None:
        self.old, self.new = list(old), list(new)
        self.pairs: list[tuple[Entry, Entry]] = []

    def by_key(self, key: Callable[[Entry], Hashable | None]) -> None:
        """Those with the same key, in their order. None is no key."""
        self._take([pair for olds, news in self._groups(key) for pair in zip(olds, news, strict=False)])

    def by_likeness(
        self,
        group: Callable[[Entry], Hashable | None],
        text: Callable[[Entry], str | None],
        score: Callable[[Entry, Entry], float],
    ) -> None:
        """Within each group, the best first. A score of 0 is no match.

        In a large group an entry is compared with those whose text starts or ends most nearly as its own does.
        """
        pairs = []
        for olds, news in self._groups(group):
            if len(olds) == 1 == len(news):
                pairs += [(olds[0], news[0])] if score(olds[0], news[0]) else []
                continue
            near = _neighbours([text(entry) or "" for entry in olds], [text(entry) or "" for entry in news])
            taken_old, taken_new = set(), set()
            for worth, i, j in sorted((-score(olds[i], news[j]), i, j) for i, j in near):
                if worth and i not in taken_old and j not in taken_new:
                    taken_old.add(i)
                    taken_new.add(j)
                    pairs.append((olds[i], news[j]))
        self._take(pairs)

    def if_last(self) -> None:
        """Where just one is left on each side."""
        if len(self.old) == 1 == len(self.new):
            self.pairs.append((self.old.pop(), self.new.pop()))

    def _groups(self, key: Callable[[Entry], Hashable | None]) -> list[tuple[list[Entry], list[Entry]]]:
        olds: dict[Hashable, list[Entry]] = {}
        news: dict[Hashable, list[Entry]] = {}
        for entry in self.old if self.new else ():
            if (name := key(entry)) is not None:
                olds.setdefault(name, []).append(entry)
        for entry in self.new if olds else ():
            if (name := key(entry)) in olds:
                news.setdefault(name, []).append(entry)
        return [(some, news[name]) for name, some in olds.items() if name in news] if news else []

    def _take(self, pairs: list[tuple[Entry, Entry]]) -> None:
        if pairs:
            olds, news = {id(old) for old, _ in pairs}, {id(new) for _, new in pairs}
            self.old = [entry for entry in self.old if id(entry) not in olds]
            self.new = [entry for entry in self.new if id(entry) not in news]
            self.pairs += pairs


def _neighbours(olds: list[str], news: list[str]) -> set[tuple[int, int]]:
    if min(len(olds), len(news)) <= 2 * _NEIGHBOURS:
        return {(i, j) for i in range(len(olds)) for j in range(len(news))}
    found = set()
    for way in (1, -1):
        order = sorted(
            (text[::way], side, n) for side, texts in enumerate((olds, news)) for n, text in enumerate(texts)
        )
        for at, (_, side, i) in enumerate(order):
            if side == 0:
                found |= {(i, j) for _, other, j in order[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS + 1] if other}
    return found
