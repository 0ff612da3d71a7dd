"""The process that reads an upload: a line of JSON and the file come in, and JSON goes out. It opens no file."""

import gc
import json
import sys
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from fmeakit.analysis.results import Results
from fmeakit.api.saving import drop_confirmed
from fmeakit.formats import studyfile
from fmeakit.formats.grids import read_document
from fmeakit.formats.sheets import headings
from fmeakit.formats.sheets.importer import read_worksheet
from fmeakit.formats.sheets.options import Mapping
from fmeakit.formats.sheets.reading import Reading, TableUse
from fmeakit.model.codec import Decoder, encode
from fmeakit.model.errors import InputError, Problem, column_letter
from fmeakit.model.study import Item, Study
from fmeakit.network.components import MOST_LEVELS
from fmeakit.worksheet.values import as_text

MOST_BYTES = 4 * 2**30
PREVIEW_ROWS, PREVIEW_COLUMNS, PREVIEW_TABLES = 30, 80, 20


def read(content: bytes, name: str, mapping: Mapping) -> dict[str, Any]:
    """The study as a tree. One with broken links is taken, to be mended; one with values that would be lost is not."""
    problems: list[Problem] = []
    reading = None if PurePath(name).suffix.lower() in studyfile.SUFFIXES else read_worksheet(content, name, mapping)
    study = reading.study if reading else studyfile.read_study(content, name, problems, mapping.encoding)
    if problems:
        raise InputError(problems)
    if _depth([*study.items, *study.library]) >= MOST_LEVELS:
        raise InputError(f"{name}: items cannot be nested {MOST_LEVELS} deep.")
    totals = _totals(study, is_worksheet=reading is not None)
    return {
        "study": encode(study),
        "doubts": study.doubts,
        "assumptions": reading.assumptions if reading else [],
        "passed_over": [f"{sheet.strip()}: {why}" for sheet, why in reading.passed_over] if reading else [],
        "tables": _tables(content, name, mapping, reading) if reading else [],
        **totals,
    }


def _depth(items: list[Item]) -> int:
    return max((1 + _depth(item.parts) for item in items), default=0)


def _totals(study: Study, *, is_worksheet: bool) -> dict[str, Any]:
    try:
        results = Results(study)
    except InputError:
        return {}
    if is_worksheet:
        drop_confirmed(results)
    return {key: getattr(results.summary, key) for key in ("modes", "rows", "rated_rows", "total_rpn")}


def _tables(content: bytes, name: str, mapping: Mapping, reading: Reading | None) -> list[dict[str, Any]]:
    """The top of each table that was read; with none, the top of each sheet, for the user to say what is what."""
    grids = {grid.name: grid for grid in read_document(content, name, mapping.encoding, headings.sense).grids}
    uses = reading.tables if reading else [TableUse(sheet, (0, 0), [], [], {}) for sheet in grids]
    tables = []
    for use in (use for use in uses[:PREVIEW_TABLES] if use.sheet in grids):
        grid, known = grids[use.sheet], {column.letter: column for column in use.columns}
        lines, first = grid.rows, grid.first_row
        letters = [column_letter(index) for index in range(grid.width)]
        if any(letter.startswith("row") for letter in known):  # a table that lies on its side
            letters = [f"row {first + index}" for index in range(len(lines))]
            lines, first = [*map(list, zip(*lines[:PREVIEW_COLUMNS], strict=True))], 1
        kept = [index for index, letter in enumerate(letters) if letter in known or not known][:PREVIEW_COLUMNS]
        top = max(use.header_rows[0] - first, 0)
        columns = [
            {"letter": letters[index], "key": found and found.key, "why": found.why if found else ""}
            for index in kept
            for found in [known.get(letters[index])]
        ]
        rows = [
            {"number": number, "cells": [as_text(line[index])[:300] for index in kept], "role": _role(use, number)}
            for number, line in enumerate(lines[top : top + PREVIEW_ROWS], first + top)
        ]
        tables.append({"sheet": use.sheet, "columns": columns, "rows": rows})
    return tables


def _role(use: TableUse, number: int) -> str:
    return (
        "heading" if use.header_rows[0] <= number <= use.header_rows[1] else "skipped" if number in use.skipped else ""
    )


def _mapping(text: str) -> Mapping:
    try:
        tree = json.loads(text or "{}")
    except ValueError as error:
        raise InputError(f"the mapping is not JSON: {error}.") from None
    decoder = Decoder("the mapping")
    mapping = decoder.read(Mapping, tree)
    if mapping is None or decoder.problems:
        raise InputError(decoder.problems)
    return mapping


def main() -> None:
    gc.disable()
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # a lower limit is already set
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    request, content = json.loads(sys.stdin.buffer.readline()), sys.stdin.buffer.read()
    name, answer = request["name"], dict[str, Any]()
    try:
        answer = read(content, name, _mapping(request["mapping"]))
    except InputError as error:
        answer["error"] = "\n".join(map(str, error.problems[:20]))
        if PurePath(name).suffix.lower() not in studyfile.SUFFIXES:
            with suppress(InputError):
                answer["tables"] = _tables(content, name, _mapping(request["mapping"]), None)
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
