"""The HTML and PDF reports and the marked copy, on a large merged sheet."""

from benchmarks.sheets import write_sheet
from benchmarks.timing import FMEAKIT, measure


def run(folder):
    small, large = folder / "1000.xlsx", folder / "10000.xlsx"
    write_sheet(small, 1_000)
    total = write_sheet(large, 10_000)

    html, pdf = folder / "report.html", folder / "report.pdf"
    measure("report as HTML, 10,000 rows", [*FMEAKIT, "report", large, "-o", html])
    assert f"{total:,}" in html.read_text(encoding="utf-8")
    measure("report as PDF, 1,000 rows", [*FMEAKIT, "report", small, "-o", pdf])
    measure("report as PDF, 10,000 rows", [*FMEAKIT, "report", large, "-o", pdf], runs=1)
    measure("check --annotate, 10,000 rows", [*FMEAKIT, "check", large, "--annotate", folder / "marked.xlsx"], runs=3)
