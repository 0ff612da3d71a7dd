"""Writing a 10,000-row workbook, and reading it back."""

from benchmarks.sheets import write_sheet
from benchmarks.timing import FMEAKIT, measure


def run(folder):
    source, export = folder / "source.xlsx", folder / "export.xlsx"
    write_sheet(source, 10_000)
    measure("convert 10,000 rows to our workbook, reading included", [*FMEAKIT, "convert", source, export], runs=3)
    measure("analyze that workbook", [*FMEAKIT, "analyze", export], runs=3)
