from datetime import date

import pytest
from cases import STUDIES, WORKSHEETS

import fmeakit

CLEAN = """
items:
  - name: Pump
    functions: [Move water]
    modes:
      - name: Leaks
        function: Move water
        effects: [{text: Puddle, severity: 9}]
        causes:
          - text: Seal
            occurrence: 4
            detection_control: Leak test
            detection: 2
            actions: [{text: New seal, owner: Design, due: 2026-06-01}]
"""
ACTIONS = "actions: [{text: New seal, owner: Design, due: 2026-06-01}]"
MORE = "\n            "


def rules(study, **options):
    return [finding.rule for finding in fmeakit.check(study, today=date(2026, 6, 1), **options)]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", "", []),
        (ACTIONS, ACTIONS + MORE + "stated: {rpn: 70, ap: L}", ["rpn-mismatch", "ap-mismatch"]),
        ("occurrence: 4", "occurrence: 0", ["rating-invalid"]),
        ("occurrence: 4", "occurrence: often", ["rating-invalid"]),
        ("occurrence: 4", "", ["rating-missing"]),
        (ACTIONS, "", ["action-missing"]),
        (ACTIONS, "no_action: Proven in the field", []),
        ("owner: Design", "status: discarded", ["action-missing"]),
        ("owner: Design, ", "", ["action-unowned"]),
        ("2026-06-01", "2026-05-31", ["action-overdue"]),
        ("due:", "completed:", ["revision-missing"]),
        (ACTIONS, ACTIONS + MORE + "revised: {severity: 5}", ["severity-lowered"]),
        (
            "owner: Design, due: 2026-06-01}]",
            "owner: Design, kind: design change}]" + MORE + "revised: {severity: 5}",
            [],
        ),
        (ACTIONS, ACTIONS + MORE + "revised: {occurrence: 4, detection: 2}", ["revision-copied"]),
        ("detection_control: Leak test", "", ["detection-unsupported"]),
        ("[Move water]", "[Move water, Stay quiet]", ["function-uncovered"]),
        ("text: Puddle, ", "", ["effect-missing"]),
        ("text: Seal", "rationale: Guess", ["cause-missing"]),
        ("name: Leaks", "name: Leaks\n        share: 97%", ["share-sum"]),
        ("name: Leaks", "name: Leaks\n        share: 98%", []),
        ("name: Leaks", "name: Leaks\n        failure_rate: 20 /h", ["rate-implausible"]),
        ("9}", "9, probability: 0.7}, {text: Damp, severity: 2, probability: 0.4}", ["probability-sum"]),
        ("9}", "9}, {text: Fire}", ["rating-missing"]),
        ("severity: 9}", "severity: 9}, {text: puddle., severity: 4}", ["severity-inconsistent"]),
        (ACTIONS, ACTIONS + MORE + "argument: It cannot happen", ["verdict-missing"]),
        (ACTIONS, "waive: {action-missing: Covered by study 12}", []),
        (ACTIONS, "waive: {action-missing: ''}", ["action-missing", "waiver-invalid"]),
    ],
)
def test_each_fault_draws_its_finding_and_no_other(study, old, new, expected):
    assert rules(study(CLEAN.replace(old, new))) == expected


def test_part_of_a_group_needs_modes(study):
    text = (
        "items: [{name: Board, parts: [{name: R1, modes: [open]}, {name: "
        "U1}], harmless: [{faults: {R1: open}, text: Spare}]}]"
    )
    assert rules(study(text)) == ["modes-missing"]


def test_rule_can_be_switched_off_for_a_run_or_a_study(study):
    text = CLEAN.replace(ACTIONS, "")
    assert rules(study(text), ignore=["action-missing"]) == rules(study("waive: {action-missing: Draft}" + text)) == []
    with pytest.raises(fmeakit.InputError, match="did you mean action-missing"):
        rules(study(text), ignore=["action-mising"])


def test_finding_in_a_study_file_has_the_line_of_its_value(study):
    [finding] = fmeakit.check(study(CLEAN.replace("detection: 2", "detection: 12")), today=date(2026, 1, 1))
    assert (finding.line, finding.sheet, finding.file.endswith("study.yaml")) == (13, None, True)


def test_sheet_with_no_owner_column_gets_one_remark(write):
    rows = "".join(f"m{n},e{n},c,6,2,6,Fix\n" for n in range(9))
    [finding] = fmeakit.check(fmeakit.load(write("a.csv", "Failure mode,Effect,Cause,S,O,D,Action\n" + rows)))
    assert (finding.rule, "9 actions" in finding.message) == ("action-unowned", True)


def test_row_of_a_worksheet_can_be_waived(write):
    text = "Failure mode,Effect,Cause,S,O,D,Action,Waive\nm,e,c,9,2,6,,action-missing: Supplier's risk"
    assert fmeakit.check(fmeakit.load(write("a.csv", text))) == []


def test_planted_faults_draw_nothing_beyond_them():
    assert len(fmeakit.check(fmeakit.load(WORKSHEETS / "planted-faults.xlsx"), today=date(2026, 1, 1))) == 10


@pytest.mark.parametrize(
    ("name", "setting", "status"),
    [
        ("transmitter", "target_sil=1", 0),
        ("transmitter", "target_sil=2", 1),
        ("cooling-fans", "target_asil=C", 0),
        ("cooling-fans", "target_asil=D", 1),
    ],
)
def test_missed_target_fails_the_check(run, name, setting, status):
    assert run("check", STUDIES / f"{name}.yaml", "--set", f"safety.{setting}").status == status
