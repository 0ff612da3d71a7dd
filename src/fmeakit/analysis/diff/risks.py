"""What the changes did to the risk: to the totals, and to each row."""

from collections.abc import Iterator
from typing import Any

from fmeakit.analysis.diff.fields import is_same
from fmeakit.analysis.diff.outline import Outline
from fmeakit.analysis.results import Results
from fmeakit.analysis.risk import Risk
from fmeakit.analysis.rows import Row
from fmeakit.analysis.tree import Tree, number
from fmeakit.model.kinds import SEVERITY_CLASSES
from fmeakit.model.units import FIT

_ROW_KEYS = ("severity", "occurrence", "detection", "rpn", "ap", "severity_class", "risk")


def totals(results: Results) -> Tree:
    """The study's headline figures, named as `analyze --json` names them."""
    summary = results.summary
    tree: Tree = {"method": results.policy.method}
    tree |= {key: getattr(summary, key) for key in ("modes", "rows", "rated_rows", "rows_needing_action")}
    if summary.rated_rows:
        tree |= {key: number(getattr(summary, key)) for key in ("total_rpn", "max_rpn", "revised_total_rpn")}
    if any(summary.ap.values()):
        tree |= {f"ap.{level}": rows for level, rows in summary.ap.items()}
    if results.policy.method in ("cost", "formula"):
        tree |= {key: number(getattr(summary, key)) for key in ("total_risk", "revised_total_risk")}
    for name in SEVERITY_CLASSES if results.criticality else ():
        known = [c for (_, own), c in results.item_criticality.items() if own == name and c is not None]
        tree |= {f"criticality_per_million.{name}": number(sum(known))} if known else {}
    if results.fmeda and (integrity := results.integrity):
        total = results.fmeda.total
        tree |= {"du_fit": number(total.du, FIT), "dc": number(total.dc), "sff": number(total.sff)}
        tree |= {"pfd_avg": number(integrity.pfd_avg), "pfh": number(integrity.pfh), "sil": integrity.sil}
        tree["fmeda_complete"] = not results.fmeda.lacks
    if metrics := results.metrics:
        tree |= {"spfm": number(metrics.total.spfm), "lfm": number(metrics.total.lfm)}
        tree |= {"pmhf_fit": number(metrics.pmhf, FIT), "asil": metrics.asil, "metrics_complete": not metrics.lacks}
    if results.network.has_groups:
        tree |= {"uncovered": len(results.network.gaps), "single_points": len(results.single_points)}
        tree |= {f"rate_fit.{s.instance.label}={s.mode.name}": number(s.rate, FIT) for s in results.network.symptoms}
    return tree


def of_rows(old: Results, new: Results, outline: Outline) -> Iterator[Tree]:
    """The rows whose risk is not what it was, highest first. `outline` is the new study's."""
    was = {id(line.node): id(line.twin.node) for line in outline.lines if line.twin}
    was |= {id(at.item): id(at.twin.item) for at in outline.items if at.twin}

    def key(row: Row, twins: dict[int, int]) -> tuple[int, ...]:
        """Its cause, and the items on the way to it that are instances of a type."""
        nodes: list[Any] = [row.cause or row.failure.mode]
        instance = row.failure.instance
        while instance.parent:
            nodes += [instance.part.item] if instance.part.item.type else []
            instance = instance.parent
        return tuple(twins.get(id(node), id(node)) for node in nodes)

    before = {key(row, {}): row for row in old.rows}
    for row in new.ranked:
        twin = before.pop(key(row, was), None)
        if twin is None or _differs(twin.first, row.first) or _differs(twin.revised, row.revised):
            yield _entry(row, twin, row)
    yield from (_entry(row, row, None) for row in before.values())


def _differs(old: Risk | None, new: Risk | None) -> bool:
    if old is None or new is None:
        return old is not new
    outcomes = ((risk.rpn, risk.ap, risk.severity_class, risk.level, risk.needs_action) for risk in (old, new))
    return len(set(outcomes)) > 1 or not is_same(old.risk, new.risk)


def _risk(risk: Risk) -> Tree:
    tree = {key: number(value) if isinstance(value := getattr(risk, key), float) else value for key in _ROW_KEYS}
    return tree | {"risk_level": risk.level, "needs_action": risk.needs_action}


def _entry(named: Row, old: Row | None, new: Row | None) -> Tree:
    sides = {"old": old, "new": new}
    risks = {
        side: row and _risk(row.first) | {"revised": row.revised and _risk(row.revised)} for side, row in sides.items()
    }
    return {"item": named.item, "mode": named.failure.mode.name, "cause": named.cause_text, **risks}
