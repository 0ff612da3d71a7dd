"""xlsx, xlsm and xls, through calamine. What calamine does not tell is taken from the sheets' XML."""

import io
import itertools
import posixpath
import re
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from html import unescape
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from fmeakit.formats.grids.archive import DAMAGED, PROTECTED
from fmeakit.formats.grids.grid import MOST_COLUMNS, Cell, Document, Grid, Unreadable, check_size
from fmeakit.model.errors import InputError, column_index

LONGEST_GAP = 5_000  # empty rows, after which a few cells are strays
MOST_STRAYS = 100

_HIDDEN_ROW = re.compile(rb"<(?:\w+:)?row\b(?=[^>]*\bhidden=\"(?:1|true)\")[^>]*?\br=\"(\d+)\"")
_CELL = re.compile(rb"<((?:\w+:)?)c\b([^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>]*?)(?<!/)>(.*?)</\1c>", re.DOTALL)
_FAR = re.compile(rb" r=[\"'](?:[A-Z]{3}|[C-Z][A-Z]\d|[A-Z]{1,2}\d{6})")
_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*?(?:/>|>(.*?)</)", re.DOTALL)
_VALUE = re.compile(rb"<(?:\w+:)?v\b[^>/]*>([^<]+)<")
_LACKS_VALUE = re.compile(rb"f>(?<=[/:]f>)\s*(?:</|<(?:\w+:)?v(?: ?/>|>0?</))| t=\"e\"|t=\"shared\"[^>]*/>(?!<v>[1-9])")


def read_legacy(content: bytes) -> Document:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(PROTECTED)
    if "WordDocument".encode("utf-16-le") in content and "Workbook".encode("utf-16-le") not in content:
        raise InputError("this is an old Word file. Save it as docx.")
    return Document(_grids(content))


def read_xlsx(archive: ZipFile, content: bytes) -> Document:
    paths = _sheet_paths(archive)
    sheets = {name: archive.read(path) for name, path in paths.items()}
    notes: list[str] = []
    trimmed = {paths[name]: xml for name in sheets if (xml := _without_strays(name, sheets[name], notes))}
    if trimmed:
        sheets = {name: trimmed.get(paths[name], xml) for name, xml in sheets.items()}
        content = _repacked(archive, trimmed)
    grids = _grids(content)
    styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else b""
    struck = _struck_styles(styles) if b"strike" in styles else set()
    formulas: dict[tuple[str, int, int], str] = {}
    for grid in grids:
        xml = sheets.get(grid.name, b"")
        grid.has_percent_formats = bool(re.search(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%', styles))
        if b' hidden="1"' in xml or b' hidden="true"' in xml:
            grid.hidden_rows = frozenset(int(number) - 1 for number in _HIDDEN_ROW.findall(xml))
        if struck:
            grid.struck_out = frozenset(_struck_cells(xml, struck))
        if _LACKS_VALUE.search(xml):
            _mark_gaps(grid, xml, formulas)
    if formulas:
        from fmeakit.formats.grids.excel_formulas import work_out

        work_out(grids, formulas)
    return Document(grids, notes=notes)


def _grids(content: bytes) -> list[Grid]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = []
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                bottom, right = sheet.end or (0, 0)
                check_size(about.name, bottom + 1, right + 1)
                rows = [[*map(_cell, row)] for row in sheet.to_python(skip_empty_area=False)] if sheet.end else []
                merges = [(*start, *end) for start, end in sheet.merged_cell_ranges or ()]
                grids.append(Grid(about.name, rows, merges, hidden=about.visible != SheetVisibleEnum.Visible))
    except PasswordError:
        raise InputError(PROTECTED) from None
    except BaseException as error:  # a panic in calamine is no Exception
        if isinstance(error, CalamineError | OSError | OverflowError) or type(error).__name__ == "PanicException":
            raise InputError(DAMAGED) from None
        raise
    return grids


def _cell(value: Any) -> Cell:
    kind = type(value)
    if kind is str:
        return value.strip()  # type: ignore[no-any-return]
    if kind is float or kind is date:
        return value  # type: ignore[no-any-return]
    if kind is datetime:
        return value.date()  # type: ignore[no-any-return]
    if kind is timedelta:
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return float(value) if kind is int else str(value)


def _sheet_paths(archive: ZipFile) -> dict[str, str]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in relations}
    names = {name.lower(): name for name in archive.namelist()}
    paths = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if path := names.get(posixpath.normpath(targets.get(link, "")).lstrip("/").lower()):
            paths[sheet.get("name", "")] = path
    return paths


def _struck_styles(styles: bytes) -> set[bytes]:
    root = ElementTree.fromstring(styles)
    strikes = [font.find("{*}strike") for font in root.iterfind("{*}fonts/{*}font")]
    fonts = {
        str(n) for n, strike in enumerate(strikes) if strike is not None and strike.get("val", "1") in ("1", "true")
    }
    return {b"%d" % n for n, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}


def _struck_cells(xml: bytes, styles: set[bytes]) -> Iterator[tuple[int, int]]:
    for _, attributes, letters, number, _ in _CELL.findall(xml):
        if (style := re.search(rb' s="(\d+)"', attributes)) and style[1] in styles:
            yield int(number) - 1, column_index(letters.decode())


def _without_strays(name: str, xml: bytes, notes: list[str]) -> bytes | None:
    """A cell far below or beside the rest makes calamine ask for the whole rectangle, which ends the process."""
    if not _FAR.search(xml):
        return None
    rows: dict[int, int] = {}
    width, strays = 0, set()
    for match in _CELL.finditer(xml):
        column = column_index(match[3].decode())
        if column >= MOST_COLUMNS:
            strays.add(match.start())
        elif match[5]:
            rows[int(match[4])] = rows.get(int(match[4]), 0) + 1
    numbers = sorted(rows)
    last, beyond = max(numbers, default=0), 0
    for before, number in reversed(list(itertools.pairwise(numbers))):
        beyond += rows[number]
        if beyond <= MOST_STRAYS and number - before > LONGEST_GAP:
            last = before
    addresses = []

    def keep(match: re.Match[bytes]) -> bytes:
        nonlocal width
        if match.start() in strays or int(match[4]) > last:
            addresses.append((match[3] + match[4]).decode())
            return b""
        width = max(width, column_index(match[3].decode()) + 1)
        return match[0]

    xml = _CELL.sub(keep, xml)
    check_size(name, last, width)
    if len(addresses) > MOST_STRAYS * 100:
        raise InputError(f"'{name}' is wider than the limit of {MOST_COLUMNS:,} columns.")
    if addresses:
        notes.append(f"Stray cells far from the rest of '{name}' were left out: {', '.join(addresses[:5])}.")
    return xml if addresses else None


def _repacked(archive: ZipFile, changes: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changes.get(name) or archive.read(name))
    return buffer.getvalue()


def _mark_gaps(grid: Grid, xml: bytes, formulas: dict[tuple[str, int, int], str]) -> None:
    """Error cells and formulas with no stored value read as empty, which could pass for "as above".

    A stored 0 is worked out again too, as programs that cannot calculate store that.
    """
    for _, attributes, letters, number, body in _CELL.findall(xml):
        is_error = b't="e"' in attributes
        if not (is_error or b"f" in body):
            continue
        formula, value = _FORMULA.search(body), _VALUE.search(body)
        lacking = formula and not value and b't="str"' not in attributes
        if is_error or lacking or (formula and formula[1] and value and value[1] == b"0"):
            row, column = int(number) - 1, column_index(letters.decode())
            _grow(grid, row + 1, column + 1)
            if is_error:
                grid.rows[row][column] = Unreadable(value[1].decode() if value else "#N/A")
            elif formula:
                text = formulas[grid.name, row, column] = unescape((formula[1] or b"").decode())
                if lacking:
                    grid.rows[row][column] = Unreadable(f"={text}")


def _grow(grid: Grid, height: int, width: int) -> None:
    check_size(grid.name, max(height, len(grid.rows)), max(width, grid.width))
    if width > grid.width:
        for row in grid.rows:
            row += [""] * (width - len(row))
    width = max(width, grid.width)
    grid.rows += [[""] * width for _ in range(height - len(grid.rows))]
