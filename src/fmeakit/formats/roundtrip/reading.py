"""Reads an exported worksheet back: its carried study, with the edits that were made in it."""

import re

from fmeakit.analysis.results import Results
from fmeakit.formats.grids.grid import Cell, Document
from fmeakit.formats.roundtrip import fields
from fmeakit.formats.roundtrip.carried import Carried, digest
from fmeakit.formats.roundtrip.edits import Editor
from fmeakit.formats.roundtrip.matching import Match, find_table, has_other_units, is_result, is_same, match
from fmeakit.formats.roundtrip.nodes import Nodes
from fmeakit.formats.roundtrip.pieces import SHEET_NAME
from fmeakit.formats.sheets.dates import day_first_in
from fmeakit.formats.sheets.options import Mapping
from fmeakit.formats.sheets.reading import ColumnUse, Reading, TableUse
from fmeakit.formats.sheets.titleblock import add_notes
from fmeakit.model.errors import InputError, Origin, Place, Problem, Source, column_letter
from fmeakit.model.study import Action, Dates, Study, written_items
from fmeakit.worksheet import title
from fmeakit.worksheet.forms import form_problems
from fmeakit.worksheet.sheet import lay_out

OWN_SHEETS = ("Summary", "Actions", "Findings", "Scales", "AP table", SHEET_NAME)


def read_back(document: Document, carried: Carried, file: str, mapping: Mapping) -> Reading | None:
    """None where the form can no longer be held against the study."""
    study = carried.study
    if form_problems(Study(forms=carried.forms)):
        return None
    results = Results(study)
    tables = []
    for number, form in enumerate(carried.forms):
        sheet, found = lay_out(results, form), find_table(document.grids, number, "Actions")
        if found and digest(sheet) == carried.digests[number]:
            tables.append(match(sheet, number, *found))
        elif number == 0:
            return None
    if has_other_units(tables[0]):
        return None
    reading, nodes, problems = Reading(study), Nodes(results), []
    origins = [Origin(file, table.grid.name, table.columns) for table in tables]
    problems += _read_title_block(study, document, tables[0], file)
    for table, origin in reversed(list(zip(tables, origins, strict=True))):  # the form has the last word
        dates = (cell for entry in table.entries for cell in entry.cells.values() if entry.changed or not entry.line)
        _account_for(table, reading)
        editor = Editor(results, nodes, table, origin, mapping.dates == "dmy" if mapping.dates else day_first_in(dates))
        editor.apply()
        problems += editor.problems
    if problems:
        raise InputError(dict.fromkeys(problems))
    nodes.tidy(results.actions)
    _locate(study, tables[0], origins[0])
    for grid in document.grids:
        if all(grid is not table.grid for table in tables):
            reading.passed_over.append((grid.name, "only the form and its list of actions are read back"))
            if grid.name not in OWN_SHEETS and any(map(any, grid.rows)):
                reading.doubt(
                    "this was added after the export, and is not read. To read it by itself, give --sheet.", grid.name
                )
    study.doubts = reading.doubts
    return reading


def _account_for(table: Match, reading: Reading) -> None:
    grid, header = table.grid, table.header + table.grid.first_row
    edited = [entry.row for entry in table.entries if entry.line and not all(map(is_result, entry.changed))]
    for row in edited:
        reading.assume("edited since the export.", grid.name, row)
    for row in (entry.row for entry in table.entries if entry.line is None):
        reading.assume("added since the export.", grid.name, row)
    for row in table.totals:
        reading.assume("a total was added since the export, and is not counted.", grid.name, row)
    for row in table.remarks:
        reading.assume("text under the table is kept as a note, and is not counted.", grid.name, row)
    if table.remarks:
        add_notes(reading.study, list(table.remarks.values()))
    if table.removed:
        reading.assume(f"{len(table.removed)} of the exported rows have been deleted.", grid.name)
    if table.ids_are_mixed_up:
        reading.doubt("the rows were sorted without their ids, and are matched by their text.", grid.name)
    if table.sheet.form.lines != "actions" or not reading.tables:
        columns = [
            ColumnUse(column_letter(n), str(grid.rows[table.header][n]), key, "as it was exported")
            for key, n in sorted(table.columns.items(), key=lambda pair: pair[1])
        ]
        rows, skipped = [entry.row for entry in table.entries], dict.fromkeys(table.remarks, "it is a note")
        reading.tables[:] = [TableUse(grid.name, (header, header), rows, columns, skipped)]


def _locate(study: Study, table: Match, origin: Origin) -> None:
    """Gives each node its row, so that findings point into this file. What the form does not show gets the header's."""
    study.source = Source(origin, table.header + table.grid.first_row)
    for entry in table.entries:
        if line := entry.line:
            source = Source(origin, entry.row)
            for node in (line.item, line.function, line.mode, line.action, *line.causes, *line.effects):
                if node is not None and node.source is None:
                    node.source = source
    for item in written_items(study):
        causes = [*item.harmless, *(cause for mode in item.modes for cause in mode.causes)]
        actions = [action for cause in causes for action in cause.actions if isinstance(action, Action)]
        effects = [effect for mode in item.modes for effect in mode.effects]
        for each in (item, *item.functions, *item.modes, *effects, *causes, *actions):
            each.source = each.source or item.source or study.source  # type: ignore[attr-defined]


def _read_title_block(study: Study, document: Document, table: Match, file: str) -> list[Problem]:
    given: dict[str, Cell] = {}
    labels = {*title.TEXTS, *title.DATES, title.TEAM}
    rows = table.grid.rows[: table.header]
    for row in rows:
        filled = [cell for cell in row if cell != ""]
        given |= {
            a: "" if b in labels else b
            for a, b in zip(filled, [*filled[1:], ""], strict=False)
            if isinstance(a, str) and a in labels
        }
    given |= {
        label: value.strip() for label, _, value in (line.partition(":") for line in document.prose) if label in labels
    }
    heading = document.title or next((cell for row in rows[:1] for cell in row if cell != ""), None)
    if heading and not is_same(study.title or table.sheet.form.title or "FMEA", heading):
        study.title = fields.text(heading)
    written, problems = title.title_block(study), []
    for label, cell in given.items():
        if is_same(written.get(label), cell):
            continue
        if label in title.TEXTS:
            setattr(study, title.TEXTS[label], fields.text(cell))
        elif label == title.TEAM:
            study.team = [title.member_of(name) for name in re.split("[;\n]", fields.text(cell) or "") if name.strip()]
        else:
            study.dates = study.dates or Dates()
            try:
                setattr(study.dates, title.DATES[label], fields.read(Dates, title.DATES[label], cell))
            except ValueError as error:
                problems.append(Problem(Place(file, table.grid.name), f"{label}: {error}"))
    return problems
