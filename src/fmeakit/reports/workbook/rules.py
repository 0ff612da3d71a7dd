"""What goes on working as a form is edited: lists to pick from, and colours that follow the risk."""

from typing import Any

from fmeakit.analysis.policy import Policy, steps
from fmeakit.methods import zones
from fmeakit.methods.rpn import rpn
from fmeakit.model.codec import class_fields
from fmeakit.model.errors import column_letter
from fmeakit.model.kinds import FACTORS, Kind
from fmeakit.model.study import Action, Cause, Effect, Mode
from fmeakit.reports.workbook.styles import Styles
from fmeakit.worksheet.catalogue import catalogue
from fmeakit.worksheet.sheet import SheetColumn
from fmeakit.worksheet.values import UNCOVERED

SPARE_LINES = 500  # under the data, where lists and colours go on
_NODES = {"action": Action, "cause": Cause, "effect": Effect, "mode": Mode}


def add_lists_and_colours(
    page: Any, styles: Styles, policy: Policy, columns: list[SheetColumn], top: int, count: int
) -> None:
    status = next((f"{column_letter(n)}{top + 1}" for n, column in enumerate(columns) if column.key == "status"), None)
    for n, column in enumerate(columns):
        area = (top, n, top + count + SPARE_LINES, n)
        if choices := _choices(column, policy):
            message = {
                "error_type": "warning",
                "error_title": "Not in the list",
                "error_message": "Pick one from the list.",
            }
            page.data_validation(*area, {"validate": "list", "source": choices, **message})
        for test, step in _colours(column, policy, f"{column_letter(n)}{top + 1}", status):
            rule = {
                "type": "formula",
                "criteria": f"={test}",
                "format": styles.level(step),
                "stop_if_true": True,
            }
            page.conditional_format(*area, rule)


def _choices(column: SheetColumn, policy: Policy) -> list[Any]:
    factor = column.key.removeprefix("revised_")
    if factor in FACTORS:
        ratings = list(steps(policy.scales[factor]))
        return ratings if len(ratings) <= 60 else []
    known = catalogue().get(column.key)
    field = class_fields(_NODES[known.node]).get(known.field) if known and known.node in _NODES else None
    kind = field.shape if field else None
    return kind.name.split(", ") if isinstance(kind, Kind) and "enum" in kind.schema else []


def _colours(column: SheetColumn, policy: Policy, cell: str, status: str | None) -> list[tuple[str, int]]:
    """Tests for a cell, each with its colour from 0 for low to 2 for high. The first that holds wins."""
    key = column.key.removeprefix("revised_")

    def among(names: list[str]) -> list[tuple[str, int]]:
        quoted = [name.replace('"', '""')[:200] for name in names]
        return [(f'{cell}="{name}"', 0 if n == 0 else 2 if n == len(names) - 1 else 1) for n, name in enumerate(quoted)]

    if key == "severity":
        return [(f"AND(ISNUMBER({cell}),{cell}>={policy.severity_limit})", 2)]
    if key == "ap" or (key == "priority" and policy.method == "ap"):
        return among(list(reversed(policy.ap_levels)))
    if key in ("risk_level", "priority"):
        return among(policy.level_names)
    if key == "severity_class":
        return [(f'{cell}="I"', 2), (f'{cell}="II"', 1)]
    if key == "symptom":
        return [(f'{cell}="{UNCOVERED}"', 2)]
    if key == "due" and status:
        return [(f'AND(ISNUMBER({cell}),{cell}<TODAY(),{status}<>"completed",{status}<>"not implemented")', 2)]
    if key not in ("rpn", "risk"):
        return []
    is_measure = (key == "rpn") == (policy.method in ("rpn", "ap"))
    usual = zones.default_limit(rpn(policy.scales[f].high for f in policy.factors) or 0, len(policy.factors))
    limit = (policy.limit if is_measure else None) or (usual if key == "rpn" else None)
    own = [c for c in policy.scheme.categories if c.at_least is not None] if is_measure else []
    floors = sorted(c.at_least or 0 for c in own or (zones.default_categories(limit)[1:] if limit else []))
    tests = [
        (f"AND(ISNUMBER({cell}),{cell}>={floor})", 2 if floor == floors[-1] else 1)
        for floor in reversed(floors)
        if floor
    ]
    return [*tests, (f"ISNUMBER({cell})", 0)] if tests else []
