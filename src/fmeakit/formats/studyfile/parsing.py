"""YAML and JSON to trees that know their lines. Scalars stay text, so `no`, `1.10` and `010` are not changed."""

import json
import re
from collections.abc import Iterator
from typing import Any

import yaml

from fmeakit.model.errors import InputError, Place, Problem
from fmeakit.simple_yaml import NULLS, Located, NotSimple, plain_tree

DEEPEST = 200
MOST_REPEATED = 1_000_000  # values that YAML aliases may add; a text counts once more for each 100 letters

_JSON_TOKEN = re.compile(r'[ \t\r,:]*+("(?:[^"\\]++|\\.)*+"|[{}\[\]\n]|[^\s,:{}\[\]"]+|\Z)')

# What happens, a scalar's value, the line, and a YAML anchor.
Event = tuple[str, Any, int, str | None]


def parse_in_full(text: str, file: str, problems: list[Problem], *, is_json: bool = False) -> Any:
    """Adds a problem for each repeated key. Raises InputError where the text cannot be read on."""
    try:
        return _build(_json_events(text) if is_json else _yaml_events(text), file, problems)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not valid JSON: {error.msg}.", Place(file, line=error.lineno)) from None
    except RecursionError:
        raise _too_deep(file) from None
    except yaml.MarkedYAMLError as error:
        raise _not_yaml(error, text, file) from None
    except yaml.YAMLError as error:
        line = text.encode().count(b"\n", 0, getattr(error, "position", 0)) + 1
        raise InputError("there is a control character here. Remove it.", Place(file, line=line)) from None


def _too_deep(file: str, line: int | None = None) -> InputError:
    return InputError(f"it is nested more than {DEEPEST} deep.", Place(file, line=line))


def _not_yaml(error: yaml.MarkedYAMLError, text: str, file: str) -> InputError:
    mark = error.context_mark if error.context_mark and "flow" in (error.context or "") else error.problem_mark
    mark = error.context_mark if error.context_mark and "scanning" in (error.context or "") else mark
    lines = text.splitlines()
    number = min(mark.line + 1, len(lines)) if mark else 0
    if "nesting depth" in (error.problem or ""):  # the parser's own limit, which it meets as it looks ahead
        return _too_deep(file, number or None)
    tabs = "\t" in re.split(r"\S", lines[number - 1], maxsplit=1)[0] if lines else False
    advice = "Indent with spaces, not tabs" if tabs else "Check the indentation, and put text that has : or # in quotes"
    if "\xa0" in "".join(lines[max(number - 2, 0) : number]):
        advice = "Here or in the line above is a no-break space, as from a web page: type a plain one"
    return InputError(f"this is not valid YAML: {error.problem}. {advice}.", Place(file, line=number or None))


def value_alone(text: str) -> Any:
    """As a tree that knows no lines. Raises NotSimple unless the text is one whole value, with no mistake."""
    if "&" in text and "*" in text:  # aliases have one limit for the whole file
        raise NotSimple
    problems: list[Problem] = []
    try:
        tree = _build(_yaml_events(f"key: {text}\n"), "", problems)
    except (yaml.YAMLError, InputError):
        raise NotSimple from None
    if problems:
        raise NotSimple
    return plain_tree(tree["key"])


def _yaml_events(text: str) -> Iterator[Event]:
    parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text)
    names = {
        yaml.MappingStartEvent: "{",
        yaml.SequenceStartEvent: "[",
        yaml.MappingEndEvent: "end",
        yaml.SequenceEndEvent: "end",
        yaml.AliasEvent: "alias",
    }
    event: Any
    while event := parser.get_event():
        kind = type(event)
        if kind is yaml.ScalarEvent:
            value = None if not event.style and event.value in NULLS else event.value
            yield "value", value, event.start_mark.line + 1, event.anchor
        elif kind in names:
            yield names[kind], None, event.start_mark.line + 1, getattr(event, "anchor", None)


def _json_events(text: str) -> Iterator[Event]:
    json.loads(text, parse_int=str, parse_float=str)  # the tokens below are only read from valid JSON
    line = 1
    for token in filter(None, _JSON_TOKEN.findall(text)):
        if token == "\n":
            line += 1
        elif token[0] == '"':
            value = json.loads(token).encode("utf-8", "replace").decode() if "\\" in token else token[1:-1]
            yield "value", value, line, None
        elif token in "{[}]":
            yield token if token in "{[" else "end", None, line, None
        else:
            yield "value", None if token == "null" else token, line, None


def _build(events: Iterator[Event], file: str, problems: list[Problem]) -> Any:
    documents: list[Any] = []
    stack: list[tuple[Any, str | None, int, int]] = []  # the enclosing node, the open one's anchor, count and depth
    anchors: dict[str, tuple[Any, int, int]] = {}  # each with its size and height
    node: Any = documents
    key: str | None = None
    count = repeated = depth = 0  # `depth` is the greatest so far within the open node
    for kind, value, line, anchor in events:
        if kind == "end":
            outer, anchor, start, outer_depth = stack.pop()
            if type(node) is Located and "<<" in node:
                _merge(node)
            if anchor:
                anchors[anchor] = node, count - start, depth - len(stack)
            node, depth = outer, max(depth, outer_depth)
            continue
        count += 1
        if kind == "{":
            value = Located()
            value.line, value.lines = line, {}
        elif kind == "[":
            value = []
        elif kind == "alias":
            if anchor not in anchors:
                raise InputError(
                    f"*{anchor} refers to nothing above. If it is text, put it in quotes.", Place(file, line=line)
                )
            value, size, height = anchors[anchor]
            count, repeated, depth = count + size, repeated + size, max(depth, len(stack) + height)
            if repeated > MOST_REPEATED:
                raise InputError(
                    f"aliases repeat more than {MOST_REPEATED:,} values. Use `type`.", Place(file, line=line)
                )
        else:
            count += (more := len(value) // 100 if value else 0)
            if anchor:
                anchors[anchor] = value, 1 + more, 0
        if type(node) is list:
            node.append(value)
        elif key is not None:
            node[key], key = value, None
        elif isinstance(value, dict | list):
            raise InputError("a key must be plain text. Put text that has brackets in quotes.", Place(file, line=line))
        else:
            key = "null" if value is None else value
            if key in node:
                message = f"'{key}' is given twice; the other is on line {node.lines[key]}. Remove one."
                problems.append(Problem(Place(file, line=line), message))
            node.lines[key] = line
        if kind in "{[":
            stack.append((node, anchor, count, depth))
            node, depth = value, len(stack)
        if depth > DEEPEST:
            raise _too_deep(file, line)
    documents = [document for document in documents if document is not None]
    if len(documents) > 1:
        raise InputError("it holds several YAML documents. Keep one study to a file.", Place(file))
    return documents[0] if documents else None


def _merge(node: Located) -> None:
    """YAML's `<<: *other`."""
    others = node["<<"] if isinstance(node["<<"], list) else [node["<<"]]
    if all(isinstance(other, dict) for other in others) and others:
        del node["<<"]
        for other in others:
            node.update({key: value for key, value in other.items() if key not in node})
