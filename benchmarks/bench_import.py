"""`analyze` on a large merged sheet, beside a pandas script that reads, fills down, multiplies and ranks."""

import json
import subprocess
import sys

from benchmarks.sheets import write_sheet
from benchmarks.timing import FMEAKIT, show_ratio, side_by_side

PANDAS = """
import sys, pandas
frame = pandas.read_excel(sys.argv[1], engine=sys.argv[2])
merged = ["Item", "Function", "Failure mode", "Effect", "Severity"]
frame[merged] = frame[merged].ffill()
frame["RPN"] = frame["Severity"] * frame["Occurrence"] * frame["Detection"]
print(frame.sort_values("RPN", ascending=False).head(20), frame["RPN"].sum())
"""


def run(folder):
    small, large = folder / "10.xlsx", folder / "10000.xlsx"
    write_sheet(small, 10)
    total = write_sheet(large, 10_000)
    result = subprocess.run([*FMEAKIT, "analyze", large, "--json"], capture_output=True, check=True)
    assert json.loads(result.stdout)["summary"]["total_rpn"] == total
    ours, _, openpyxl, calamine = side_by_side(
        {
            "analyze, 10,000 merged rows": [*FMEAKIT, "analyze", large],
            "analyze --json": [*FMEAKIT, "analyze", large, "--json"],
            "pandas with openpyxl": [sys.executable, "-c", PANDAS, large, "openpyxl"],
            "pandas with calamine": [sys.executable, "-c", PANDAS, large, "calamine"],
        },
        runs=9,
    )
    show_ratio("analyze, against pandas with openpyxl", ours / openpyxl, 0.4)
    show_ratio("analyze, against pandas with calamine", ours / calamine, 1.25)
    ours, pandas = side_by_side(
        {"analyze, 10 rows": [*FMEAKIT, "analyze", small], "import pandas": [sys.executable, "-c", "import pandas"]}
    )
    show_ratio("analyze, against import pandas", ours / pandas, 1)
