"""What the audit found."""

from collections.abc import Iterator, Sequence

from fmeakit.audit import Finding
from fmeakit.reports.blocks import Block, Cell, Entry, Heading, Text, marked, table
from fmeakit.reports.wording import count

MOST_OF_A_RULE = 100


def section(findings: Sequence[Finding]) -> Iterator[Block]:
    yield Heading("Findings", 1)
    if not findings:
        yield Text("The audit finds no error and gives no warning.")
        return
    by_rule: dict[str, list[Finding]] = {}
    for finding in findings:
        by_rule.setdefault(finding.rule, []).append(finding)
    rows: list[list[Entry]] = []
    for rule, some in by_rule.items():
        level = marked(some[0].level, "high" if some[0].level == "error" else "medium")
        rows += ([level, rule, finding.place.within_file(), finding.message] for finding in some[:MOST_OF_A_RULE])
        if rest := some[MOST_OF_A_RULE:]:
            rows.append([level, rule, "", Cell(f"… and {len(rest):,} more. fmeakit check --all lists them.", "strong")])
    errors = sum(finding.level == "error" for finding in findings)
    yield Text(f"The audit finds {count(errors, 'error')} and gives {count(len(findings) - errors, 'warning')}.")
    yield table(["=Level", "Rule", "In the source", "Finding"], rows)
