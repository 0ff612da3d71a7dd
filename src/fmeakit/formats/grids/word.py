"""The tables of a docx file, with their merges."""

from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from fmeakit.formats.grids.archive import unpack
from fmeakit.formats.grids.grid import MOST_COLUMNS, Cell, Document, Grid, Merge, check_size, text_cell, too_wide


def read_word(archive: ZipFile) -> Document:
    document = Document([])
    caption = None
    for block in _children(ElementTree.fromstring(unpack(archive, "word/document.xml")), "p", "tbl"):
        if _name(block) == "tbl":
            document.add(_grid(block, f"Table {len(document.grids) + 1}", caption))
        elif text := _text(block).strip():
            document.prose.append(text)
            style = (_setting(block, "pPr", "pStyle") or "").lower()
            if style.startswith("tit") and not document.title:
                document.title = text
            elif style[-1:].isdigit():  # Heading1, in any language
                caption = text
    return document


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _children(element: Element, *names: str) -> Iterator[Element]:
    """Also those inside content controls and other wrappers."""
    for child in element:
        if _name(child) in names:
            yield child
        else:
            yield from _children(child, *names)


def _setting(element: Element, group: str, name: str) -> str | None:
    found = element.find(f"{{*}}{group}/{{*}}{name}")
    return None if found is None else next((value for key, value in found.items() if key.endswith("}val")), "")


def _text(paragraph: Element) -> str:
    """As it reads with tracked changes accepted."""
    marks = {"br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}
    runs = (run for run in _children(paragraph, "r", "del", "moveFrom") if _name(run) == "r")
    return "".join(
        part.text or "" if _name(part) == "t" else marks.get(_name(part), "") for run in runs for part in run
    )


def _grid(table: Element, name: str, caption: str | None) -> Grid:
    rows: list[list[Cell]] = []
    merges: dict[tuple[int, int], Merge] = {}
    tops: dict[int, int] = {}
    for line in _children(table, "tr"):
        row: list[Cell] = [""] * min(int(_setting(line, "trPr", "gridBefore") or 0), MOST_COLUMNS)
        for cell in _children(line, "tc") if _setting(line, "trPr", "del") is None else ():
            left, across = len(row), min(int(_setting(cell, "tcPr", "gridSpan") or 1), MOST_COLUMNS)
            if _setting(cell, "tcPr", "vMerge") not in ("", "continue") or left not in tops:
                tops[left] = len(rows)
            if across > 1 or tops[left] < len(rows):
                merges[tops[left], left] = (tops[left], left, len(rows), left + across - 1)
            row += [text_cell("\n".join(map(_text, _children(cell, "p")))), *[""] * (across - 1)]
            if len(row) > MOST_COLUMNS:
                raise too_wide(name)
        rows.append(row)
        check_size(name, len(rows), len(row))
    return Grid(name, rows, list(merges.values()), caption=caption)
