"""Further layouts: company forms in fifteen languages, criticality sheets and FMEDAs."""

import json

import pytest
from cases import SAMPLES, holds

import fmeakit

LAYOUTS = json.loads((SAMPLES / "layouts" / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout_is_read_right_with_no_option(name):
    study, expected = fmeakit.load(SAMPLES / "layouts" / name), LAYOUTS[name]
    result = fmeakit.analyze(study)
    assert holds(result, {key: expected[key] for key in ("summary", "fmeda", "iso26262") if key in expected}), (
        result.summary
    )
    if "criticality_total_per_million" in expected:
        total = sum(mode.criticality_per_million for mode in result.criticality.modes)
        assert total == pytest.approx(expected["criticality_total_per_million"])
    assert [f.message for f in fmeakit.check(study) if f.level == "error"][expected.get("errors", 0) :] == []
    assert sum(f.level == "error" for f in fmeakit.check(study)) == expected.get("errors", 0)
