"""The bytes of a YAML or JSON file as a tree. The full parsers are loaded only for a file that needs them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from fmeakit.formats.text import decode
from fmeakit.model.errors import InputError, Place, Problem
from fmeakit.simple_yaml import NotSimple, read_simple

MOST_VALUES = 10_000_000
MOST_DOUBTS = 20

_NUMBER_SIGN = r" #\d.*"
_TEXT_SO_FAR = r" *(?:- +\w+: +|- +|\w+: +)(?![\d.e-]+ ?\S* *$)(\w[^#]*)"


def read_tree(content: bytes, file: str, problems: list[Problem], encoding: str | None = None) -> tuple[Any, list[str]]:
    """The tree, and the doubts about it."""
    try:
        text, guessed = decode(content, encoding)
    except InputError as error:
        raise InputError(error.problems[0].message, Place(file)) from None
    if max(text.count(mark) if mark in text else 0 for mark in "\n\r,") > MOST_VALUES:
        raise InputError(f"it has more than {MOST_VALUES:,} lines or values. Split it.", Place(file))
    is_json = file.lower().endswith(".json")
    tree = _parse(text, file, problems, is_json=is_json)
    doubts = [] if is_json or "#" not in text else list(islice(_cut_short(text, tree), MOST_DOUBTS))
    if guessed:
        doubts.append(f"The file is not UTF-8, and was read as {guessed}. Save it as UTF-8, or give --encoding.")
    return tree, doubts


def _parse(text: str, file: str, problems: list[Problem], *, is_json: bool) -> Any:
    if not is_json:
        with suppress(NotSimple):
            return read_simple(text, _value_alone)
    from fmeakit.formats.studyfile.parsing import parse_in_full

    return parse_in_full(text, file, problems, is_json=is_json)


def _value_alone(text: str) -> Any:
    from fmeakit.formats.studyfile.parsing import value_alone

    return value_alone(text)


def _cut_short(text: str, tree: Any) -> Iterator[str]:
    """YAML takes the end of `text: Bug #42` for a comment."""
    kept = None
    for tail in islice(re.finditer(_NUMBER_SIGN, text), 10_000):
        start = text.rfind("\n", 0, tail.start()) + 1
        if value := re.fullmatch(_TEXT_SO_FAR, text[start : tail.start()]):
            kept = kept or repr(tree)
            if f"{value[1][-10:]} {tail[0].split()[0]}" not in kept:  # as it is within a longer text in quotes
                line = text.count("\n", 0, start) + 1
                yield (
                    f"In line {line}, the text ends at '{value[1].strip()[-40:]}', as '{tail[0].strip()[:40]}' is a "
                    "comment. Put the whole text in quotes, or a space after the #."
                )
