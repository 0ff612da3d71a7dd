"""A quick reader for YAML that has each value on one line, as saved studies and generated ones do.

It takes only forms that can mean one thing, and leaves any other text, and every mistake, to the full parser.
"""

import json
import re
from collections.abc import Callable
from typing import Any

from fmeakit.model.codec import Located

NULLS = frozenset(("", "~", "null", "Null", "NULL"))

_DEEPEST = 50  # of blocks, and of brackets within a line
_UNUSUAL_LETTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]")
_LINE = re.compile(r"^( *+)(- ++)?(?:(\w[^:#\n]{0,200}+)(?<! ):(?: ++|$))?(.*)", re.MULTILINE)
_WORDS = re.compile(r"(\w[^,:\[\]{}]*(?<! ))")
_SCALAR = re.compile(r"""(?:"([^"\\]*)"|'([^']*)'|(\w(?:[^ :]++|:(?=[^ ])| ++(?=[^#]))*))(?: +#.*| *)""")
_NOT_BARE = re.compile(r"""["#?\\]""")


class NotSimple(Exception):
    """The text is for the full parser."""


def read_simple(text: str, read_value: Callable[[str, int], Any]) -> Located:
    """The mapping that the text holds. `read_value` parses one value that has escapes, or quotes within brackets."""
    text = text.replace("\r\n", "\n")
    if _UNUSUAL_LETTER.search(text):
        raise NotSimple
    documents: dict[str, Any] = {}
    outer: list[tuple[Any, int]] = []
    node: Any = documents  # the innermost open block; its entries start at `column`
    column, pending = -1, "document"  # a key with no value yet, which a block may follow
    for line, match in enumerate(_LINE.finditer(text), 1):
        spaces, dash, key, value = match.groups()
        if not (key or dash):
            if not value or value[0] == "#" or (match[0] == "---" and line == 1):
                continue
            raise NotSimple
        indent = len(spaces)
        if pending and (indent > column or (dash and indent == column)):
            outer.append((node, column))
            node[pending] = block = [] if dash else _mapping(line)
            node, column = block, indent
            if len(outer) > _DEEPEST:
                raise NotSimple
        while indent < column or (indent == column and not dash and type(node) is list):
            node, column = outer.pop()
        if indent != column or (type(node) is list) != bool(dash):
            raise NotSimple
        is_empty = not value or value[0] == "#"
        if not key:
            if is_empty:
                raise NotSimple
            node.append(_value(value, line, read_value, in_list=True))
        else:
            if dash:
                outer.append((node, column))
                node.append(block := _mapping(line))
                node, column = block, indent + len(dash)
            if key in node or key in NULLS:
                raise NotSimple
            node[key] = None if is_empty else _value(value, line, read_value)
            node.lines[key] = line
        pending = key if is_empty else ""
    if type(document := documents.get("document")) is not Located:
        raise NotSimple
    return document


def _mapping(line: int) -> Located:
    mapping = Located()
    mapping.line, mapping.lines = line, {}
    return mapping


def _value(text: str, line: int, read_value: Callable[[str, int], Any], *, in_list: bool = False) -> Any:
    first = text[0]
    if first.isalnum():
        if ":" not in text and "#" not in text:
            return None if (text := text.rstrip(" ")) in NULLS else text
    elif first in "[{":
        if text.count("[") + text.count("{") > _DEEPEST:
            raise NotSimple
        if (tree := _bare_flow(text)) is not None:
            if first == "{":
                mapping = _mapping(line)
                mapping.update(tree)
                return mapping
            if not in_list:  # where its mappings would not have their line
                return tree
    elif first in "|>&*!":  # these may go on in the next lines
        raise NotSimple
    if match := _SCALAR.fullmatch(text):
        return None if match[3] in NULLS else match[match.lastindex or 0]
    return read_value(text, line)


def _bare_flow(text: str) -> Any:
    """Brackets around bare words are JSON, once the words are in quotes. None for anything else."""
    if len(text) > 1000 or text.count(":") != text.count(": ") or _NOT_BARE.search(text):
        return None
    pieces = _WORDS.split(text)
    try:
        return _from_json('"'.join(pieces)) if NULLS.isdisjoint(pieces) else None
    except ValueError:
        return None


def _distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(mapping := dict(pairs)) < len(pairs):
        raise NotSimple
    return mapping


_from_json = json.JSONDecoder(object_pairs_hook=_distinct).decode
