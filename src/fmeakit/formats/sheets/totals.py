"""The totals and ratios that a sheet states, kept for the audit."""

from fmeakit.formats.grids.grid import Grid
from fmeakit.formats.sheets import cells, words
from fmeakit.formats.sheets.quantities import Quantities
from fmeakit.formats.sheets.records import Record
from fmeakit.formats.sheets.titleblock import stated_results
from fmeakit.model.errors import Origin, Source
from fmeakit.model.study import Study
from fmeakit.model.units import plain


def state_totals(study: Study, quantities: Quantities, origin: Origin) -> None:
    """Only a row that closes the table, and is its only grand total, speaks for the whole."""
    totals = quantities.totals
    closing = [record for record in totals if record.row > quantities.records[-1].row]
    grand = [record for record in closing if _is_sum(record) and (len(closing) > 1 or len(totals) == len(closing))]
    for record in grand[-1:]:
        source = Source(origin, record.row)
        if "rpn" in record.own and (total := cells.product(record.values["rpn"])):
            study.stated["total_rpn"], study.stated_at["total_rpn"] = plain(total), source.place("rpn")
        for key in ("sd", "su", "dd", "du", "residual", "latent"):
            if (
                key in record.own
                and cells.number(record.values[key]) is not None
                and (rate := quantities.rate(record, key))
            ):
                study.stated[f"{key}_fit"], study.stated_at[f"{key}_fit"] = rate.digits, source.place(key)


def _is_sum(record: Record) -> bool:
    texts = [
        cell
        for cell in (*record.values.values(), *record.extra.values())
        if isinstance(cell, str) and cells.number(cell) is None
    ]
    others = ("average", "mean", "mittel", "平均", "sub", "zwischen", "小")
    is_other = any(word in text.lower() for text in texts for word in others)
    return not is_other and (not texts or any(words.contains("total", text) for text in texts))


def state_ratios(study: Study, grid: Grid, rows: list[int], file: str) -> None:
    for name, digits, n, column in stated_results([grid.rows[index] for index in rows]):
        if name not in study.stated:
            source = Source(Origin(file, grid.name, {name: column}), rows[n] + grid.first_row)
            study.stated[name], study.stated_at[name] = digits, source.place(name)
