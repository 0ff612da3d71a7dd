"""Trees to YAML or JSON as a person would write them: one value to a line, so that a small change is a small diff."""

import io
import json
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

_ON_ONE_LINE = frozenset(("faults", "uses", "revised", "stated", "factors", "words", "ap_levels", "feeds"))
_PLAIN = re.compile(r"[^\W_](?:[^:#\x00-\x1f\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]++|:(?=\S)|(?<=\S)#)*(?<!\s)")
_OTHER_TYPE = re.compile(
    r"(?i:null|true|false|yes|no|on|off|y|n)|[-+.\d_:eExXoObBa-fA-F]*\d[-+.\d_:eExXoObBa-fA-F]*|\d{4}-\d\d?-\d\d?.*"
)
_DATE_KEYS = frozenset(("due", "completed", "started", "revised"))
_UNPRINTABLE = re.compile(r"[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")
_LONGEST_KEY = 200  # YAML reads a key without `?` only up to 1024 bytes


def to_json(tree: dict[str, Any]) -> str:
    text = io.StringIO()  # json.dumps would hold each small piece until the end
    text.writelines(json.JSONEncoder(indent=2, ensure_ascii=False).iterencode(tree))
    return text.getvalue() + "\n"


def to_yaml(tree: dict[str, Any]) -> str:
    text = io.StringIO()
    _mapping(tree, "", "", text.write)
    return text.getvalue()


def _mapping(tree: dict[str, Any], start: str, indent: str, write: Callable[[str], object]) -> None:
    """The first line has `start` in place of the indent."""
    for key, value in tree.items():
        label = _scalar(key)
        if len(label) > _LONGEST_KEY:
            write(f"{start}? {label}\n")
            label, start = "", indent
        if key in _DATE_KEYS and isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value, re.ASCII):
            write(f"{start}{label}: {value}\n")
        elif not isinstance(value, (dict, list)) or not value or key in _ON_ONE_LINE:
            write(f"{start}{label}: {flow(value, inside=False)}\n")
        else:
            write(f"{start}{label}:\n")
            if isinstance(value, dict):
                _mapping(value, indent + "  ", indent + "  ", write)
            else:
                _sequence(value, indent + "  ", write)
        start = indent


def _sequence(entries: list[Any], indent: str, write: Callable[[str], object]) -> None:
    for entry in entries:
        if isinstance(entry, dict) and entry:
            _mapping(entry, indent + "- ", indent + "  ", write)
        else:
            write(f"{indent}- {flow(entry, inside=False)}\n")


def flow(value: Any, *, inside: bool = True) -> str:
    """On one line."""
    if isinstance(value, str):
        return _scalar(value, inside)
    if isinstance(value, dict):
        pairs = (f"{'? ' * (len(flow(key)) > _LONGEST_KEY)}{flow(key)}: {flow(entry)}" for key, entry in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if isinstance(value, float):
        return re.sub(r"^(-?\d+)e", r"\1.0e", repr(value))  # YAML 1.1 takes 1e-05 for text
    return str(value) if type(value) is int else json.dumps(value)


@lru_cache(maxsize=1000)
def _scalar(text: str, inside: bool = False) -> str:
    other_type = _OTHER_TYPE.fullmatch(text) and not re.fullmatch(r"[A-Za-z]\w*\d", text)
    if _PLAIN.fullmatch(text) and not other_type and not (inside and re.search(r"[,\[\]{}:?]", text)):
        return text
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(text, ensure_ascii=False))
