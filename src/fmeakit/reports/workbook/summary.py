"""The summary sheet: key figures, the risk matrices and a Pareto chart."""

from typing import Any

from fmeakit.analysis import overview
from fmeakit.analysis.results import Results
from fmeakit.model.kinds import PROBABILITY_LEVELS, SEVERITY_CLASSES
from fmeakit.model.units import FIT
from fmeakit.reports.standing import Standing
from fmeakit.reports.workbook.form import FormPage, write
from fmeakit.reports.workbook.styles import BAND, HEAD, LEVELS, Styles, set_up_printing
from fmeakit.worksheet.values import Value

BARS = 12
_MATRIX_COLUMN = 4

Figure = tuple[str, Value, str | None, str]  # label, value, live formula, number format


def write_summary(
    book: Any, page: Any, styles: Styles, results: Results, form: FormPage, standing: Standing | None
) -> None:
    write(page, 0, 0, results.study.title or "Summary", styles.title)
    page.set_row(0, 26)
    write(
        page,
        1,
        0,
        "Shaded figures follow the form. The rest is as exported: run fmeakit again after edits.",
        styles.note,
    )
    if standing:
        write(page, 2, 0, f"As exported: {standing.sentence}", styles.section)
    page.set_column(0, 0, 44)
    page.set_column(1, 2, 12)
    page.set_column(3, 3, 3)
    page.set_column(_MATRIX_COLUMN, _MATRIX_COLUMN + 48, 3.4)
    write(page, 3, 0, "Key figures", styles.section)
    figures = _figures(results, form)
    for row, (label, value, formula, number_format) in enumerate(figures, 4):
        write(page, row, 0, label, styles.label)
        style = styles.cell(num_format=number_format, align="right", **{"bg_color": "#F4F6F9"} if formula else {})
        if formula:
            page.write_formula(row, 1, formula, style, "not defined" if value is None else value)
        else:
            write(page, row, 1, "not defined" if value is None else value, style)
    bottom = max(4 + len(figures), _matrices(page, styles, results))
    _pareto(book, page, styles, results, bottom + 1)
    page.print_area(0, 0, bottom + 17, _MATRIX_COLUMN + 24)
    set_up_printing(page, results.study.title or "", wide=False)
    page.fit_to_pages(1, 1)


def _figures(results: Results, form: FormPage) -> list[Figure]:
    summary, is_whole = results.summary, form.sheet.form.lines in ("rows", "outcomes")

    def live(template: str, *keys: str) -> str | None:
        """A formula over the form's columns, if it has them and shows every row."""
        ranges = [f"'{form.page.name}'!{form.range(key)}" for key in keys if key in form.places]
        return "=" + template.format(*ranges) if len(ranges) == len(keys) and is_whole else None

    found: list[Figure] = [
        ("Failure modes", summary.modes, None, "0"),
        ("Rows that need action", summary.rows_needing_action, None, "0"),
    ]
    if summary.rated_rows:
        found += [
            ("Rated rows", summary.rated_rows, live("COUNT({})", "rpn"), "0"),
            ("Total RPN", summary.total_rpn, live("SUM({})", "rpn"), "General"),
            ("Highest RPN", summary.max_rpn, live("MAX({})", "rpn"), "General"),
            (
                "Total RPN after actions",
                summary.revised_total_rpn,
                live(
                    "SUM({0})+SUMPRODUCT(--ISNUMBER({0}),--ISNUMBER({1}),{1})-SUMPRODUCT(--ISNUMBER({1}),{0})",
                    "rpn",
                    "revised_rpn",
                ),
                "General",
            ),
        ]
    for level, count in summary.ap.items() if any(summary.ap.values()) else ():
        found.append(
            (
                f"Action Priority {level}",
                count,
                live(f'COUNTIF({{}},"{level}")', "ap") if level.isalnum() else None,
                "0",
            )
        )
    if results.policy.method in ("cost", "formula", "criticality"):
        name = {"cost": "expected cost", "formula": "risk", "criticality": "criticality, per million"}[
            results.policy.method
        ]
        found.append((f"Total {name}", summary.total_risk, None, "General"))
    if results.fmeda and results.integrity:
        total, integrity, keys = results.fmeda.total, results.integrity, ("sd", "su", "dd", "du")
        found += [(f"{key.upper()} (FIT)", getattr(total, key) / FIT, live("SUM({})", key), "General") for key in keys]
        found += [
            (
                "Diagnostic coverage (DC)",
                total.dc,
                live('IFERROR(SUM({0})/SUM({0},{1}),"not defined")', "dd", "du"),
                "0.000%",
            ),
            (
                "Safe failure fraction (SFF)",
                total.sff,
                live('IFERROR(SUM({0},{1},{2})/SUM({0},{1},{2},{3}),"not defined")', *keys),
                "0.000%",
            ),
        ]
        if integrity.is_assessed:
            found += [
                ("PFDavg", integrity.pfd_avg, None, "0.00E+00"),
                ("PFH, per hour", integrity.pfh, None, "0.00E+00"),
            ]
            found.append(("SIL, for random hardware failures", integrity.sil or "none", None, "0"))
    if metrics := results.metrics:
        found += [("SPFM", metrics.total.spfm, None, "0.000%"), ("LFM", metrics.total.lfm, None, "0.000%")]
        found += [
            ("PMHF (FIT)", metrics.pmhf and metrics.pmhf / FIT, None, "General"),
            ("ASIL that the metrics meet", metrics.asil or "none", None, "0"),
        ]
    if lacks := [*(results.fmeda.lacks if results.fmeda else ()), *(results.metrics.lacks if results.metrics else ())]:
        found.append(("INCOMPLETE: gaps in the data (see Findings)", len(lacks), None, "0"))
    if results.network.has_groups:
        found += [
            ("Base parts", results.network.root.base_parts, None, "0"),
            ("Scenarios with no outcome", len(results.network.gaps), None, "0"),
        ]
    return found


def _matrices(page: Any, styles: Styles, results: Results) -> int:
    """Side by side. Returns the row under them."""
    left, bottom = _MATRIX_COLUMN, 0

    def draw(
        title: str, ups: list[Any], alongs: list[Any], counts: list[list[int]], steps: list[list[int]], note: str
    ) -> None:
        nonlocal left, bottom
        write(page, 3, left, title, styles.section)
        for y, up in enumerate(ups):
            write(page, 4 + y, left, up, styles.of(align="center", bold=True))
            for x, count in enumerate(counts[y]):
                style = styles.cell(
                    align="center",
                    bold=True,
                    bg_color=HEAD if steps[y][x] < 0 else LEVELS[steps[y][x]][0],
                    border_color="#FFFFFF",
                )
                write(page, 4 + y, left + 1 + x, count or None, style)
        for x, along in enumerate(alongs):
            write(page, 4 + len(ups), left + 1 + x, along, styles.of(align="center", bold=True))
        write(page, 5 + len(ups), left, note, styles.note)
        left, bottom = left + max(len(alongs), 7) + 2, max(bottom, 6 + len(ups))

    if matrix := results.matrix:
        steps = [[results.policy.step(zone) or 0 for zone in line] for line in matrix.zones]
        note = f"{matrix.count.capitalize()} by {matrix.rows} (up) and {matrix.columns}"
        draw("Risk matrix", matrix.row_ratings, matrix.column_ratings, matrix.first, steps, note)
        if results.summary.revised_rows:
            draw(
                "After actions", matrix.row_ratings, matrix.column_ratings, matrix.revised, steps, "Forecasts included"
            )
    if results.criticality and (cells := results.criticality.matrix):
        classes = SEVERITY_CLASSES[::-1]
        counts = [[cells[name, level] for name in classes] for level in PROBABILITY_LEVELS]
        steps = [[-1] * len(classes)] * len(counts)  # the standard draws no zones
        draw("Criticality matrix", [*PROBABILITY_LEVELS], [*classes], counts, steps, "Modes by level (up) and class")
    return bottom


def _pareto(book: Any, page: Any, styles: Styles, results: Results, row: int) -> None:
    bars = overview.pareto_by("mode", results.rows, results.policy)
    if not bars:
        return
    shown = bars[:BARS]
    write(page, row, 0, "Pareto ranking", styles.section)
    for column, heading in enumerate(("Ranked by risk", "Risk", "Running share")):
        write(page, row + 1, column, heading, styles.heading)
    for n, bar in enumerate(shown):
        write(page, row + 2 + n, 0, f"{n + 1}. {bar.name}", styles.cell())
        write(page, row + 2 + n, 1, bar.risk, styles.cell())
        write(page, row + 2 + n, 2, bar.cumulative, styles.cell(num_format="0%"))
    if len(bars) > BARS:
        write(page, row + 2 + BARS, 0, f"... and {len(bars) - BARS:,} more modes", styles.note)
    first, last, font = row + 2, row + 1 + len(shown), {"size": 9}
    chart, line = book.add_chart({"type": "column"}), book.add_chart({"type": "line"})
    chart.add_series({"name": "Risk", "values": [page.name, first, 1, last, 1], "fill": {"color": BAND}, "gap": 40})
    marker = {"type": "circle", "size": 4, "fill": {"color": "#C8553D"}, "border": {"none": True}}
    line.add_series(
        {
            "name": "Running share",
            "values": [page.name, first, 2, last, 2],
            "y2_axis": True,
            "line": {"color": "#C8553D", "width": 1.5},
            "marker": marker,
        }
    )
    line.set_y2_axis({"min": 0, "max": 1, "num_format": "0%", "num_font": font})
    chart.combine(line)
    chart.set_x_axis({"num_font": font})
    chart.set_y_axis({"num_font": font, "min": 0, "major_gridlines": {"visible": True, "line": {"color": "#E3E9F2"}}})
    chart.set_legend({"position": "bottom", "font": font})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": 660, "height": 290})
    page.insert_chart(row, _MATRIX_COLUMN, chart)
