"""xlsx, xlsm and xls, through calamine."""

import io
import posixpath
import re
from collections import Counter
from collections.abc import Callable
from datetime import date, datetime, timedelta
from functools import partial
from threading import Thread
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from fmeakit.formats.grids.archive import DAMAGED, LARGEST_UNPACKED, PROTECTED, check_unpacked, unpack
from fmeakit.formats.grids.excel_extent import within_limits
from fmeakit.formats.grids.excel_xml import complete
from fmeakit.formats.grids.grid import Cell, Document, Grid, check_size
from fmeakit.formats.grids.strays import drop_strays
from fmeakit.model.errors import InputError

_LARGE = 2**20  # bytes of XML
_SHARED_TEXT = re.compile(rb"t=[\"']s[\"'][^>]*>\s*<(?:\w+:)?v>(\d+)")


def read_legacy(content: bytes) -> Document:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(PROTECTED)
    if "WordDocument".encode("utf-16-le") in content and "Workbook".encode("utf-16-le") not in content:
        raise InputError("this is an old Word file. Save it as docx.")
    document = Document([])
    _add_grids(content, document)
    return document


def read_xlsx(archive: ZipFile, content: bytes, meanwhile: Callable[[], None] | None) -> Document:
    document, paths = Document([]), _sheet_paths(archive)
    sheets: dict[str, bytes] = {}
    changes: dict[str, bytes] = {}
    for name, path in paths.items():
        xml = unpack(archive, path)
        sheets[name] = within_limits(name, xml, document)
        if sheets[name] is not xml:
            changes[path] = sheets[name]
    _check_shared_texts(unpack(archive, "xl/sharedStrings.xml"), list(sheets.values()))
    styles = unpack(archive, "xl/styles.xml")
    is_large = sum(map(len, sheets.values())) > _LARGE
    _add_grids(_repacked(archive, changes) if changes else content, document, meanwhile if is_large else None)
    complete(document.grids, sheets, styles)
    return document


def _add_grids(content: bytes, document: Document, meanwhile: Callable[[], None] | None = None) -> None:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                parse = partial(book.get_sheet_by_name, about.name)
                sheet = _beside(parse, meanwhile) if meanwhile else parse()
                bottom, right = sheet.end or (0, 0)
                check_size(about.name, bottom + 1, right + 1)
                rows: list[list[Any]] = sheet.to_python(skip_empty_area=False) if sheet.end else []
                drop_strays(about.name, rows, document)
                for n, row in enumerate(rows):
                    rows[n] = [v.strip() if type(v) is str else v if type(v) is float else _cell(v) for v in row]
                merges = [start + end for start, end in sheet.merged_cell_ranges or ()]
                document.add(Grid(about.name, rows, merges, hidden=about.visible != SheetVisibleEnum.Visible))
    except PasswordError:
        raise InputError(PROTECTED) from None
    except BaseException as error:  # a panic in calamine is no Exception
        if isinstance(error, CalamineError | OSError | OverflowError) or type(error).__name__ == "PanicException":
            raise InputError(DAMAGED) from None
        raise


def _beside(parse: Callable[[], CalamineSheet], meanwhile: Callable[[], None]) -> CalamineSheet:
    """Calamine parses without the interpreter's lock, so a thread that does nothing else runs on another core."""
    outcome: list[CalamineSheet | BaseException] = []

    def work() -> None:
        try:
            outcome.append(parse())
        except BaseException as error:
            outcome.append(error)

    thread = Thread(target=work, daemon=True)
    thread.start()
    meanwhile()
    thread.join()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]


def _cell(value: Any) -> Cell:
    """For what is neither text nor a float."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return float(value) if type(value) is int else str(value)


def _sheet_paths(archive: ZipFile) -> dict[str, str]:
    relations = ElementTree.fromstring(unpack(archive, "xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in relations}
    names = {name.lower(): name for name in archive.namelist()}
    paths = {}
    for sheet in ElementTree.fromstring(unpack(archive, "xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if path := names.get(posixpath.normpath(targets.get(link, "")).lstrip("/").lower()):
            paths[sheet.get("name", "")] = path
    return paths


def _check_shared_texts(table: bytes, sheets: list[bytes]) -> None:
    """A text is stored once, and calamine copies it for each cell that shows it."""
    lengths = [len(text) for text in table.split(b"si>")[1::2]]
    if max(lengths, default=0) * sum(map(len, sheets)) / len('<c t="s"><v>0</v></c>') > LARGEST_UNPACKED:
        uses = Counter(int(cell[1]) for xml in sheets for cell in _SHARED_TEXT.finditer(xml))
        check_unpacked(sum(lengths[n] * count for n, count in uses.items() if n < len(lengths)))


def _repacked(archive: ZipFile, changes: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changes.get(name) or unpack(archive, name))
    return buffer.getvalue()
