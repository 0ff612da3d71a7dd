"""Highlights: a marked cell gets a copy of its own format, with another fill."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping

from fmeakit.model.errors import column_index, column_letter
from fmeakit.reports.marking.package import DECLARATION, Package, appended, attribute, element, with_attribute, without

FILLS = {"error": "FFFF9C94", "warning": "FFFFE066"}

_ROW, _CELL, _DATA = element("row"), element("c"), element("sheetData")
_NO_STYLES = (
    f'{DECLARATION}<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    '<fonts count="1"><font/></fonts><fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>'
    '<cellXfs count="1"><xf/></cellXfs></styleSheet>'
)
_STYLES_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"


def position(cell: str) -> tuple[int, int]:
    """The row, from 1, and the column, from 0."""
    letters = cell.rstrip("0123456789")
    return int(cell[len(letters) :]), column_index(letters)


def anchors(sheet: str, cells: set[str]) -> dict[str, str]:
    """For each of these cells that lies in a merged range, the cell at its top left, which is the one that shows."""
    places = sorted((*position(cell), cell) for cell in cells)
    found: dict[str, str] = {}
    rows = [place[0] for place in places]
    for first, last in re.findall(r"mergeCell\s[^>]*?ref=[\"']([A-Z]+\d+):([A-Z]+\d+)", sheet):
        (top, left), (bottom, right) = position(first), position(last)
        within = places[bisect_left(rows, top) : bisect_right(rows, bottom)]
        found |= {cell: first for _, column, cell in within if left <= column <= right}
    return found


class Highlights:
    """The formats that are added to the workbook's own."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._path = next(iter(package.links("xl/workbook.xml", "styles").values()), None)
        self._xml = package.read(self._path) if self._path else _NO_STYLES
        self._formats, self._fills = self._entries("cellXfs", "xf"), len(self._entries("fills", "fill"))
        self._added: dict[tuple[int, str], int] = {}

    def _entries(self, parent: str, name: str) -> list[re.Match[str]]:
        found = element(parent).search(self._xml)
        content = element("Choice").sub("", found[3] or "") if found else ""  # an alternative has a fallback beside it
        return list(element(name).finditer(content))

    def of(self, style: str | None, level: str) -> int:
        return self._added.setdefault((int(style or 0), level), len(self._formats) + len(self._added))

    def save(self) -> None:
        if not self._added:
            return
        formats = []
        for style, level in self._added:
            prefix, attributes, content = self._formats[style if style < len(self._formats) else 0].groups("")
            attributes = with_attribute(attributes, "fillId", self._fills + list(FILLS).index(level))
            formats.append(f"<{prefix}xf{with_attribute(attributes, 'applyFill', 1)}>{content}</{prefix}xf>")
        fills = "".join(
            f'<~fill><~patternFill patternType="solid"><~fgColor rgb="{colour}"/></~patternFill></~fill>'
            for colour in FILLS.values()
        )
        xml = appended(self._xml, "fills", fills, self._fills + len(FILLS))
        xml = appended(xml, "cellXfs", "".join(formats), len(self._formats) + len(formats))
        if self._path:
            self._package.write(self._path, xml)
        else:
            self._package.add("xl/workbook.xml", "styles", "xl/styles{}.xml", _STYLES_TYPE, xml)


def highlighted(sheet: str, levels: Mapping[str, str], highlights: Highlights) -> str:
    """The sheet's XML with these cells filled by their level. One that is not written yet is added."""
    data = _DATA.search(sheet)
    if data is None:
        raise LookupError("a sheet has no sheetData")
    prefix, wanted = data[1], dict[int, dict[int, str]]()
    for cell, level in levels.items():
        row, column = position(cell)
        wanted.setdefault(row, {})[column] = level
    columns = [match[2] for match in element("col").finditer(sheet, 0, data.start())]
    rows, number = [], 0
    for match in _ROW.finditer(data[3] or ""):
        number = int(attribute(match[2], "r") or number + 1)
        rows.append((number, match[0]))
    rows += ((number, f"<{prefix}row/>") for number in wanted.keys() - {number for number, _ in rows})
    rows.sort(key=lambda row: row[0])
    patched = "".join(_row(xml, n, wanted[n], columns, highlights) if n in wanted else xml for n, xml in rows)
    return f"{sheet[: data.start()]}<{prefix}sheetData>{patched}</{prefix}sheetData>{sheet[data.end() :]}"


def _row(xml: str, number: int, levels: dict[int, str], columns: list[str], highlights: Highlights) -> str:
    [(prefix, own, content)] = _ROW.findall(xml)
    cells, column = {}, -1
    for _, attributes, inner in _CELL.findall(content):
        column = position(name)[1] if (name := attribute(attributes, "r")) else column + 1
        cells[column] = attributes, inner
    for column, level in levels.items():
        attributes, inner = cells.get(column) or (f' s="{_unwritten_style(own, column, columns)}"', "")
        cells[column] = with_attribute(attributes, "s", highlights.of(attribute(attributes, "s"), level)), inner
    written = "".join(
        f'<{prefix}c r="{column_letter(column)}{number}"{without(attributes, "r")}'
        + (f">{inner}</{prefix}c>" if inner else "/>")
        for column, (attributes, inner) in sorted(cells.items())
    )
    return f'<{prefix}row r="{number}"{without(own, "(?:r|spans)")}>{written}{_CELL.sub("", content)}</{prefix}row>'


def _unwritten_style(row: str, column: int, columns: list[str]) -> str:
    """An empty cell has the format of its row, or else of its column."""
    if attribute(row, "customFormat") in ("1", "true"):
        return attribute(row, "s") or "0"
    holding = (c for c in columns if int(attribute(c, "min") or 0) <= column + 1 <= int(attribute(c, "max") or 0))
    return attribute(next(holding, ""), "style") or "0"
