"""The marked copy: a user's own workbook, with each finding as a highlight and a note on its cell.

The package's XML is patched as text, so that whatever is not touched stays as it was, byte for byte.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from fmeakit.audit import Finding
from fmeakit.model.errors import InputError
from fmeakit.reports.marking.cells import Highlights, anchors, highlighted
from fmeakit.reports.marking.notes import add_notes, threaded_cells
from fmeakit.reports.marking.package import Package

NOT_A_WORKBOOK = "--annotate marks an xlsx or xlsm workbook, and this is none. Save it as xlsx, and check that."


@dataclass(frozen=True)
class MarkedCopy:
    content: bytes
    suffix: str  # what its name must end in
    cells: int
    remarks: list[str]  # what could not be kept or done


def marked_copy(content: bytes, findings: Sequence[Finding], main_sheet: str | None = None) -> MarkedCopy:
    """A finding that has no cell goes on A1 of its sheet, or else of `main_sheet`."""
    try:
        return _marked(Package(content), findings, main_sheet)
    except BadZipFile:
        raise InputError(NOT_A_WORKBOOK) from None
    except (ParseError, UnicodeError, LookupError, zlib.error) as error:
        raise InputError(f"cannot mark this workbook ({error}). Open it in its program and save it again.") from None


def _marked(package: Package, findings: Sequence[Finding], main_sheet: str | None) -> MarkedCopy:
    if not package.has("xl/workbook.xml"):
        raise InputError(NOT_A_WORKBOOK)
    sheets, remarks, marked = package.sheets(), [], 0
    by_sheet: dict[str, list[Finding]] = {}
    for finding in findings:
        name = next((name for name in (finding.sheet, main_sheet) if name in sheets), None) or next(iter(sheets))
        by_sheet.setdefault(name, []).append(finding)
    highlights = Highlights(package)
    for name, some in by_sheet.items():
        path = sheets[name]
        own = [finding.cell if finding.sheet == name and finding.cell else "A1" for finding in some]
        xml, by_cell = package.read(path), dict[str, list[Finding]]()
        anchor = anchors(xml, set(own))
        for cell, finding in zip(own, some, strict=True):
            by_cell.setdefault(anchor.get(cell, cell), []).append(finding)
        levels = {cell: min(finding.level for finding in found) for cell, found in by_cell.items()}
        package.write(path, highlighted(xml, levels, highlights))
        notes = {
            cell: [f"{f.level.capitalize()} ({f.rule}): {f.message}" for f in found] for cell, found in by_cell.items()
        }
        for cell, free in threaded_cells(package, path, notes.keys()).items():
            notes[free] = [f"For {cell}: {text}" for text in notes.pop(cell)]
            remarks.append(f"{name}!{cell} has a comment thread and can hold no note, so its note is on {free}.")
        add_notes(package, path, notes)
        marked += len(by_cell)
        if "conditionalFormatting" in xml:
            remarks.append(
                f"'{name}' has conditional formats, which may cover a highlight. The notes show all the same."
            )
    highlights.save()
    if by_sheet and package.has("_xmlsignatures/origin.sigs"):
        remarks.append("The workbook's digital signature does not hold for the marked copy.")
    suffix = ".xlsm" if "sheet.macroEnabled.main" in package.read("[Content_Types].xml") else ".xlsx"
    return MarkedCopy(package.packed(), suffix, marked, remarks)
