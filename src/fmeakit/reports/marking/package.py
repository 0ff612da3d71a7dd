"""The parts of an xlsx file, and the relationships between them."""

import io
import posixpath
import re
from itertools import count
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_TYPES = "[Content_Types].xml"
_NO_LINKS = f'{DECLARATION}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'


def element(name: str) -> re.Pattern[str]:
    """Finds an element that has none of its own kind inside. The groups are its prefix, attributes and content."""
    return re.compile(rf"<((?:\w+:)?){name}((?:\s[^>]*?)?)(?:/>|>(.*?)</\1{name}\s*>)", re.DOTALL)


def attribute(attributes: str, name: str) -> str | None:
    match = re.search(rf"\s{name}\s*=\s*([\"'])(.*?)\1", attributes)
    return match[2] if match else None


def without(attributes: str, name: str) -> str:
    return re.sub(rf"\s{name}\s*=\s*([\"']).*?\1", "", attributes).rstrip()


def with_attribute(attributes: str, name: str, value: object) -> str:
    return f'{without(attributes, name)} {name}="{value}"'


def appended(xml: str, parent: str, children: str, number: int | None = None) -> str:
    """With more children in that element, and its new `number` of them. In `children`, a ~ after < is its prefix."""
    match = element(parent).search(xml)
    if match is None:
        raise LookupError(f"it has no {parent}")
    prefix, attributes = match[1], match[2] if number is None else with_attribute(match[2], "count", number)
    children = children.replace("<~", f"<{prefix}").replace("</~", f"</{prefix}")
    whole = f"<{prefix}{parent}{attributes}>{match[3] or ''}{children}</{prefix}{parent}>"
    return xml[: match.start()] + whole + xml[match.end() :]


class Package:
    """Part names are the same in any letter case."""

    def __init__(self, content: bytes) -> None:
        with ZipFile(io.BytesIO(content)) as archive:
            self._parts = {name.lower(): (name, archive.read(name)) for name in archive.namelist()}

    def has(self, path: str) -> bool:
        return path.lower() in self._parts

    def read(self, path: str) -> str:
        return self._parts[path.lower()][1].decode(errors="surrogateescape")

    def write(self, path: str, xml: str) -> None:
        name = self._parts[path.lower()][0] if self.has(path) else path
        self._parts[path.lower()] = name, xml.encode(errors="surrogateescape")

    def links(self, path: str, kind: str) -> dict[str, str]:
        """The parts of that kind that a part names, by the id of the relationship."""
        if not self.has(_links_of(path)):
            return {}
        folder = "/" + posixpath.dirname(path)
        return {
            link.get("Id", ""): target
            for link in ElementTree.fromstring(self._parts[_links_of(path).lower()][1])
            if link.get("Type", "").endswith(f"/{kind}")
            if self.has(
                target := posixpath.normpath(posixpath.join(folder, unquote(link.get("Target", "")))).lstrip("/")
            )
        }

    def sheets(self) -> dict[str, str]:
        """The path of each worksheet, by its name."""
        paths = self.links("xl/workbook.xml", "worksheet")
        sheets = ElementTree.fromstring(self._parts["xl/workbook.xml"][1]).iterfind(".//{*}sheet")
        named = (
            (sheet.get("name", ""), link) for sheet in sheets for key, link in sheet.items() if key.endswith("}id")
        )
        return {name: paths[link] for name, link in named if link in paths}

    def add(self, owner: str, kind: str, pattern: str, content_type: str, xml: str) -> tuple[str, str]:
        """A new part that `owner` names. `pattern` has {} for a free number. Gives the link's id and the path."""
        path = next(name for number in count(1) if not self.has(name := pattern.format(number)))
        self.write(path, xml)
        override = f'<~Override PartName="/{path}" ContentType="{content_type}"/>'
        self.write(_TYPES, appended(self.read(_TYPES), "Types", override))
        links = self.read(_links_of(owner)) if self.has(_links_of(owner)) else _NO_LINKS
        link = next(name for number in count(1) if (name := f"rId{number}") not in links)
        target = posixpath.relpath(path, posixpath.dirname(owner))
        entry = f'<~Relationship Id="{link}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>'
        self.write(_links_of(owner), appended(links, "Relationships", entry))
        return link, path

    def texts(self, suffix: str) -> list[str]:
        return [self.read(path) for path in self._parts if path.endswith(suffix)]

    def packed(self) -> bytes:
        with ZipFile(buffer := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
            for name, content in self._parts.values():
                archive.writestr(name, content)
        return buffer.getvalue()


def _links_of(path: str) -> str:
    folder, name = posixpath.split(path)
    return f"{folder}/_rels/{name}.rels"
