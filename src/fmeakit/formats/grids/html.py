"""HTML tables: in web pages, in Markdown, and in exports that only call themselves xls."""

import re
from html.parser import HTMLParser

from fmeakit.formats.grids.grid import (
    MOST_COLUMNS,
    Cell,
    Document,
    Grid,
    Merge,
    check_count,
    check_size,
    text_cell,
    too_wide,
)
from fmeakit.model.errors import InputError

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6", "caption")


def read_html(text: str) -> Document:
    if "urn:schemas-microsoft-com:office:spreadsheet" in text[:2000] and "<html" not in text[:2000].lower():
        raise InputError("this is an Excel 2003 XML file. Open it in Excel and save it as xlsx.")
    check_count("a table", sum(map(text.count, ("<td", "<th", "<TD", "<TH"))))
    parser = _Parser()
    parser.feed(text)
    parser.close()
    while parser.tables:
        parser.handle_endtag("table")
    return parser.document


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[Cell]] = []
        self.merges: list[Merge] = []
        self.covered_until: dict[int, int] = {}  # by column: the last row that a cell above spans
        self.column: int | None = None  # of the open cell

    def open_cell(self, down: int, across: int) -> None:
        if not self.rows:
            self.rows.append([])
        row, top = self.rows[-1], len(self.rows) - 1
        while self.covered_until.get(len(row), -1) >= top:
            row.append("")
        self.column = left = len(row)
        row += [""] * across
        if left >= MOST_COLUMNS:
            raise too_wide("a table")
        check_size("a table", len(self.rows), len(row))
        if down > 1 or across > 1:
            self.merges.append((top, left, top + down - 1, left + across - 1))
            self.covered_until.update(dict.fromkeys(range(left, left + across), top + down - 1))


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document([])
        self.tables: list[_Table] = []
        self.text: list[str] = []
        self.caption: str | None = None

    def handle_data(self, data: str) -> None:
        if not self.cdata_elem:
            self.text.append(re.sub(r"\s+", " ", data))

    def _flush(self) -> str:
        text = re.sub(r" *\n[\n ]*", "\n", "".join(self.text)).strip()
        self.text = []
        if self.tables and (table := self.tables[-1]).column is not None:
            table.rows[-1][table.column], table.column = text_cell(text), None
        elif text:
            self.document.prose += text.splitlines()
        return text

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        in_cell = bool(self.tables) and self.tables[-1].column is not None
        if tag in ("table", "tr", "td", "th") or (tag in _HEADINGS and not in_cell):
            self._flush()
        if tag in ("br", "p", "li", "div"):
            self.text.append("\n")
        elif tag == "table":
            self.tables.append(_Table())
        elif tag == "tr" and self.tables:
            self.tables[-1].rows.append([])
        elif tag in ("td", "th") and self.tables:
            spans = [dict(attrs).get(name) or "" for name in ("rowspan", "colspan")]
            down, across = (max(int(span), 1) if re.fullmatch("[0-9]{1,6}", span) else 1 for span in spans)
            self.tables[-1].open_cell(down, min(across, MOST_COLUMNS))

    def handle_endtag(self, tag: str) -> None:
        if tag in _HEADINGS and not (self.tables and self.tables[-1].column is not None):
            self.caption = self._flush() or None
            self.document.title = self.document.title or (self.caption if tag == "h1" else None)
        elif tag in ("td", "th", "table") and self.tables:
            self._flush()
            if tag == "table":
                table, name = self.tables.pop(), f"Table {len(self.document.grids) + 1}"
                self.document.add(Grid(name, table.rows, table.merges, caption=self.caption))
