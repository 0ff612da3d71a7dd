"""Printing. Results go to standard output and notes to standard error; users' text is never markup."""

import json
import os
import re
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from fmeakit.reports import wording

if TYPE_CHECKING:
    from rich.text import Text

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_IN_ASCII = str.maketrans(
    {"×": "x", "·": "*", "→": "->", "…": "...", "λ": "lambda", "β": "beta", "α": "alpha", "Σ": "sum"}
)

Cell = str | tuple[str, str]  # with a style


def safe(text: str) -> str:
    """Without the characters that would steer the terminal."""
    text = _CONTROLS.sub(" ", text)
    return text if (sys.stdout.encoding or "").lower().startswith("utf") else text.translate(_IN_ASCII)


def note(text: str) -> None:
    print(safe(text), file=sys.stderr)


def print_json(tree: dict[str, Any]) -> None:
    """A line for each entry of a list, which is quick to write and easy to search."""

    def lines(value: Any, indent: str) -> str:
        inner = indent + "  "
        if isinstance(value, dict) and value and len(indent) < 4:
            return (
                "{\n" + ",\n".join(f'{inner}"{key}": {lines(v, inner)}' for key, v in value.items()) + f"\n{indent}}}"
            )
        if isinstance(value, list) and value and isinstance(value[0], dict | list | str):
            return "[\n" + ",\n".join(inner + json.dumps(entry) for entry in value) + f"\n{indent}]"
        return json.dumps(value)

    print(lines(tree, ""))


def figure(value: float | None, digits: int = 4, missing: str = "-") -> str:
    return wording.figure(value, digits) or missing


class Screen:
    def __init__(self, *, for_notes: bool = False) -> None:
        from rich.console import Console

        self.console: Console = Console(markup=False, emoji=False, highlight=False, stderr=for_notes)
        self.width = self.console.width
        self.wraps = self.console.is_terminal or "COLUMNS" in os.environ  # in a pipe, a sentence stays on one line

    @staticmethod
    def text(*cells: Cell) -> "Text":
        from rich.text import Text

        return Text.assemble(*((safe(c), "") if isinstance(c, str) else (safe(c[0]), c[1]) for c in cells))

    def line(self, *cells: Cell, indent: int = 0) -> None:
        text = self.text(*cells)
        is_long = self.wraps and text.cell_len + indent > self.width
        for n, part in enumerate(text.wrap(self.console, max(self.width - indent - 2, 10)) if is_long else [text]):
            part.rstrip()
            self.console.print(self.text(" " * (indent + 2 * bool(n))) + part, soft_wrap=True)

    def heading(self, title: str, more: str = "") -> None:
        self.line()
        self.line((title, "bold"), (f"  {more}" if more else "", "dim"))

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        """A heading that starts with > is over figures; with =, over short words. Neither is ever wrapped."""
        from rich import box
        from rich.table import Table

        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, padding=(0, 1, 0, 0))
        texts = [[self.text(_flat(cell)) for cell in row] for row in rows]
        for n, heading in enumerate(headings):
            title = safe(heading.lstrip(">="))
            if heading[:1] in (">", "="):
                width = max([len(title), *(row[n].cell_len for row in texts)])
                table.add_column(title, justify="right" if heading[0] == ">" else "left", no_wrap=True, min_width=width)
            else:
                table.add_column(title, overflow="fold")
        for row in texts:
            table.add_row(*row)
        self.console.print(table)

    def more(self, shown: int, total: int) -> None:
        if total > shown:
            self.line((f"... and {total - shown:,} more. --top 0 shows all.", "dim"))


def _flat(cell: Cell) -> Cell:
    return " ".join(cell.split()) if isinstance(cell, str) else (" ".join(cell[0].split()), cell[1])
