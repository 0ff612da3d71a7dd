"""A quick reader for YAML that has each value on one line, as saved studies and generated ones do.

It takes only forms that can mean one thing, and leaves any other text, and every mistake, to the full parser.
"""

import io
import re
from collections.abc import Callable
from typing import Any

import jiter

NULLS = frozenset(("", "~", "null", "Null", "NULL"))

_DEEPEST = 50  # of blocks, and of brackets within a line
_CONTROLS = bytes([*range(10), *range(11, 32), 127])
_UNUSUAL_LETTER = r"[\x80-\x9f\u2028\u2029\ufeff\ufffe\uffff]"
_USUAL_LINE = re.compile(r"(- |)(\w{1,200}+): (?:(\w[^:#\n]*+)(?<! )|\{(\w{1,200}+): (\w++)\})\n")
_LINE = re.compile(r"(- ++)?(?:(\w[^:#\n]{0,200}+)(?<! ):(?: ++|$))?(.*)")
_MAPPING = re.compile("[{:?]")  # within a list in a list, it would not have its line
_WORDS = re.compile(r"(\w[^,:\[\]{}]*(?<! ))")
_SCALAR = re.compile(r"""(?:"([^"\\]*)"|'([^']*)'|(\w(?:[^ :]++|:(?=[^ ])| ++(?=[^#]))*))(?: +#.*| *)""")
_BLOCK = object()  # the value of a key that has none on its own line

Entry = tuple[int, str | None, Any]  # the width of its dash, its key, and its value


class Located(dict[str, Any]):
    """A mapping that knows its own line in a file, and that of each key. A plain one stands on its holder's line."""

    __slots__ = ("line", "lines")
    line: int
    lines: dict[str, int]


class ReadOnce(Located):
    """One that no alias repeats. The decoder empties it, so that a large tree makes room for its study."""

    __slots__ = ()


def plain_tree(tree: Any) -> Any:
    """A copy that has only dicts, lists and text."""
    if isinstance(tree, dict):
        return {str(key): plain_tree(value) for key, value in tree.items()}
    if isinstance(tree, list):
        return [plain_tree(value) for value in tree]
    return None if tree is None else str(tree)


class NotSimple(Exception):
    """The text is for the full parser."""


def read_simple(text: str, read_value: Callable[[str], Any]) -> ReadOnce:
    """The mapping that the text holds. `read_value` parses one value that has escapes, or quotes within brackets."""
    content, entries = _plain_lines(text), _Entries(read_value)
    documents: dict[str, Any] = {}
    outer: list[tuple[Any, int]] = []
    node: Any = documents  # the innermost open block; its entries start at `column`
    column, pending = -1, "document"  # a key with no value yet, which a block may follow
    for line, written in enumerate(io.BytesIO(content), 1):
        if not (entry := entries[bare := written.lstrip()]):
            continue
        dash, key, value = entry
        indent = len(written) - len(bare)
        if pending:
            if indent > column or (dash and indent == column):
                outer.append((node, column))
                node[pending] = block = [] if dash else _mapping(line)
                node, column = block, indent
                if len(outer) > _DEEPEST:
                    raise NotSimple
            pending = ""
        while indent < column or (indent == column and not dash and type(node) is list):
            node, column = outer.pop()
        if indent != column or (dash and type(node) is not list):
            raise NotSimple
        if key is None:
            node.append(_on_its_line(value, line) if isinstance(value, dict) else value)
            continue
        if dash:
            outer.append((node, column))
            node.append(node := ReadOnce())
            node.line, node.lines, column = line, {}, indent + dash
        elif key in node:
            raise NotSimple
        if value is _BLOCK:
            value, pending = None, key
        node[key], node.lines[key] = value, line
    if type(document := documents.get("document")) is not ReadOnce:
        raise NotSimple
    return document


def _plain_lines(text: str) -> bytes:
    try:
        content = (text.replace("\r\n", "\n") if "\r" in text else text).encode()
    except UnicodeError:
        raise NotSimple from None
    has_controls = len(content.translate(None, _CONTROLS)) < len(content)
    if has_controls or (not text.isascii() and re.search(_UNUSUAL_LETTER, text)):
        raise NotSimple
    return content[3:] if content.startswith(b"---\n") else content


def _mapping(line: int) -> ReadOnce:
    mapping = ReadOnce()
    mapping.line, mapping.lines = line, {}
    return mapping


def _on_its_line(tree: dict[str, Any], line: int) -> ReadOnce:
    mapping = _mapping(line)
    mapping.update(tree)
    return mapping


class _Entries(dict[bytes, Entry | None]):
    """What each line says, without its indent; None for a comment. Most lines recur, and are read once."""

    def __init__(self, read_value: Callable[[str], Any]) -> None:
        self.read_value = read_value

    def __missing__(self, line: bytes) -> Entry | None:
        entry: Entry | None
        if (usual := _USUAL_LINE.match(text := line.decode())) and "ull" not in text and "ULL" not in text:
            dash, key, words, inner_key, inner_value = usual.groups()
            entry = len(dash), key, words or {inner_key: inner_value}
        else:
            entry = self._entry(text)
        if len(self) < 10_000 and len(line) < 100:
            self[line] = entry
        return entry

    def _entry(self, line: str) -> Entry | None:
        match = _LINE.match(line)
        assert match is not None
        dash, key, text = match.groups()
        is_empty = not text or text[0] == "#"
        if not (dash or key) and is_empty:
            return None
        if key in NULLS or (key is None and (not dash or is_empty or (text[0] == "[" and _MAPPING.search(text)))):
            raise NotSimple
        return len(dash or ""), key, _BLOCK if is_empty else self._value(text)

    def _value(self, text: str) -> Any:
        first = text[0]
        if first in "[{":
            if text.count("[") + text.count("{") > _DEEPEST:
                raise NotSimple
            if (tree := _bare_flow(text)) is not None:
                return tree
        elif first in "|>&*!":  # these may go on in the next lines
            raise NotSimple
        if match := _SCALAR.fullmatch(text):
            return None if match[3] in NULLS else match[match.lastindex or 0]
        return self.read_value(text)


def _bare_flow(text: str) -> Any:
    """Brackets around bare words are JSON, once the words are in quotes. None for anything else."""
    if '"' in text or "#" in text or "?" in text or "\\" in text:
        return None
    if len(text) > 1000 or text.count(":") != text.count(": "):
        return None
    pieces = _WORDS.split(text)
    if ("ull" in text or "ULL" in text) and not NULLS.isdisjoint(pieces):
        return None
    try:
        return jiter.from_json('"'.join(pieces).encode(), catch_duplicate_keys=True)
    except ValueError:
        return None
