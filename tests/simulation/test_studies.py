from collections import Counter

import pytest

import fmeakit
from fmeakit.model.library import shipped_types
from fmeakit.simulation import compare, record, simulate

DIVIDER = """
simulation: {netlist: divider.cir, watch: v(out)=2.4..2.6}
items:
  - name: Divider
    parts:
      - {name: R1, type: two-mode resistor, failure_rate: 10 FIT}
      - {name: R2, type: two-mode resistor}
    modes:
      - name: low
        causes:
          - faults: {R1: short}
          - {faults: {R1: open}, text: Wrong on purpose}
      - name: high
        causes: [{faults: {R2: short}}]
"""
OP_AMP = ".include opamp.inc\nVp vp 0 5\nVn vn 0 -5\nVin in 0 PULSE(0 {0} 10u 1u 1u 1 2)\nRL out 0 100k\n"
SLEW = (
    "faults: {XU1 low slew: XU1.Vslew=0.001}, symptoms: {output high: "
    "'v(out)@20ms high', output low: 'v(out)@20ms low', "
)
# For each shipped group: its circuit, and its settings. A slow output is wrong early, and right in the end.
GROUPS = {
    "potential divider": ("V1 s 0 5\nR2 s out 10k\nR1 out 0 10k", "watch: v(out)=2.4..2.6"),
    "non-inverting amplifier": (
        OP_AMP.format("20m") + "XU1 in fb vp vn out opamp\nR2 out fb 100k\nR1 fb 0 1k",
        f"watch: [v(out)@20ms=1.9..2.1, v(out)@500us=1.9..2.1], {SLEW} slow: v(out)@500us low and v(out)@20ms ok}}",
    ),
    "inverting amplifier": (
        OP_AMP.format(0.2) + "XU1 0 fb vp vn out opamp\nR2 out fb 100k\nR1 fb in 10k",
        f"watch: [v(out)@20ms=-2.1..-1.9, v(out)@500us=-2.1..-1.9], {SLEW} slow: "
        "v(out)@500us high and v(out)@20ms ok}",
    ),
    "rc filter": (
        "V1 in 0 DC 1 AC 1\nR1 in out 10k\nC1 out 0 10n\nRL out 0 1Meg",
        "watch: vm(out)@16kHz=0.05..0.2, symptoms: {no filtering: high, no signal: low}",
    ),
    "pt100": (
        "V1 s 0 5\nR1 s sp 2.2k\nR3 sp sm 100\nR2 sm 0 2.2k",
        "watch: [v(sp)=2.545..2.625, v(sm)=2.375..2.455], conditions: [R3=100, R3=212.05], "
        "symptoms: {floating: v(sp) floating and v(sm) floating}",
    ),
}


def verdicts(study):
    [report] = compare(study)
    return {" + ".join(f"{p} {m}" for p, m in sorted(c.faults.items())): c.verdict for c in report.comparisons}


@pytest.fixture
def written(run, circuits):
    path = circuits / "studies" / "divider.yaml"
    path.parent.mkdir()
    assert run("simulate", circuits / "divider.cir", "--watch", "v(out)=2.4..2.6", "--order", 2, "-o", path).status == 0
    return path


def test_a_written_study_is_complete_and_agrees_with_its_circuit(written):
    study = fmeakit.load(written)
    [item] = study.items
    sizes = {mode.name: len(mode.causes) for mode in item.modes}
    assert sizes == {"v(out) low": 3, "v(out) high": 3, "v(out) floating": 1, "v(out) varies": 1}
    assert not item.harmless and not fmeakit.check(study)
    assert all(cause.simulated["v(out)"].startswith(mode.name[7:]) for mode in item.modes for cause in mode.causes)
    assert study.simulation[0].netlist == "../divider.cir"
    assert Counter(verdicts(study).values()) == {"agrees": 8}


def test_a_written_study_takes_rates(written):
    study = fmeakit.load(written)
    [resistor] = study.library
    resistor.failure_rate, resistor.modes[0].share, resistor.modes[1].share = "10 FIT", "90%", "10%"
    rates = {symptom.mode: symptom.rate_fit for symptom in fmeakit.analyze(study).network.symptoms}
    assert (rates["v(out) low"], rates["v(out) high"]) == pytest.approx((10, 10))


def test_a_moved_row_is_caught_after_the_symptoms_are_renamed(written):
    study = fmeakit.load(written)
    low, high = study.items[0].modes[:2]
    low.name, high.name = "Reads cold", "Reads hot"
    high.causes.append(low.causes.pop(0))
    assert [faults for faults, verdict in verdicts(study).items() if verdict == "disagrees"] == ["R2 open"]


@pytest.mark.parametrize("name", ["mvamp.cir", "opamp.inc"])
def test_check_says_when_the_netlist_or_an_include_has_changed(run, circuits, name):
    first, second = circuits / "a.yaml", circuits / "b.yaml"
    run("simulate", circuits / "mvamp.cir", "--watch", "v(out)=1.9..2.1", "-o", first)
    assert "netlist-changed" not in run("check", first, "--json").out
    (circuits / name).write_text((circuits / name).read_text() + "* edited\n")
    [finding] = [f for f in fmeakit.check(fmeakit.load(first)) if f.rule == "netlist-changed"]
    assert name in finding.message
    run("simulate", first, "-o", second)
    assert "netlist-changed" not in run("check", second, "--json").out


def test_a_wrong_row_is_caught_and_nothing_is_overwritten(run, circuits, write):
    path = write("study.yaml", "fmeakit: 1" + DIVIDER)
    before, result = path.read_bytes(), run("simulate", path, "--json", "-o", circuits / "new.yaml")
    [wrong] = result.json["disagreements"]
    assert (wrong["faults"], wrong["stated"], wrong["outcomes"], wrong["line"]) == (
        {"R1": "open"},
        "low",
        {"v(out)": "high"},
        12,
    )
    assert path.read_bytes() == before
    low = fmeakit.load(circuits / "new.yaml").items[0].modes[0]
    assert [cause.faults for cause in low.causes] == [{"R1": "short"}, {"R1": "open"}, {"R2": "open"}]
    assert (low.causes[1].text, low.causes[1].simulated["verdict"]) == ("Wrong on purpose", "disagrees")
    shown = run("simulate", path, "--strict")
    assert shown.status == 1 and "2 agree, 1 disagree, 0 not confirmed, 1 not in the study" in shown.out


def test_floating_and_varies_never_confirm_harmless(study, circuits):
    pairs = "    harmless: [{faults: {R1: open, R2: open}}, {faults: {R1: short, R2: short}}]\n"
    found = verdicts(study(DIVIDER + pairs))
    assert found["R1 open + R2 open"] == found["R1 short + R2 short"] == "disagrees"


def test_an_input_is_never_overwritten(run, circuits, write):
    path = write("study.yaml", "fmeakit: 1" + DIVIDER)
    result = run("simulate", path, "-o", path)
    assert result.status == 2 and "never overwritten" in result.err


def test_a_hierarchy_is_held_against_the_whole_circuit(run, circuits, write):
    path = write("amplifier.yaml", "fmeakit: 1\nitems: [{name: Amplifier, type: non-inverting amplifier}]")
    command = ["simulate", path, "--netlist", circuits / "mvamp.cir", "--json", "--watch"]
    found = {tuple(*c["faults"].items()): c["verdict"] for c in run(*command, "v(out)=1.9..2.1").json["comparisons"]}
    assert Counter(found.values()) == {"agrees": 7, "unconfirmed": 1, "unstated": 2}
    assert found["U1", "low slew"] == "unconfirmed"
    wrong = run(*command, "v(out)=-2.1..-1.9", "--condition", "Vin=-20m").json["disagreements"]
    assert Counter(part for c in wrong for part in c["faults"]) == {"PD/R1": 2, "PD/R2": 2, "U1": 1}


def test_two_parts_cannot_stand_for_one_element(study, circuits):
    parts = "[{name: A, type: potential divider}, {name: B, type: potential divider}]"
    with pytest.raises(fmeakit.InputError, match="both A/R1 and B/R1"):
        compare(
            study(
                f"simulation: {{netlist: divider.cir, watch: v(out)=2..3}}\nitems: "
                f"[{{name: Two, order: 1, parts: {parts}}}]"
            )
        )


@pytest.mark.parametrize("name", [name for name, item in shipped_types().items() if item.parts])
def test_simulation_confirms_each_shipped_group(study, write, circuits, name):
    netlist, settings = GROUPS[name]
    write("group.cir", f"Group\n{netlist}\n")
    found = verdicts(study(f"simulation: {{netlist: group.cir, {settings}}}\nitems: [{{name: G, type: {name}}}]"))
    own = {faults: verdict for faults, verdict in found.items() if not faults.startswith("RL")}
    assert own == dict.fromkeys(own, "agrees") and len(own) >= 4


SWITCH = "Low-side switch\nV1 vcc 0 5\nVin in 0 0\nRB in b 10k\nQ1 out b 0 n\nRL vcc out 1k\n.model n npn(bf=200)\n"
STUCK_OFF = {"RB open", "Q1 open C", "Q1 open B", "Q1 open E", "Q1 short B-E"}


@pytest.fixture
def switch(write):
    """The study that is proposed for a switch, whose output is at the supply when off and near 0 V when on."""
    conditions = ["Vin=0", "Vin=5 v(out)=-0.1..0.5"]
    report = simulate(write("switch.cir", SWITCH), "v(out)=4.5..5.5", conditions=conditions, skip="RL")
    return record([report])


def symptoms(study):
    return {
        mode.name: {f"{part} {fault}" for cause in mode.causes for part, fault in cause.faults.items()}
        for mode in study.items[0].modes
    }


def test_an_output_stuck_on_and_one_stuck_off_are_two_symptoms(switch):
    assert symptoms(switch) == {
        "v(out) high at Vin=5": STUCK_OFF,
        "v(out) low at Vin=0": {"Q1 short C-E"},
        "v(out) low at Vin=0 and v(out) high at Vin=5": {"Q1 short C-B"},  # one diode drop in both
    }
    assert set(verdicts(switch).values()) == {"agrees"}


@pytest.mark.parametrize(
    ("name", "meanings"), [("v(out) high at Vin=5", {}), ("Stuck off", {"Stuck off": "V(out) high at vin = 5"})]
)
def test_stuck_on_that_is_filed_as_stuck_off_is_caught(switch, name, meanings):
    off, _, on = switch.items[0].modes
    off.name, switch.simulation[0].symptoms = name, meanings
    off.causes.append(on.causes.pop())
    assert [faults for faults, verdict in verdicts(switch).items() if verdict != "agrees"] == ["Q1 short C-E"]


def test_a_symptom_called_varies_still_agrees_but_gets_no_opposite_failure(switch):
    [group] = switch.items
    group.modes = group.modes[:1]
    group.modes[0].name = "v(out) varies"
    assert verdicts(switch).items() >= dict.fromkeys(STUCK_OFF, "agrees").items()
    assert symptoms(record(compare(switch), switch))["v(out) varies"] == STUCK_OFF


def test_conditions_that_set_the_same_values_keep_their_own_outcomes(circuits):
    conditions = ["v(out)=2.4..2.6", "v(out)=-1..3"]
    report = simulate(circuits / "divider.cir", "v(out)=2..3", conditions=conditions, only="R2")
    assert [scenario.symptom for scenario in report.scenarios] == ["v(out) low at nominal", "v(out) high"]
