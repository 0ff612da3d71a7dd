"""Writes a value into a cell, and says how tall its text will be."""

import math
import unicodedata
from datetime import date
from typing import Any

from fmeakit.formats.roundtrip.pieces import LONGEST_CELL
from fmeakit.worksheet.values import Value

_LETTERS_PER_WIDTH = 1.18
_LINE_HEIGHT, _TALLEST_ROW = 12, 409  # in points


def write(page: Any, row: int, column: int, value: Value, style: Any) -> None:
    """Text is always written as text."""
    if isinstance(value, str):
        page.write_string(row, column, value[:LONGEST_CELL], style)
    elif value is None:
        page.write_blank(row, column, None, style)
    elif isinstance(value, date):
        page.write_datetime(row, column, value, style)
    else:
        page.write_number(row, column, float(f"{value:.14g}"), style)


def lines_needed(text: str, width: float) -> int:
    """Roughly."""
    if text.isascii() and "\n" not in text:
        return math.ceil(len(text) / (width * _LETTERS_PER_WIDTH)) or 1
    lengths = (
        len(line) + (0 if line.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in line))
        for line in text.split("\n")
    )
    return sum(max(1, math.ceil(length / (width * _LETTERS_PER_WIDTH))) for length in lengths)


def row_height(lines: float) -> float:
    return min(lines * _LINE_HEIGHT + 4, _TALLEST_ROW)
