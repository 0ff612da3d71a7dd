"""xlsx, xlsm and xls, through calamine."""

import io
import posixpath
import re
from collections import Counter
from datetime import date, datetime, timedelta
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from fmeakit.formats.grids.archive import DAMAGED, LARGEST_UNPACKED, PROTECTED, check_unpacked, unpack
from fmeakit.formats.grids.excel_extent import within_limits
from fmeakit.formats.grids.excel_xml import complete
from fmeakit.formats.grids.grid import Cell, Document, Grid, check_size
from fmeakit.formats.grids.strays import drop_strays
from fmeakit.model.errors import InputError

_SHARED_TEXT = re.compile(rb"t=[\"']s[\"'][^>]*>\s*<(?:\w+:)?v>(\d+)")


def read_legacy(content: bytes) -> Document:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(PROTECTED)
    if "WordDocument".encode("utf-16-le") in content and "Workbook".encode("utf-16-le") not in content:
        raise InputError("this is an old Word file. Save it as docx.")
    document = Document([])
    _add_grids(io.BytesIO(content), document)
    return document


def read_xlsx(archive: ZipFile) -> Document:
    """Calamine gets a copy of the archive, which holds only what has been measured here."""
    document, paths = Document([]), _sheet_paths(archive)
    sheets = {name: within_limits(name, unpack(archive, path), document) for name, path in paths.items()}
    others = [name for name in archive.namelist() if name.lower().endswith((".xml", ".rels"))]
    parts = {name.lower(): unpack(archive, name) for name in others if name not in paths.values()}
    _check_shared_texts(parts.get("xl/sharedstrings.xml", b""), list(sheets.values()))
    with ZipFile(buffer := io.BytesIO(), "w") as copy:
        for name, xml in parts.items():
            copy.writestr(name, xml)
        for path, name in {path: name for name, path in paths.items()}.items():
            with copy.open(path, "w") as file:
                file.writelines(_merges_first(sheets[name]))
    buffer.seek(0)
    _add_grids(buffer, document)
    complete(document.grids, sheets, parts.get("xl/styles.xml", b""))
    return document


def _merges_first(xml: bytes) -> list[bytes | memoryview]:
    """Calamine parses a sheet a second time, as far as its list of merges."""
    cells, start, end = xml.find(b"<sheetData"), xml.rfind(b"<mergeCells"), xml.rfind(b"</mergeCells>")
    if not 0 < cells < start < end:
        return [xml]
    whole = memoryview(xml)
    return [whole[:cells], whole[start:end], b"</mergeCells>", whole[cells:]]


def _add_grids(file: io.BytesIO, document: Document) -> None:
    try:
        book = CalamineWorkbook.from_filelike(file)
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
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
