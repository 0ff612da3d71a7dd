"""The sample files, and their expected values."""

import json
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "tests" / "samples"
WORKSHEETS, STUDIES = SAMPLES / "worksheets", SAMPLES / "studies"
EXPECTED_SHEETS = json.loads((WORKSHEETS / "expected.json").read_text(encoding="utf-8"))
EXPECTED_STUDIES = json.loads((STUDIES / "expected.json").read_text(encoding="utf-8"))
RATED_SHEETS = [name for name, expected in EXPECTED_SHEETS.items() if expected.get("rated_rows")]


def holds(actual, expected):
    """Whether every key and every listed element is there, with numbers to five digits."""
    if isinstance(expected, dict):
        return isinstance(actual, dict) and all(key in actual and holds(actual[key], v) for key, v in expected.items())
    if isinstance(expected, list):
        return all(any(holds(entry, wanted) for entry in actual) for wanted in expected)
    if isinstance(expected, int | float) and not isinstance(expected, bool):
        return actual == pytest.approx(expected, rel=1e-5, abs=0)
    return actual == expected
