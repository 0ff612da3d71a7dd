"""Action Priority, following AIAG-VDA (2019), and tables of a company's own."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product

from fmeakit import data
from fmeakit.model.scales import parse_range
from fmeakit.model.scheme import PriorityRule

STANDARD_LEVELS = ("H", "M", "L")
Table = dict[tuple[int, int, int], str]


def action_priority(table: Table, severity: float, occurrence: float, detection: float) -> str | None:
    """A fractional rating rounds up."""
    return table.get((math.ceil(severity), math.ceil(occurrence), math.ceil(detection)))


@cache
def standard_table() -> Table:
    shipped = data.table("action-priority")
    rules = [
        PriorityRule(severity=severity, occurrence=occurrence, detection=detection, priority=priority)
        for severity, line in shipped["table"].items()
        for occurrence, priorities in line.items()
        for detection, priority in zip(shipped["detection"], priorities, strict=True)
    ]
    return table_of(rules, [range(1, 11)] * 3)


def table_of(rules: Sequence[PriorityRule], scales: Sequence[range]) -> Table:
    """The priority of each S, O and D that a rule covers. The first rule that matches wins."""
    table: Table = {}
    for rule in reversed(rules):
        severity, occurrence, detection = map(_ratings, (rule.severity, rule.occurrence, rule.detection), scales)
        table.update(dict.fromkeys(product(severity, occurrence, detection), rule.priority))
    return table


def _ratings(text: str | None, scale: range) -> Iterable[int]:
    if text is None:
        return scale
    span = parse_range(text)
    if span is None or not all(rating in scale for rating in span):
        raise ValueError(f"'{text}' is not a rating or a range within {scale[0]}-{scale[-1]}.")
    return range(min(span), max(span) + 1)
