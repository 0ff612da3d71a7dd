"""A table's rows as records keyed by column, without its totals, section titles and notes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from fmeakit.formats.grids.grid import Cell, Unreadable
from fmeakit.formats.sheets import cells, headings, words
from fmeakit.formats.sheets.cells import Same
from fmeakit.formats.sheets.layout import EFFECTS, RATES, Layout
from fmeakit.formats.sheets.reading import Reading
from fmeakit.model.kinds import FACTORS
from fmeakit.worksheet.catalogue import catalogue

TEXTS = frozenset(("mode", "cause", *EFFECTS))
_RESULTS = frozenset(("rpn", "ap", "revised_rpn", "revised_ap", "criticality", "item_criticality", "risk_level"))
_LABELS = frozenset(("ref", "item_ref"))
_NUMBERS = frozenset((*FACTORS, "rpn"))


@dataclass(slots=True)
class Record:
    row: int
    values: dict[str, Cell]  # with what merges and ditto marks repeat; the item columns are item0, item1 ...
    own: set[str]  # the keys that this row gives itself
    extra: dict[str, str]
    section: str | None = None


@dataclass
class Records:
    records: list[Record] = field(default_factory=list)
    totals: list[Record] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def extra_names(layout: Layout) -> dict[int, str]:
    """The columns that are only kept, by their headings. One with no heading, beyond a gap, is left out."""
    titles = layout.table.header.headings
    used = set(layout.columns.values()) | set(layout.levels)
    headed = [n for n in layout.profiles if titles[n].text or n in used]
    left, right = min(headed, default=0), max(headed, default=0)
    while left - 1 in layout.profiles:
        left -= 1
    while right + 1 in layout.profiles:
        right += 1
    names: dict[int, str] = {}
    for column in layout.profiles:
        if left <= column <= right and column not in used:
            name = layout.heading(column) or f"Column {layout.table.letter(column)}"
            names[column] = f"{name} ({layout.table.letter(column)})" if name in names.values() else name
    return names


def read_records(layout: Layout, reading: Reading) -> Records:
    table, found = layout.table, Records()
    rows = list(_raw_records(layout, reading))
    has_sections = bool(rows) and not layout.levels and _lone_key(rows[0][1]) == "mode"
    has_sections = has_sections and sum(_lone_key(record) == "mode" for _, record in rows) * 2 <= len(rows)
    section = function = None
    for n, (index, record) in enumerate(rows):
        following = rows[n + 1][1] if n + 1 < len(rows) else None
        if _is_example(record) and not all(_is_example(other) for _, other in rows[:20]):
            table.skip(index, "it is marked as an example")
            reading.doubt("a row that is marked as an example is not counted.", table.grid.name, record.row)
        elif _is_total(record):
            table.skip(index, "it is a total")
            found.totals.append(record)
        elif not (record.own - _RESULTS - _LABELS or record.extra) or _is_empty_form_row(record):
            if lone := _long_label(record):
                section = lone
            table.skip(index, "it is a section title" if lone else "it holds no more than a number or an empty formula")
        elif title := _title(layout, index, record, following, has_sections):
            is_note = following is None or len(title) > 80 or title.endswith((".", "。"))
            table.skip(index, "it is a note" if is_note else "it is a section title")
            if is_note:
                found.notes.append(title)
            elif (label := re.fullmatch(r"(.{2,30}?) ?[:：] *(.+)", title)) and headings.scores(label[1]).get(
                "function", 0
            ) > 0.9:
                function = label[2]
            else:
                section, function = label[2] if label and "item" in headings.scores(label[1]) else title, None
            if _lone_key(record) == "mode" and (index, layout.columns["mode"]) not in table.widths:
                message = "text alone in the failure mode column is taken as a section title, not as a failure mode."
                reading.doubt(message, table.grid.name, record.row)
        else:
            record.section = section
            if function and "function" not in layout.columns:
                record.values["function"] = function
            found.records += _split(record, table.grid.name, reading)
    _doubt_tail(layout, found.records, reading)
    return found


def _doubt_tail(layout: Layout, records: list[Record], reading: Reading) -> None:
    """Rows with no figures, set apart under a table that has figures, may be remarks."""
    figures = _NUMBERS | {*RATES, "share"}
    last = max((n for n, record in enumerate(records) if not figures.isdisjoint(record.own)), default=len(records))
    tail = records[last + 1 :]
    if tail and tail[0].row > records[last].row + 1:
        for record in tail:
            if "mode" in record.own and len(record.own & TEXTS) < 3:
                reading.doubt(
                    "rows with no ratings, set apart under the table, are taken as failure modes.",
                    layout.table.grid.name,
                    record.row,
                )


def _raw_records(layout: Layout, reading: Reading) -> Iterator[tuple[int, Record]]:
    table, sheet = layout.table, layout.table.grid.name
    keyed = [(key, n) for key, n in layout.columns.items() if n not in layout.levels]
    keyed += [(f"item{level}", column) for level, column in enumerate(layout.levels)]
    is_text = {
        key: key not in catalogue() or catalogue()[key].kind in ("text", "name", "label", "mark") for key, _ in keyed
    }
    extras = list(extra_names(layout).items())
    last_heading = max((n for n, heading in enumerate(table.header.headings) if heading.text), default=0)
    above: dict[str, Cell] = {}
    for index, row in list(table.rows.items()):
        record = Record(table.number(index), {}, set(), {})
        values, own = record.values, record.own
        for key, column in keyed:
            cell = row[column]
            if cell == "":
                continue
            if isinstance(cell, Same):
                if (not cells.is_nothing(cell.value) and not isinstance(cell.value, Unreadable)) or key in _NUMBERS:
                    values[key] = (
                        above.get(key, cell.value)
                        if type(cell.value) is str and len(cell.value) < 16 and cells.is_ditto(cell.value)
                        else cell.value
                    )
                continue
            if isinstance(cell, Unreadable):
                if cell.startswith("=") and key.removeprefix("revised_") not in _RESULTS:
                    message = (
                        f"{layout.name(column)} has formulas with no stored value that cannot be worked out here. "
                        "Open the file in a spreadsheet program, save it, and try again."
                    )
                    reading.doubt(message, sheet, record.row)
                if key in _RESULTS or key.startswith("revised_") or (is_text[key] and key not in TEXTS):
                    continue
            elif type(cell) is str and len(cell) < 16:
                if key in above and cells.is_ditto(cell):
                    values[key] = above[key]
                    continue
                if key not in FACTORS and key not in TEXTS and cells.is_nothing(cell) and key != "coverage":
                    continue
            elif cell == 0 and (is_text[key] or key in ("rpn", "revised_rpn") or key.startswith("revised_")):
                continue  # what a formula shows for an empty cell
            values[key] = above[key] = cell
            own.add(key)
        for column, name in extras:
            cell = row[column]
            if isinstance(cell, Same):
                cell = cell.value if own else ""
            if cell != "" and not isinstance(cell, Unreadable):
                record.extra[name] = cells.text_of(cell)
        if table.grid.separator and not table.grid.transposed and own and any(row[last_heading + 1 : last_heading + 2]):
            message = (
                f"there are more cells than headings. A '{table.grid.separator}' within a text may have shifted them."
            )
            reading.doubt(message, sheet, record.row)
        yield index, record


def _is_empty_form_row(record: Record) -> bool:
    """Nothing is typed in it: it holds only what formulas make of empty cells."""
    for key in record.own - _RESULTS - _LABELS:
        cell = record.values[key]
        if not (isinstance(cell, Unreadable) or cells.is_nothing(cell) or cells.number(cell) == 0):
            return False
    return (
        bool(record.own - _RESULTS - _LABELS)
        or not any(re.search(r"[^\W\d]{2}", text) for text in record.extra.values())
        or (not record.values.keys() & TEXTS and len(record.extra) > 1)
    )


def _long_label(record: Record) -> str | None:
    """A title typed into the column of row numbers."""
    texts = [cells.text_of(record.values[key]) for key in record.own & _LABELS]
    return texts[0] if len(texts) == 1 and re.search(r"[^\W\d]{5}|\S \S+ \S|[\u3400-\u9fff]", texts[0]) else None


def _is_example(record: Record) -> bool:
    marks = [record.values.get("ref"), record.values.get("item_ref"), *list(record.extra.values())[:1]]
    return any(isinstance(mark, str) and words.is_a("example_row", mark.rstrip("0123456789")) for mark in marks)


def _is_total(record: Record) -> bool:
    values = record.values
    failures = [cells.text_of(values[key]) for key in record.own & TEXTS]
    if len(failures) == 1 and len(record.own.intersection(FACTORS)) > 1 and not words.is_a("total", failures[0]):
        return False
    if len(failures) > 1 or ("direction" in record.own and cells.direction(values["direction"])):
        return False
    texts = [*(values[key] for key in record.own), *record.extra.values()]
    for text in texts:
        if isinstance(text, str) and len(text) < 60 and cells.number(text) is None:
            is_mode = text == values.get("mode") or text == values.get("cause") or text == values.get("effect")
            if words.is_a("total", text) or (
                words.meaning("results", re.split("[:=(]", text)[0])
                and not record.own & TEXTS - {"mode"}
                and "share" not in record.own
            ):
                return True
            if words.starts_with("total", text) or words.is_a("total", text.split()[-1]):
                rest = " ".join(word for word in text.split() if not words.is_a("total", word))
                has_own_failure = bool(record.own & TEXTS) and not is_mode
                if not has_own_failure and (not is_mode or headings.is_known(rest) or text.lower().startswith("sub")):
                    return True
    only_sums = not record.own - _RESULTS - {*RATES, "residual", "latent", "no_effect_rate"}
    return only_sums and bool(record.own & {*RATES, "residual", "latent"}) and "mode" not in values


def _lone_key(record: Record) -> str | None:
    keys = record.own - _LABELS - _RESULTS
    return next(iter(keys)) if len(keys) == 1 and not record.values.keys() - record.own else None


def _title(layout: Layout, index: int, record: Record, following: Record | None, has_sections: bool) -> str | None:
    """The text of a row that is a section title or a note."""
    if len(record.own) > 4 or (record.own & _NUMBERS and len(record.own) > 2):
        return None
    table = layout.table
    row = table.grid.rows[index]
    filled = [n for n, cell in enumerate(row) if cell != "" and n in layout.profiles and isinstance(cell, str)]
    text = " ".join(cells.text_of(row[n]) for n in filled if n != layout.columns.get("ref") or len(filled) == 1)
    key = _lone_key(record)
    wide = [n for n in filled if sum(m in layout.reasons for m in range(n, n + table.widths.get((index, n), 1))) > 2]
    if wide and not record.own & _NUMBERS - {k for k, n in layout.columns.items() if n in wide}:
        return text
    if not record.own - _LABELS - _RESULTS:
        return text if not record.values.keys() & TEXTS else None
    if key == "mode":
        continues = (
            following is not None and "mode" not in following.values and bool(following.own & (TEXTS | _NUMBERS))
        )
        is_remark = bool(re.match(r"(?i)\*|notes?\b.{0,3}:|remarks?:", text))
        return text if (has_sections or is_remark) and not continues else None
    if key in _NUMBERS and isinstance(cells.rating(record.values[key]), str):
        return text
    is_sentence = len(text) > 60 or text.endswith((".", "。")) or bool(re.search("[:：=]", text))
    return text if key and key.startswith("item") and following is None and (is_sentence or layout.has_rates) else None


def _split(record: Record, sheet: str, reading: Reading) -> list[Record]:
    """Cells that hold several ratings: "8 → 3" for before and after, or one on each line for several causes."""
    values = record.values
    if all(type(values.get(key, 0.0)) is float or len(str(values[key])) < 3 for key in _NUMBERS):
        return [record]
    for key in _NUMBERS & values.keys():
        if pair := cells.before_and_after(values[key]):
            values[key], values[f"revised_{key}"] = pair
    lists = {key: numbers for key in _NUMBERS & values.keys() if (numbers := cells.several_numbers(values[key]))}
    count = max((len(numbers) for key, numbers in lists.items() if key != "severity"), default=1)
    if "severity" in lists and len(lists["severity"]) != count:
        values["severity"] = max(lists.pop("severity"))
        reading.doubt("a cell holds several severities, and the worst is taken.", sheet, record.row)
    if count == 1 or any(len(numbers) != count for numbers in lists.values()):
        return [record]
    reading.doubt("cells hold several ratings, and are read as one row for each line.", sheet, record.row)
    parts: dict[str, list[Cell]] = {key: list(numbers) for key, numbers in lists.items()}
    for key, cell in values.items():
        lines: list[Cell] = (
            [line.strip() for line in cell.splitlines() if line.strip()] if isinstance(cell, str) else []
        )
        if (
            len(lines) == count
            and key not in parts
            and not key.startswith("item")
            and (key != "mode" or "severity" in parts)
        ):
            parts[key] = cells.several_numbers(cell) or lines  # type: ignore[assignment]
    once = {key for key in values if key.startswith("revised_") or key == "rpn"} - parts.keys()
    return [
        Record(
            record.row,
            {key: parts[key][n] if key in parts else cell for key, cell in values.items() if not (n and key in once)},
            set(parts) if n else record.own,
            dict(record.extra),
            record.section,
        )
        for n in range(count)
    ]
