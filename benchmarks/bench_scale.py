"""100,000 rows against 10,000. The aims are at most 12 times the time, and less than 1 GB."""

from concurrent.futures import ProcessPoolExecutor

from benchmarks.sheets import write_sheet
from benchmarks.timing import FMEAKIT, show_ratio, side_by_side

SIZES = (10_000, 100_000)


def run(folder):
    old, new = ({rows: folder / f"{name}{rows}.xlsx" for rows in SIZES} for name in ("old", "new"))
    with ProcessPoolExecutor(2) as pool:  # a child's peak memory is at least that of its parent
        lengths = [*SIZES, *(rows + 10 for rows in SIZES)]  # another length gives other ratings
        list(pool.map(write_sheet, [*old.values(), *new.values()], lengths))
    jobs = {
        "analyze": lambda rows: ["analyze", old[rows]],
        "analyze --json": lambda rows: ["analyze", old[rows], "--json"],
        "check": lambda rows: ["check", old[rows]],
        "diff --json, nearly all rated anew": lambda rows: ["diff", old[rows], new[rows], "--json"],
        "convert to YAML": lambda rows: ["convert", old[rows], folder / "study.yaml"],
        "convert to a workbook": lambda rows: ["convert", old[rows], folder / "study.xlsx"],
    }
    for name, arguments in jobs.items():
        commands = {f"{name}, {rows:,} rows": [*FMEAKIT, *arguments(rows)] for rows in SIZES}
        small, large = side_by_side(commands, runs=3, statuses=(0, 1))
        show_ratio("ten times the rows", large / small, 12)
