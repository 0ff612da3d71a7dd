"""Holds an exported table against the form as it was written: which line each row is, and which cells differ."""

import math
from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from difflib import SequenceMatcher
from itertools import combinations, islice, pairwise

from fmeakit.formats.grids.grid import Cell, Grid, Unreadable
from fmeakit.formats.roundtrip.pieces import ID_HEADING, line_id
from fmeakit.formats.roundtrip.remarks import remarks_under
from fmeakit.formats.sheets import cells, headings, measures, sorting
from fmeakit.formats.sheets.dates import find_date
from fmeakit.formats.sheets.records import Record
from fmeakit.formats.tables import flat_headings
from fmeakit.worksheet.catalogue import EXTRA, catalogue
from fmeakit.worksheet.lines import Line
from fmeakit.worksheet.sheet import Sheet
from fmeakit.worksheet.values import Value, as_text

TOTAL = "total"  # the id of a line that only adds up
LONGEST_CELL = 32_767
_SAMPLE = 500  # rows


@dataclass(eq=False, slots=True)
class Entry:
    """One row of the table as it is now."""

    row: int
    cells: dict[str, Cell]  # by key, with merges filled in
    line: Line | None = None  # None for a new row
    changed: dict[str, Cell] = field(default_factory=dict)


@dataclass
class Match:
    sheet: Sheet
    grid: Grid
    header: int
    columns: dict[str, int]
    entries: list[Entry]
    removed: list[Line]
    totals: list[int]  # the rows that were added and only add up
    remarks: dict[int, str]  # by row: what was typed under the table
    ids_are_mixed_up: bool


def _bare(cell: Cell) -> str:
    return cells.text_of(cell).removeprefix("<!--").removesuffix("-->")


def find_table(grids: list[Grid], number: int, title: str) -> tuple[Grid, int, int] | None:
    """The grid with that table's ids, its header row, and the column of ids.

    That is the last one so headed: an earlier export's ids may have come back as an extra field.
    """
    found = [
        (grid, index, max(n for n, cell in enumerate(row) if _bare(cell) == ID_HEADING))
        for grid in grids
        for index, row in enumerate(grid.rows[:60])
        if ID_HEADING in map(_bare, row)
    ]
    letter = line_id(number, 0)[:2]
    with_ids = [
        table for table in found if any(_bare(row[table[2]]).startswith(letter) for row in table[0].rows[table[1] :])
    ]
    others = [table for table in found if not any(_bare(row[table[2]]) for row in table[0].rows[table[1] + 1 :])]
    by_name = [table for table in others if (table[0].name == title) == (number > 0)]
    return next(iter(with_ids or by_name), None)


def _columns(sheet: Sheet, titles: list[str]) -> dict[str, int]:
    """Columns may have been added, removed, moved or renamed."""
    flat, banded = flat_headings(sheet), [column.heading for column in sheet.columns]
    is_flat = (Counter(flat) & Counter(titles)).total() > (Counter(banded) & Counter(titles)).total()
    has_twins = len(set(titles) - {""}) < sum(map(bool, titles))
    written = [" ".join(heading.split()) for heading in (flat if is_flat or not has_twins else banded)]
    places: dict[int, int] = {}
    for n, heading in enumerate(written):
        if written.count(heading) == titles.count(heading):
            places[n] = [m for m, title in enumerate(titles) if title == heading][written[:n].count(heading)]
    for _, a, a_end, b, b_end in SequenceMatcher(None, written, titles, autojunk=False).get_opcodes():
        for n, m in zip(range(a, a_end), range(b, b_end), strict=True) if a_end - a == b_end - b else ():
            if m not in places.values():
                places.setdefault(n, m)
    columns = {sheet.columns[n].key: m for n, m in places.items()}
    for m, title in enumerate(titles):
        if title and m not in places.values():
            known = [key for key, score in headings.scores(title).items() if score > 0.97 and key not in columns]
            is_plain = (
                known and catalogue()[known[0]].node in ("cause", "action") and catalogue()[known[0]].kind != "rating"
            )
            columns.setdefault(known[0] if is_plain else EXTRA + title, m)
    return columns


def is_same(written: Value, cell: Cell) -> bool:
    """Whether the cell still holds what was written, allowing for what saving in another program does to it."""
    if written == cell or (written is None and cell == ""):
        return True
    if written is None or cell == "":
        return isinstance(written, str) and not written.strip()
    if isinstance(written, date):
        return any(
            (found := find_date(cell, order)) and found.day == written and not found.rest for order in (True, False)
        )
    if isinstance(written, str):
        old, new = (
            "".join(filter(str.isprintable, text)).replace(" ", "")
            for text in (written[:LONGEST_CELL].replace("\xa0", " "), cells.text_of(cell))
        )
        return new in (old, f"'{old}") or (isinstance(cell, float) and cells.number(written) == cell)
    amounts = (measures.amount(cell, mark) for mark in ".,")
    return any(a and math.isclose(a.value / (100 if a.unit == "%" else 1), written, rel_tol=1e-10) for a in amounts)


def match(sheet: Sheet, number: int, grid: Grid, header: int, id_column: int) -> Match:
    titles = [" ".join(cells.text_of(cell).removeprefix("'").split()) for cell in grid.rows[header]]
    columns = _columns(
        sheet, ["" if title.startswith("fmeakit:") or n == id_column else title for n, title in enumerate(titles)]
    )
    rows = [list(row) for row in grid.rows]
    for top, left, bottom, _ in grid.merges:
        for index in range(top + 1, bottom + 1) if top > header and left != id_column else ():
            rows[index][left] = rows[top][left]
    indexes = {line_id(number, n): n for n in range(len(sheet.lines))}
    ids = {index: _bare(rows[index][id_column]) for index in range(header + 1, len(rows))}
    known = ((sheet.cells[indexes[name]], rows[index]) for index, name in ids.items() if name in indexes)
    _tell_twins_apart(sheet, columns, list(islice(known, _SAMPLE)))
    end = max((index for index, name in ids.items() if name), default=header)
    added = [index for index in range(end + 1, len(rows)) if _has_input(grid.rows[index], columns)]
    remarks = {index + grid.first_row: text for index, text in remarks_under(grid.rows, end, columns, added).items()}
    entries, claims, totals = [], [], []
    for index, name in ids.items():
        entry = Entry(index + grid.first_row, {key: rows[index][column] for key, column in columns.items()})
        if name not in indexes and (name == TOTAL or entry.row in remarks or not _has_input(grid.rows[index], columns)):
            continue
        if name not in indexes and _is_total(entry):
            totals.append(entry.row)
        else:
            entries.append(entry)
            claims.append(indexes.get(name))
    is_mixed_up = _identify(sheet, entries, claims)
    kept = {id(entry.line) for entry in entries}
    removed = [line for line in sheet.lines if id(line) not in kept]
    return Match(sheet, grid, header, columns, entries, removed, totals, remarks, is_mixed_up)


def _tell_twins_apart(sheet: Sheet, columns: dict[str, int], sample: list[tuple[list[Value], list[Cell]]]) -> None:
    """Once columns have been moved, the first S need not be the first rating. What stands under each says which is."""
    kept = [(n, column) for n, column in enumerate(sheet.columns) if column.key in columns]
    if all(columns[left.key] < columns[right.key] for (_, left), (_, right) in pairwise(kept)):
        return

    def agreement(written: int, place: int) -> int:
        return sum(old[written] is not None and is_same(old[written], now[place]) for old, now in sample)

    for (n, first), (m, second) in combinations(kept, 2):
        if first.heading == second.heading:
            here, there = columns[first.key], columns[second.key]
            gains = agreement(n, there) - agreement(n, here), agreement(m, here) - agreement(m, there)
            if min(gains) >= 0 and any(gains):
                columns[first.key], columns[second.key] = there, here


def _is_total(entry: Entry) -> bool:
    values = {key: cell for key, cell in entry.cells.items() if cell != ""}
    has_figures = any(isinstance(cell, Unreadable) or cells.number(cell) is not None for cell in values.values())
    return has_figures and sorting.is_total(Record(entry.row, values, frozenset(values), {}))


def has_other_units(table: Match) -> bool:
    """Whether a heading has been given another unit, so that the figures under it no longer mean what was written."""
    for column in table.sheet.columns:
        if (
            column.key in table.columns
            and column.key in catalogue()
            and catalogue()[column.key].kind in ("rate", "time")
        ):
            title = cells.text_of(table.grid.rows[table.header][table.columns[column.key]])
            for unit_of in (measures.rate_unit, measures.time_unit, measures.multiple):
                if unit_of(title) not in (None, 1, unit_of(column.heading)):
                    return True
    return False


def is_result(key: str) -> bool:
    return key in catalogue() and catalogue()[key].node == "stated"


def _has_input(row: list[Cell], columns: dict[str, int]) -> bool:
    return any(row[column] != "" and not is_result(key) for key, column in columns.items())


def _differences(sheet: Sheet, n: int, entry: Entry) -> dict[str, Cell]:
    """A blank under a cell that spanned it is no change, and nor is a formula that was saved with no value."""
    now, changed = entry.cells, {}
    for column, written, span in zip(sheet.columns, sheet.cells[n], sheet.spans[n], strict=True):
        cell = now.get(column.key)
        if (
            cell is not None
            and cell != written
            and (cell != "" or (span and written is not None))
            and not is_same(written, cell)
        ):
            if not (column.is_result and (cell == "" or isinstance(cell, Unreadable))):
                changed[column.key] = cell
    return changed


def _identify(sheet: Sheet, entries: list[Entry], claims: list[int | None]) -> bool:
    """By id; of copies of one row, the least changed is the row. Says whether a sort has left the ids behind."""
    changes = [{} if n is None else _differences(sheet, n, entry) for entry, n in zip(entries, claims, strict=True)]
    keys = [
        n
        for n, c in enumerate(sheet.columns)
        if c.key in ("item", "mode", "cause", "action", "scenario") and entries and c.key in entries[0].cells
    ]
    by_text = {tuple(as_text(row[k]).strip() for k in keys): n for n, row in enumerate(sheet.cells)}
    moved = [by_text.get(tuple(cells.text_of(entry.cells[sheet.columns[k].key]) for k in keys)) for entry in entries]
    elsewhere = [
        m not in (None, n) and n is not None and bool(c.keys() & {"mode", "cause"})
        for n, m, c in zip(claims, moved, changes, strict=True)
    ]
    is_mixed_up = sum(elsewhere) > 1 and len(set(claims) - {None}) == sum(n is not None for n in claims)
    if is_mixed_up:
        claims[:] = moved
        changes = [{} if n is None else _differences(sheet, n, entry) for entry, n in zip(entries, claims, strict=True)]
    owners: dict[int, Entry] = {}
    for entry, n, changed in sorted(zip(entries, claims, changes, strict=True), key=lambda triple: len(triple[2])):
        if n is not None and owners.setdefault(n, entry) is entry:
            entry.line, entry.changed = sheet.lines[n], changed
    known = {column.key for column in sheet.columns}
    for n, entry in sorted(owners.items()):
        entry.changed |= {key: cell for key, cell in entry.cells.items() if key not in known and cell != ""}
        above = owners.get(n - 1)
        for c, column in enumerate(sheet.columns) if above and above.changed else ():
            if above and not sheet.spans[n][c] and column.key in above.changed and entry.cells.get(column.key) == "":
                entry.changed[column.key] = above.changed[column.key]  # it was, and still is, "as above"
    return is_mixed_up
