"""Notes on cells. The text of a note is in a comments part, and its box in a VML drawing."""

import re
from collections.abc import Collection, Mapping
from html import escape
from itertools import count

from fmeakit.model.errors import column_letter
from fmeakit.reports.blocks import printable
from fmeakit.reports.marking.cells import position
from fmeakit.reports.marking.package import DECLARATION, RELATIONSHIPS, Package, appended, attribute, element

AUTHOR = "fmeakit"
LONGEST_NOTE = 30_000  # Excel holds 32,767 letters

_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml"
_DRAWING_TYPE = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_NO_COMMENTS = (
    f'{DECLARATION}<comments xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    "<authors/><commentList/></comments>"
)
_SPACES = {"v": "vml", "o": "office:office", "x": "office:excel"}
_NAMESPACES = " ".join(f'xmlns:{prefix}="urn:schemas-microsoft-com:{name}"' for prefix, name in _SPACES.items())
_NO_DRAWING = f'<xml {_NAMESPACES}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data=""/></o:shapelayout></xml>'
_BOX_TYPE = (
    '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    '<v:shape id="_x0000_s{id}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" '
    'style="position:absolute;margin-left:59.25pt;margin-top:1.5pt;width:260pt;height:{height}pt;z-index:{id};visibility:hidden">'
    '<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>'
    '<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill>'
    "<x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)
_SHAPES_IN_A_BLOCK = 1024
_AFTER_THE_DRAWING = "legacyDrawingHF|drawingHF|picture|oleObjects|controls|webPublishItems|tableParts|extLst"
_TAG = re.compile(r"<(/?)((?:\w+:)?)(\w+)[^>]*?(/?)>")


def threaded_cells(package: Package, sheet: str, cells: Collection[str]) -> dict[str, str]:
    """Excel shows no note on a cell that has a comment thread. For each of those, a free cell to its right."""
    threads = "".join(map(package.read, package.links(sheet, "threadedComment").values()))
    threaded = set(re.findall(r"threadedComment\s[^>]*?\bref=[\"']([A-Z]+\d+)", threads))
    taken, found = {*threaded, *cells}, {}
    for cell in sorted(threaded.intersection(cells)):
        row, column = position(cell)
        found[cell] = next(name for n in count(column + 1) if (name := f"{column_letter(n)}{row}") not in taken)
        taken.add(found[cell])
    return found


def add_notes(package: Package, sheet: str, notes: Mapping[str, list[str]]) -> None:
    """A cell's own note is kept, and ours goes under it."""
    path = next(iter(package.links(sheet, "comments").values()), None)
    path = path or package.add(sheet, "comments", "xl/comments{}.xml", _COMMENTS_TYPE, _NO_COMMENTS)[1]
    texts = {cell: _text(notes[cell]) for cell in sorted(notes, key=position)}

    def extended(comment: re.Match[str]) -> str:
        if (text := texts.pop(attribute(comment[2], "ref") or "", None)) is None:
            return comment[0]
        as_runs = re.sub(r"(<((?:\w+:)?)text>)\s*(<\2t[\s>].*?</\2t>)", r"\1<\2r>\3</\2r>", comment[0], flags=re.DOTALL)
        return appended(as_runs, "text", _run(f"\n\n{text}"))

    xml = element("comment").sub(extended, package.read(path))
    author = len(element("author").findall(xml))
    added = (
        f'<~comment ref="{cell}" authorId="{author}"><~text>{_run(t)}</~text></~comment>' for cell, t in texts.items()
    )
    xml = appended(appended(xml, "authors", f"<~author>{AUTHOR}</~author>"), "commentList", "".join(added))
    package.write(path, xml)
    if texts:
        _add_boxes(package, sheet, texts)


def _text(findings: list[str]) -> str:
    text = f"{AUTHOR}:"
    for n, finding in enumerate(findings):
        if len(text) + len(finding) > LONGEST_NOTE:
            return f"{text}\n… and {len(findings) - n:,} more. fmeakit check --all lists them."
        text += f"\n{finding}"
    return text


def _run(text: str) -> str:
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escape(printable(text), quote=False))
    return f'<~r><~rPr><~sz val="9"/><~rFont val="Tahoma"/></~rPr><~t xml:space="preserve">{text}</~t></~r>'


def _add_boxes(package: Package, sheet: str, texts: Mapping[str, str]) -> None:
    """Shape ids come in blocks, each of which one drawing of the workbook claims."""
    path = _drawing(package, sheet)
    drawings = "".join(package.texts(".vml"))
    claimed = [
        int(n) for data in re.findall(r"idmap\s[^>]*?data=[\"']([\d, ]+)", drawings) for n in re.findall(r"\d+", data)
    ]
    claimed += (int(n) // _SHAPES_IN_A_BLOCK for n in re.findall(r"_x0000_s(\d+)", drawings))
    first = max(claimed, default=0) + 1
    blocks = ",".join(map(str, range(first, first + len(texts) // _SHAPES_IN_A_BLOCK + 1)))
    xml = re.sub(
        r"(idmap\s[^>]*?data=[\"'])([\d, ]*)",
        lambda m: m[1] + f"{m[2]},{blocks}".lstrip(","),
        package.read(path),
        count=1,
    )
    boxes = [] if re.search(r"\sid=[\"']_x0000_t202", xml) else [_BOX_TYPE]
    for number, (cell, text) in enumerate(texts.items(), first * _SHAPES_IN_A_BLOCK + 1):
        row, column = position(cell)
        lines = sum(len(line) // 48 + 1 for line in text.split("\n"))
        boxes.append(_BOX.format(id=number, height=12 * lines + 14, row=row - 1, column=column))
    for prefix, name in _SPACES.items():
        if f"xmlns:{prefix}=" not in xml:
            xml = re.sub(r"<xml\b", f'<xml xmlns:{prefix}="urn:schemas-microsoft-com:{name}"', xml, count=1)
    package.write(path, appended(xml, "xml", "".join(boxes)))


def _drawing(package: Package, sheet: str) -> str:
    """The path of the sheet's VML drawing, which is made if it has none. It has a fixed place among the elements."""
    xml = package.read(sheet)
    start = xml.rindex("sheetData>") + len("sheetData>")
    if own := element("legacyDrawing").search(xml, start):
        if path := package.links(sheet, "vmlDrawing").get(attribute(own[2], r"\w+:id") or ""):
            return path
        xml = xml[: own.start()] + xml[own.end() :]
    link, path = package.add(sheet, "vmlDrawing", "xl/drawings/vmlDrawing{}.vml", _DRAWING_TYPE, _NO_DRAWING)
    depth, at = 0, start
    for tag in _TAG.finditer(xml, start):
        closes, _, name, is_empty = tag.groups()
        is_later = name == "AlternateContent" or re.fullmatch(_AFTER_THE_DRAWING, name)
        if depth == 0 and (closes or is_later):
            at = tag.start()
            break
        depth += -1 if closes else 0 if is_empty else 1
    prefix = xml[xml.rindex("<", 0, start) : start].strip("</>").removesuffix("sheetData")
    package.write(sheet, f'{xml[:at]}<{prefix}legacyDrawing xmlns:r="{RELATIONSHIPS}" r:id="{link}"/>{xml[at:]}')
    return path
