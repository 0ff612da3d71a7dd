import csv

import pytest
from cases import SAMPLES
from hypothesis import given
from hypothesis import strategies as st

from fmeakit.methods import criticality, fmeda, iso26262, sil

with (SAMPLES / "data" / "sil-cells.csv").open(encoding="utf-8") as file:
    CELLS = list(csv.DictReader(file))

fractions = st.floats(0, 1)
rates = st.floats(1e-12, 1e-3)
directions = st.sampled_from(["safe", "dangerous", "no effect", "no part"])
modes = st.lists(st.tuples(rates, directions, fractions, fractions), min_size=1, max_size=8)


@pytest.mark.parametrize("cell", CELLS, ids=lambda cell: "-".join(list(cell.values())[:5]))
def test_annex_b_cell_is_reproduced_to_two_digits(analyze, cell):
    optional = {
        "common_cause": cell["beta"],
        "common_cause_detected": cell["beta_d"],
        "lifetime": cell["t2_hours"] and f"{cell['t2_hours']} h",
    }
    result = analyze(f"""
        safety:
          architecture: {cell["architecture"]}
          proof_test_interval: {cell["t1_hours"]} h
          mttr: {cell["mttr_hours"]} h
          proof_test_coverage: {cell["ptc"]}
          <<: {{{", ".join(f"{key}: {value}" for key, value in optional.items() if value)}}}
        items:
          - modes: [{{failure_rate: {cell["lambda_d"]} /h, direction: dangerous, coverage: {cell["dc"]}}}]
    """).fmeda
    ours = result.pfd_avg if cell["measure"] == "PFDavg" else result.pfh
    assert f"{ours:.1e}" == f"{float(cell['value']):.1e}"


@given(modes, st.sampled_from(["2010", "2000"]))
def test_classes_add_up_to_the_total_rate(entries, edition):
    total = fmeda.total(fmeda.classify(r, d, c, dangerous_share=share, edition=edition) for r, d, c, share in entries)
    assert total.counted + total.no_effect + total.no_part == pytest.approx(
        sum(entry[0] for entry in entries), rel=1e-12
    )


@given(modes, fractions)
def test_more_coverage_never_raises_du(entries, more):
    def du(raise_by):
        return fmeda.total(fmeda.classify(r, d, min(c + raise_by, 1), dangerous_share=s) for r, d, c, s in entries).du

    assert du(more) <= du(0)


def test_ratio_with_nothing_to_divide_by_is_not_defined():
    assert (fmeda.Classes(su=1).dc, fmeda.Classes(du=1).safe_dc, fmeda.Classes(no_effect=1).sff) == (None, None, None)
    assert iso26262.Faults(total=1, residual=1).lfm is None


def test_float_noise_does_not_move_a_band_and_nothing_is_rounded():
    assert fmeda.band(fmeda.Classes(dd=8.1, du=0.9).sff) == 2
    assert fmeda.band(0.9885) == 2
    assert sil.sil_by_probability(0.1 * 0.1 * 0.1, "low") == sil.sil_by_probability(1e-3 - 1e-19, "low") == 2
    assert [criticality.level(p) for p in (0.21, 0.1 + 0.1, 0.1, 0.01, 0.001)] == list("ABCDE")


@pytest.mark.parametrize(
    ("sff", "type_a", "type_b"),
    [
        (0.59, [1, 2, 3], [0, 1, 2]),
        (0.6, [2, 3, 4], [1, 2, 3]),
        (0.9, [3, 4, 4], [2, 3, 4]),
        (0.99, [3, 4, 4], [3, 4, 4]),
    ],
)
def test_architecture_caps_the_sil_by_route_1h(sff, type_a, type_b):
    for kind, expected in (("A", type_a), ("B", type_b)):
        assert [sil.sil_by_architecture(sff, kind, voting) for voting in ("2oo2", "2oo3", "1oo3")] == expected
