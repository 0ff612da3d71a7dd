"""A large worksheet as people keep one: 14 columns, with items, modes and effects merged over their causes."""

import random

import xlsxwriter

HEADINGS = [
    *("Item", "Function", "Failure mode", "Effect", "Severity", "Cause", "Prevention control", "Occurrence"),
    *("Detection control", "Detection", "RPN", "Recommended action", "Responsible", "Target date"),
]


def write_sheet(path, rows):
    """Returns the total RPN."""
    chance, total = random.Random(rows), 0
    with xlsxwriter.Workbook(path) as book:
        page = book.add_worksheet("FMEA")
        page.write_row(0, 0, HEADINGS)
        for n in range(rows):
            if n % 10 == 0:
                page.merge_range(n + 1, 0, n + 10, 0, f"Assembly {n // 10}")
                page.merge_range(n + 1, 1, n + 10, 1, f"Carry the load of station {n // 10}")
            if n % 2 == 0:
                severity = chance.randint(1, 10)
                for column, value in enumerate((f"Joint {n // 2} works loose", f"Line {n // 2} stops", severity), 2):
                    page.merge_range(n + 1, column, n + 2, column, "")
                    page.write(n + 1, column, value)
            occurrence, detection = chance.randint(1, 10), chance.randint(1, 10)
            total += severity * occurrence * detection
            cause = [f"Screw {n} is not tightened", "Torque tool", occurrence, f"Audit {n % 40}", detection]
            action = [f"Add a sensor at {n}", f"Team {n % 9}", "2099-03-31"] if n % 3 == 0 else []
            page.write_row(n + 1, 5, [*cause, severity * occurrence * detection, *action])
    return total
