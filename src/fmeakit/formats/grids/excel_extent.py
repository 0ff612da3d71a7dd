"""Measures a sheet's XML before calamine sees it.

Calamine asks for the whole rectangle around the cells, and where that is more than there is, it ends the process.
"""

import re
from collections import Counter
from collections.abc import Iterator

from fmeakit.formats.grids.grid import MOST_CELLS, MOST_COLUMNS, Document, check_count, check_size, too_wide
from fmeakit.formats.grids.strays import MOST_STRAYS_BESIDE, Address, first_stray, tell_of_strays
from fmeakit.model.errors import column_index, column_letter

CELL = re.compile(rb"<((?:\w+:)?)c\b([^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>]*?)(?<!/)>(.*?)</\1c>", re.DOTALL)
WIDEST_GAP = 100  # empty columns

_UNUSUAL = re.compile(rb'<c(?! r="[AB]?[A-Z]\d{1,5}")[\s>]')
_CELL_START = re.compile(rb"<(?:\w+:)?c[\s>]")
_PREFIXED = re.compile(rb":c[\s>]")
_NO_ADDRESS = re.compile(rb"<(?:\w+:)?c(?=[\s>])(?![^>]*?\sr=[\"'][A-Z]+\d+[\"'])")
_ROW_OR_CELL = re.compile(rb"(<(?:\w+:)?(?:(row)|c))(?=[\s>/])([^>]*>)")
_POSITION = re.compile(rb"\sr\s*=\s*[\"']([^\"']*)[\"']")
_FAR = re.compile(rb"r=[\"'](?:[A-Z]{3}|[C-Z][A-Z]\d|[A-Z]{1,2}\d{6})")
_FILLED = re.compile(rb"<(?:\w+:)?c\b[^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>]*(?<!/)>(?!</)")
_PIECE = 2**22  # bytes


def within_limits(name: str, xml: bytes, document: Document) -> bytes:
    """The same sheet, with an address on each cell and without its strays."""
    if not (_UNUSUAL.search(xml) or _PREFIXED.search(xml)):
        return xml
    check_count(name, xml.count(b"</c>") + xml.count(b":c>"))
    if _NO_ADDRESS.search(xml):
        xml = _addressed(xml)
    return _without_strays(name, xml, document) if _FAR.search(xml) else xml


def _pieces(xml: bytes) -> Iterator[bytes]:
    """Cut between cells, so that what is found in each takes little memory."""
    start = 0
    while start < len(xml):
        end = cut.start() if (cut := _CELL_START.search(xml, start + _PIECE)) else len(xml)
        yield xml[start:end]
        start = end


def _addressed(xml: bytes) -> bytes:
    """A row or cell that gives no address follows the one before it."""
    row, column = 0, -1

    def with_address(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        given = _POSITION.search(tag[3])
        if tag[2]:
            row, column = int(given[1]) if given else row + 1, -1
            return tag[0] if given else b'%s r="%d"%s' % (tag[1], row, tag[3])
        letters = given[1].rstrip(b"0123456789") if given else b""
        if given and not (letters.isalpha() and len(letters) <= 3):
            raise ValueError(given[1])
        column = column_index(letters.decode()) if given else column + 1
        number = int(given[1][len(letters) :]) if given else row
        return b'%s r="%s%d"%s' % (tag[1], column_letter(column).encode(), number, _POSITION.sub(b"", tag[3]))

    return b"".join(_ROW_OR_CELL.sub(with_address, piece) for piece in _pieces(xml))


def _without_strays(name: str, xml: bytes, document: Document) -> bytes:
    rows, columns = _filled(xml)
    if sum(count for column, count in columns.items() if column >= MOST_COLUMNS) > MOST_STRAYS_BESIDE:
        raise too_wide(name)
    height = first_stray(sorted(rows.items(), reverse=True)) or max(rows, default=-1) + 1
    width = max((column for column in columns if column < MOST_COLUMNS), default=-1) + 1
    if height * width > MOST_CELLS:
        width = min(width, first_stray(sorted(columns.items(), reverse=True), WIDEST_GAP) or width)
    if height > max(rows, default=-1) and width > max(columns, default=-1):
        check_size(name, height, width)
        return xml
    strays: list[Address] = []
    used = 0

    def keep(cell: re.Match[bytes]) -> bytes:
        nonlocal used
        row, column = int(cell[4]) - 1, column_index(cell[3].decode())
        if row < height and column < width:
            used = max(used, column + 1 if cell[5] else 0)
            return cell[0]
        strays.extend([(row, column)] if cell[5] else [])
        return b""

    xml = b"".join(CELL.sub(keep, piece) for piece in _pieces(xml))
    check_size(name, height, used)
    if not strays:
        raise ValueError("a cell is not closed")
    tell_of_strays(name, strays, document)
    return xml


def _filled(xml: bytes) -> tuple[dict[int, int], dict[int, int]]:
    """The number of cells in each row and in each column, from 0."""
    rows: Counter[bytes] = Counter()
    columns: Counter[bytes] = Counter()
    for piece in _pieces(xml):
        found = _FILLED.findall(piece)
        columns.update([letters for letters, _ in found])
        rows.update([number for _, number in found])
    return (
        {int(number) - 1: count for number, count in rows.items()},
        {column_index(letters.decode()): count for letters, count in columns.items()},
    )
