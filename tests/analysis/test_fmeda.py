import pytest

import fmeakit

SAFETY = "safety: {type: B, proof_test_interval: 1 year, mttr: 0 h%s}\n"
BOARD = """
diagnostics: [{name: Watchdog, coverage: 90%}]
items:
  - name: CPU
    quantity: 2
    failure_rate: 100 FIT
    modes:
      - {name: hangs, share: 50%, direction: dangerous, diagnostic: Watchdog}
      - {name: miscounts, share: 20%, direction: dangerous, diagnostic: Watchdog, coverage: 50%}
      - {name: resets, share: 10%, direction: safe}
      - {name: warm, share: 15%, direction: no effect}
      - {name: unused pin, share: 5%, direction: no part}
      - {name: bug, systematic: true}
"""


def test_named_diagnostics_quantities_and_editions(analyze):
    result = analyze(BOARD).fmeda
    assert (result.su_fit, result.dd_fit, result.du_fit, result.complete) == (20, 110, 30, True)
    assert result.sff == pytest.approx(130 / 160)
    assert analyze("safety: {edition: 2000}" + BOARD).fmeda.sff == pytest.approx(160 / 190)


def test_next_steps_are_worked_out(analyze):
    result = analyze(SAFETY % ", target_sil: 3" + BOARD).fmeda
    assert [mode.mode for mode in result.modes[:2]] == ["miscounts", "hangs"]
    assert (result.next_band.sff, result.next_band.du_to_detect_fit) == (0.9, pytest.approx(14))
    assert result.longest_proof_test_interval.hours == pytest.approx(2 * 1e-3 / 30e-9)
    assert (result.sil_probability, result.sil_architecture, result.limited_by) == (3, 1, "architecture")


def test_proof_test_coverage_is_weighted_by_each_modes_du(analyze):
    text = SAFETY % ", lifetime: 10 years" + BOARD.replace("coverage: 50%", "coverage: 50%, proof_test_coverage: 0")
    assert analyze(text).fmeda.pfd_avg == pytest.approx(10e-9 * 8760 / 2 + 20e-9 * 87600 / 2)


@pytest.mark.parametrize(
    ("old", "new", "mode"),
    [(", direction: safe", "", "resets"), ("share: 20%, ", "", "miscounts"), ("share: 50%", "share: 30%", None)],
)
def test_missing_data_is_named_and_no_sil_is_claimed(analyze, old, new, mode):
    result = analyze(SAFETY % "" + BOARD.replace(old, new)).fmeda
    assert (result.complete, result.sil, result.sil_probability, result.incomplete[0].mode) == (False, 0, 0, mode)


def test_redundancy_claims_nothing_without_a_common_cause_share(analyze):
    result = analyze(SAFETY % ", architecture: 1oo2" + BOARD).fmeda
    assert (result.pfd_avg, result.sil) == (None, 0)
    assert "common_cause" in result.assumptions[-1]


def test_subsystems_add_up_and_the_weakest_architecture_limits(analyze):
    result = analyze(
        SAFETY % ""
        + """items:
          - name: Sensor
            safety: {architecture: 1oo2, type: A, common_cause: 10%}
            modes: [{failure_rate: 1000 FIT, direction: dangerous}]
          - name: Valve
            safety: {type: A}
            parts: [{name: Seat, modes: [{failure_rate: 100 FIT, direction: dangerous}]}]
    """
    ).fmeda
    sensor, valve = (0.9e-6 * 8760) ** 2 / 3 + 0.1e-6 * 4380, 1e-7 * 4380
    assert result.pfd_avg == pytest.approx(sensor + valve)
    assert [(s.item, s.share, s.sil_architecture) for s in result.subsystems] == [
        ("Sensor", pytest.approx(sensor / (sensor + valve)), 2),
        ("Valve", pytest.approx(valve / (sensor + valve)), 1),
    ]
    assert result.sil == 1


def test_high_demand_goes_by_pfh(analyze):
    assert analyze("safety: {demand: high}" + BOARD).fmeda.sil_probability == 3


def test_padded_sff_and_long_exposure_are_warned_of(study):
    padding = "  - {name: LED, modes: [{failure_rate: 500 FIT, direction: safe}]}\n"
    rules = {f.rule for f in fmeakit.check(study("safety: {proof_test_interval: 500 years}" + BOARD + padding))}
    assert {"sff-padded", "sil-approximation"} <= rules


def test_shipped_type_needs_only_a_rate(analyze):
    result = analyze("""
        items:
          - name: R1
            type: Resistor, Film
            failure_rate: 100 FIT
            modes: [{name: open, direction: dangerous}, {name: short, direction: safe}, {name: parameter change, direction: safe}]
    """).fmeda
    assert (result.du_fit, result.su_fit) == (59, 41)


def test_shipped_types_have_no_rates_and_shares_that_add_up():
    from fmeakit.model.library import shipped_types
    from fmeakit.model.study import walk

    items = list(walk(shipped_types().values()))
    assert all(node.failure_rate is None for item in items for node in (item, *item.modes))
    totals = [sum(mode.share for mode in item.modes) for item in items if item.modes and item.modes[0].share]
    assert totals == pytest.approx([1] * 88, abs=0.0101)


def test_fault_in_a_pair_that_violates_the_goal_is_multi_point(analyze):
    result = analyze("""
        safety: {lifetime: 1000 h}
        items:
          - name: Brake
            parts:
              - {name: A, modes: [{name: lost, failure_rate: 10 FIT}]}
              - {name: B, modes: [{name: lost, failure_rate: 30 FIT, latent_coverage: 50%}]}
            harmless: [{faults: {A: lost}}, {faults: {B: lost}}]
            modes: [{name: none, violates_goal: alone, causes: [{faults: {A: lost, B: lost}}]}]
    """).iso26262
    assert (result.residual_fit, result.latent_fit, result.spfm, result.asil) == (0, 25, 1, None)
