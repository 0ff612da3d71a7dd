"""Cuts a report into parts that can each be set in a bounded amount of memory."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fmeakit.reports.blocks import Beside, Block, Cell, Entry, Figure, Heading, Table, Text

MOST_CELLS = 12_000  # in one part
LONGEST_SPAN = 10  # lines, after which a merged cell says its text again, so that every page has it


def parts(blocks: Sequence[Block]) -> list[list[Block]]:
    """A part ends before a section's new page where it can, and never between a heading and what it heads."""
    found: list[list[Block]] = [[]]
    cells = 0
    for block in (piece for whole in blocks for piece in (_runs(whole) if isinstance(whole, Table) else [whole])):
        if cells and cells + _cells(block) > MOST_CELLS and not isinstance(block, Heading | Text):
            last = found[-1]
            ends = [n for n, earlier in enumerate(last, 1) if not isinstance(earlier, Heading | Text)]
            end = ends[-1] if ends else len(last)
            end = next((n for n in range(end, len(last)) if isinstance(last[n], Heading)), len(last))
            found[-1:], cells = [last[:end], last[end:]], 0
        found[-1].append(block)
        cells += _cells(block)
    return found


def _cells(block: Block) -> int:
    if isinstance(block, Table):
        return len(block.rows) * len(block.columns)
    if isinstance(block, Beside):
        return sum(_cells(inner) for column in block.columns for inner in column)
    return len(block.svg) // 200 if isinstance(block, Figure) else 1


def _runs(table: Table) -> Iterator[Table]:
    if not table.rows or not table.columns:
        return
    length = max(MOST_CELLS // len(table.columns), 1)
    if len(table.rows) <= 2 * LONGEST_SPAN:
        yield table
        return
    columns = [_short_spans(entries, length) for entries in zip(*table.rows, strict=True)]
    rows = list(zip(*columns, strict=True))
    for start in range(0, len(rows), length):
        yield replace(table, rows=rows[start : start + length])


def _short_spans(entries: Sequence[Entry], length: int) -> list[Entry]:
    """With no merged cell longer than LONGEST_SPAN, or reaching from one run of `length` lines into the next."""
    found = list(entries)
    for n, entry in enumerate(found):
        if isinstance(entry, Cell) and entry.span > (room := min(LONGEST_SPAN, length - n % length)):
            found[n], found[n + room] = entry._replace(span=room), entry._replace(span=entry.span - room)
    return found
