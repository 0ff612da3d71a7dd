"""Totals, risk matrices and Pareto rankings over a study's rows."""

import math
from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass

from fmeakit.analysis.policy import Policy, steps
from fmeakit.analysis.rows import Row
from fmeakit.methods import pareto
from fmeakit.methods.rpn import reduction


@dataclass(frozen=True)
class Summary:
    modes: int
    rows: int
    rated_rows: int
    total_rpn: float
    max_rpn: float | None
    revised_rows: int
    revised_total_rpn: float
    reduction: float | None
    ap: dict[str, int]
    revised_ap: dict[str, int]
    total_risk: float
    revised_total_risk: float
    rows_needing_action: int


def _counted(rows: list[Row], policy: Policy) -> list[Row]:
    """The rows whose risks add up. Criticality and cost belong to the mode: its first row stands for it."""
    rated = [row for row in rows if row.first.risk is not None]
    if policy.method not in ("criticality", "cost"):
        return rated
    best: dict[Hashable, Row] = {}
    for row in rated:
        if row.failure not in best or _after(row, "risk") < _after(best[row.failure], "risk"):
            best[row.failure] = row
    return list(best.values())


def _after(row: Row, key: str) -> float:
    """A row without revised ratings counts at its first value."""
    revised: float | None = getattr(row.revised, key, None)
    return float(getattr(row.first, key) if revised is None else revised)


def _total_after(rows: list[Row], key: str) -> float:
    return math.fsum([_after(row, key) if row.revised else getattr(row.first, key) for row in rows])


def summarise(rows: list[Row], policy: Policy) -> Summary:
    rated = [row for row in rows if row.first.rpn is not None]
    products = [row.first.rpn or 0 for row in rated]
    total, revised_total = math.fsum(products), _total_after(rated, "rpn")
    first = Counter(row.first.ap for row in rows)
    later = Counter((row.revised and row.revised.ap) or row.first.ap for row in rows if row.first.ap)
    counted = _counted(rows, policy)
    return Summary(
        modes=len({row.failure for row in rows}),
        rows=len(rows),
        rated_rows=len(rated),
        total_rpn=total,
        max_rpn=max(products, default=None),
        revised_rows=sum(1 for row in rows if row.revised and (row.revised.rpn, row.revised.risk) != (None, None)),
        revised_total_rpn=revised_total,
        reduction=reduction(total, revised_total),
        ap={level: first[level] for level in policy.ap_levels},
        revised_ap={level: later[level] for level in policy.ap_levels},
        total_risk=math.fsum(row.first.risk or 0 for row in counted),
        revised_total_risk=_total_after(counted, "risk"),
        rows_needing_action=sum(1 for row in rows if row.first.reasons),
    )


@dataclass(frozen=True)
class RiskMatrix:
    """Each grid has a line for each rating of `rows`, highest first. A fractional rating rounds up."""

    rows: str
    columns: str
    count: str
    row_ratings: list[int]
    column_ratings: list[int]
    zones: list[list[str]]
    first: list[list[int]]
    revised: list[list[int]]


def risk_matrix(rows: list[Row], policy: Policy) -> RiskMatrix | None:
    """None where no row has both ratings, or a scale is too long to draw."""
    up, along, count = policy.matrix.rows, policy.matrix.columns, policy.matrix.count
    heights, widths = list(reversed(steps(policy.scales[up]))), list(steps(policy.scales[along]))
    placed = [row for row in rows if getattr(row.first, up) is not None and getattr(row.first, along) is not None]
    if not placed or max(len(heights), len(widths)) > 21:
        return None

    def grid(revised: bool) -> list[list[int]]:
        counted = placed
        if count == "modes":
            mildest_first = sorted(placed, key=lambda row: ((revised and row.revised) or row.first).rank, reverse=True)
            counted = list({row.failure: row for row in mildest_first}.values())
        cells = Counter(
            (math.ceil(_after(row, up)), math.ceil(_after(row, along)))
            if revised and row.revised
            else (math.ceil(getattr(row.first, up)), math.ceil(getattr(row.first, along)))
            for row in counted
        )
        return [[cells[y, x] for x in widths] for y in heights]

    zones = [[policy.zone(y, x, up, along) for x in widths] for y in heights]
    first = grid(False)
    revised = grid(True) if any(row.revised for row in placed) else first
    return RiskMatrix(up, along, count, heights, widths, zones, first, revised)


@dataclass(frozen=True, slots=True)
class Bar:
    name: str
    risk: float
    share: float | None
    cumulative: float | None


def _label(*parts: str | None) -> str:
    return ": ".join(filter(None, parts)) or "(unnamed)"


PARETO_KEYS: dict[str, tuple[Callable[[Row], Hashable], Callable[[Row], str]]] = {
    "row": (id, lambda row: _label(row.failure.mode.name, row.cause_text)),
    "mode": (lambda row: row.failure, lambda row: _label("/".join(row.failure.instance.path), row.failure.mode.name)),
    "cause": (lambda row: (row.cause_text or "").casefold(), lambda row: _label(row.cause_text)),
    "item": (lambda row: row.failure.instance, lambda row: _label("/".join(row.failure.instance.path))),
}


def pareto_by(by: str, rows: list[Row], policy: Policy, most: int | None = None) -> list[Bar]:
    """By row, mode, cause or item. A cause that recurs under several modes is added up."""
    key, label = PARETO_KEYS[by]
    groups: dict[Hashable, list[Row]] = {}
    for row in _counted(rows, policy):
        groups.setdefault(key(row), []).append(row)
    ranked = pareto.pareto([sum(row.first.risk or 0 for row in group) for group in groups.values()], most)
    firsts = [group[0] for group in groups.values()]
    return [Bar(label(firsts[n]), risk, share, running) for n, risk, share, running in ranked]
