"""Expected outcomes are those listed with the sample circuits, or follow from Ohm's law."""

import pytest

from fmeakit import InputError
from fmeakit.simulation import simulate

PT100 = ("v(sp)=2.545..2.625", "v(sm)=2.375..2.455")
AMPLIFIER = {"R1 short": "high", "R2 open": "high", "R1 open": "low", "R2 short": "low"}


def test_the_divider_floats_with_both_open_and_varies_with_both_short(run, circuits):
    scenarios = run("simulate", circuits / "divider.cir", "--watch", "v(out)=2.4..2.6", "--order", 2, "--json").json[
        "scenarios"
    ]
    assert len(scenarios) == 8
    assert {(s["faults"].get("R1"), s["faults"].get("R2")): s["outcomes"]["v(out)"] for s in scenarios} == {
        **dict.fromkeys([("short", None), (None, "open"), ("short", "open")], "low"),
        **dict.fromkeys([("open", None), (None, "short"), ("open", "short")], "high"),
        ("open", "open"): "floating",
        ("short", "short"): "varies",
    }


def test_each_short_of_a_pair_is_varied_from_its_usual_value(circuits):
    both = simulate(circuits / "divider.cir", "v(out)=2.4..2.6", order=2).scenarios[-1]
    assert f"{5 / 101:.5g} with R2" in both.evidence["v(out)"]
    assert f"{500 / 101:.5g} with R1" in both.evidence["v(out)"]


def test_the_amplifier_gives_its_listed_outcomes_and_its_double_short_reads_low(outcomes, circuits):
    found = outcomes(circuits / "mvamp.cir", "v(out)=1.9..2.1", order=2)
    pins = {"XU1 stuck high": "high", "XU1 stuck low": "low", "XU1 open": "low"}
    assert found.items() >= (AMPLIFIER | pins | {"R1 short + R2 short": "low", "RL open": "ok"}).items()


def test_a_negative_input_swaps_the_amplifiers_outcomes_so_both_together_vary(outcomes, circuits):
    negative = "Vin=-20m v(out)=-2.1..-1.9"
    swapped = outcomes(circuits / "mvamp.cir", "v(out)=1.9..2.1", conditions=[negative], only="R1,R2")
    assert swapped == {fault: "low" if outcome == "high" else "high" for fault, outcome in AMPLIFIER.items()}
    both = outcomes(circuits / "mvamp.cir", "v(out)=1.9..2.1", conditions=["Vin=20m", negative], only="R1,R2")
    assert both == dict.fromkeys(AMPLIFIER, "varies")


def test_faults_that_all_look_healthy_at_no_input_get_a_note(circuits):
    report = simulate(circuits / "mvamp.cir", "v(out)=-0.1..0.1", conditions=["Vin=0"], only="R1,R2")
    assert [scenario.is_harmless for scenario in report.scenarios] == [True] * 4
    assert any("No single fault of R2, R1 shows" in note for note in report.notes)


def test_every_pt100_fault_leaves_the_band_at_both_ends_of_its_range(circuits):
    scenarios = simulate(circuits / "pt100.cir", PT100, order=2, conditions=["R3=100", "R3=212.05"]).scenarios
    assert len(scenarios) == 18
    for scenario in scenarios:
        if scenario.faults == {"R1": "open", "R2": "open"}:
            assert set(scenario.outcomes.values()) == {"floating"}
        else:
            assert {"high", "low"} & set(scenario.outcomes.values()), scenario
    assert next(s for s in scenarios if s.faults == {"R3": "short"}).values["v(sp)"] == pytest.approx([2.5, 2.5], 1e-5)


def test_the_phase_shifter_loses_its_shift_or_its_signal(outcomes, circuits):
    found = outcomes(circuits / "phs45.cir", "vp(out)@1591.55Hz=-50..-40", "vdb(out)@1591.55=-4..-2", skip="RL")
    assert found == {
        "R1 short": "high high",
        "C1 open": "high high",
        "R1 open": "floating low",
        "C1 short": "floating low",
    }


def test_transient_measures_match_an_rc_step(write):
    netlist = write("rc.cir", "RC\nV1 in 0 PULSE(0 1 0 1n 1n 1 2)\nR1 in out 1k\nC1 out 0 1u\n")
    watches = ["v(out)@1ms=0.6..0.7", "max(v(out))@0..2ms=0.8..0.9", "avg(v(out))@0..1ms=0.3..0.4", "i(R1)@1ms=0..1m"]
    values = [value for [value] in simulate(netlist, watches).healthy.values.values()]
    assert values == pytest.approx([0.63212, 0.86466, 0.36788, 0.36788e-3], rel=1e-3)


def test_a_fast_sine_is_not_missed_between_steps(write):
    netlist = write("sine.cir", "Sine\n.param f=100k\nV1 in 0 SINE(0 1 {f})\nR1 in out 1k\nR2 out 0 1k\n.tran 2m\n")
    assert simulate(netlist, "pp(v(out))=0.9..1.1", only="R1").healthy.values["pp(v(out))"] == pytest.approx([1], 0.01)


def test_drift_scales_values_and_expressions(write):
    netlist = write("d.cir", "Divider\n.param r=5k\nV1 in 0 5\nR1 in out {r+r}\nR2 out 0 10k\n")
    found = {
        s.faults["R1"]: s.values["v(out)"][0]
        for s in simulate(netlist, "v(out)=2..3", drift="20%", only="R1").scenarios
    }
    assert (found["drift high"], found["drift low"]) == pytest.approx((5 / 2.2, 5 / 1.8))


def test_a_part_inside_one_instance_fails_alone(outcomes, write):
    netlist = write(
        "two.cir", "Two\n.subckt half a b\nR1 a b 1k\nR2 b 0 1k\n.ends\nV1 s 0 4\nXA s a half\nXB s b half\n"
    )
    found = outcomes(netlist, "v(a)=1.9..2.1", "v(b)=1.9..2.1", only="XA.*", order=2)
    assert (found["XA.R1 open"], found["XA.R1 short"]) == ("low ok", "high ok")
    assert (found["XA.R1 open + XA.R2 open"], found["XA.R1 short + XA.R2 short"]) == ("floating ok", "varies ok")


def test_an_open_gate_does_not_pass_for_a_driven_one(outcomes, write):
    netlist = write("m.cir", "Switch\nV1 s 0 5\nRG s g 1k\nM1 d g 0 0 n\nRD s d 1k\n.model n nmos(vto=1 kp=0.1)\n")
    found = outcomes(netlist, "v(d)=0..0.2")
    assert (found["RG open"], found["M1 open G"], found["M1 open S"], found["M1 short D-S"]) == (
        "floating",
        "floating",
        "high",
        "ok",
    )


def test_a_short_across_a_milliohm_shunt_shows(outcomes, write):
    assert outcomes(write("s.cir", "Shunt\nI1 0 a 10\nR1 a 0 1m\n"), "v(a)=4m..12m")["R1 short"] == "low"


@pytest.mark.parametrize(("watch", "words"), [("v(out)=3..4", r"low \(2.5\)"), ("v(loose)=-1..1", "floating")])
def test_the_healthy_circuit_must_pass_first(write, watch, words):
    netlist = write("d.cir", "Divider\nV1 in 0 5\nR1 in out 1k\nR2 out 0 1k\nC1 loose 0 1n\n")
    with pytest.raises(InputError, match=f"must pass first.*{words}"):
        simulate(netlist, watch)


def test_a_node_between_capacitors_does_not_stop_the_run(outcomes, write):
    netlist = write("c.cir", "Series\nV1 in 0 5\nR1 in out 1k\nR2 out 0 1k\nC1 out x 1n\nC2 x 0 1n\n")
    assert outcomes(netlist, "v(out)=2.4..2.6", order=2)["C1 short + C2 short"] == "low"
