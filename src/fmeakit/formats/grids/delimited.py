"""CSV and TSV, with whichever separator fits."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from fmeakit.formats.grids.grid import MOST_COLUMNS, Cell, Document, Grid, check_size, text_cell
from fmeakit.model.errors import InputError

_SEPARATORS = "\t;,|"
_LONGEST_CELL = 1_000_000


def read_delimited(text: str, name: str) -> Document:
    declared = re.match(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', text, re.I)
    if declared:
        text = text[declared.end() :]
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    separator = (
        declared[1] if declared else max(_SEPARATORS, key=lambda mark: _fit(text[: text.find("\n") + 200_000], mark))
    )
    doubts = []
    try:
        rows = _rows(text, separator, name, strict=True)
    except _BadQuote as error:
        if "end of data" in error.cause or "limit" in error.cause:
            raise InputError(
                f"row {error.row} opens a quote that is never closed, or has a cell of over a million letters."
            ) from None
        try:
            rows = _rows(text, separator, name, strict=False)
        except _BadQuote as again:
            raise InputError(f"row {again.row} opens a quote that is never closed.") from None
        if any("\n" in str(cell) and str(cell).count(separator) > 2 for row in rows[error.row - 1 :] for cell in row):
            doubts.append(f"Row {error.row} has a stray quote, which may have swallowed the rows after it. Mend it.")
    return Document([Grid(name, rows, separator=separator)], doubts=doubts)


class _BadQuote(Exception):
    def __init__(self, row: int, cause: str) -> None:
        self.row, self.cause = row, cause


def _rows(text: str, separator: str, name: str, *, strict: bool) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    width = 0
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        for row in reader:
            while row and not row[-1]:
                row.pop()
            if len(row) > MOST_COLUMNS:
                raise InputError(f"row {len(rows) + 1} has {len(row):,} cells; the limit is {MOST_COLUMNS:,}.")
            width = max(width, len(row), 1)
            check_size(name, len(rows), width)
            rows.append([text_cell(cell) for cell in row])
    except csv.Error as error:
        raise _BadQuote(len(rows) + 1, str(error)) from None
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _fit(sample: str, separator: str) -> int:
    """The right separator gives many rows of the same, large number of cells."""
    try:
        reader = csv.reader(io.StringIO(sample, newline=None), delimiter=separator, skipinitialspace=True)
        widths = Counter(len(row) for row in islice(reader, 200))
    except csv.Error:
        return 0
    return max((count * count * (width - 1) for width, count in widths.items()), default=0)
