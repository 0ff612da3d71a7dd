"""ods, and the tables of odt. Read from the XML, as calamine gives no merges for them."""

from datetime import date
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from fmeakit.formats.grids.grid import MOST_COLUMNS, Cell, Document, Grid, Merge, Unreadable, check_size, text_cell

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_LONGEST_GAP = 5_000


def read_opendocument(archive: ZipFile) -> Document:
    grids: list[Grid] = []
    sheet = _Sheet()
    with archive.open("content.xml") as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag == f"{_TABLE}table-row":
                sheet.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", f"Table {len(grids) + 1}")
                grids.append(Grid(name, sheet.rows, sheet.merges, has_percent_formats=sheet.has_percents))
                sheet = _Sheet()
    return Document(grids)


class _Sheet:
    def __init__(self) -> None:
        self.rows: list[list[Cell]] = []
        self.merges: list[Merge] = []
        self.next_row = 0
        self.has_percents = False

    def add(self, element: Element) -> None:
        """Empty cells and rows repeat to the edge of the sheet, so only filled ones are laid out."""
        cells: list[Cell] = []
        column, top = 0, self.next_row
        for cell in element:
            repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            value = _value(cell) if cell.tag == f"{_TABLE}table-cell" else ""
            if value != "" and column < MOST_COLUMNS:
                cells += [""] * (column - len(cells)) + [value] * min(repeats, MOST_COLUMNS)
                self.has_percents |= cell.get(f"{_OFFICE}value-type") == "percentage"
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                self.merges.append((top, column, top + down - 1, column + across - 1))
            column += repeats
        repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
        self.next_row += repeats
        is_stray = top - len(self.rows) > _LONGEST_GAP and sum(cell != "" for cell in cells) < 3
        if cells and not is_stray:
            check_size("a sheet", self.next_row, len(cells))
            self.rows += [[] for _ in range(top - len(self.rows))] + [list(cells) for _ in range(repeats)]


def _value(cell: Element) -> Cell:
    kind = cell.get(f"{_OFFICE}value-type")
    text = "\n".join(_text(paragraph) for paragraph in cell if paragraph.tag in (f"{_TEXT}p", f"{_TEXT}h"))
    if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
        return float(cell.get(f"{_OFFICE}value", ""))
    if kind == "date":
        return date.fromisoformat(cell.get(f"{_OFFICE}date-value", "")[:10])
    if kind is None and not len(cell) and (formula := cell.get(f"{_TABLE}formula")):
        return Unreadable("=" + formula.partition("=")[2])
    return text_cell(text)


def _text(element: Element) -> str:
    spaces = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
    inner = ((spaces.get(child.tag) or _text(child)) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
