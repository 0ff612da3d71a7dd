"""Whatever is done, the lines sent back add up to the whole sheet, the database agrees, and undo leads home."""

import random
from dataclasses import replace

import pytest

from fmeakit.server.views import excerpt

TEXTS = {
    **dict.fromkeys(
        ("item", "function", "mode", "cause", "action", "extra.Lot.No", "requirement"), ("A", "B", "C", "")
    ),
    **dict.fromkeys(("severity", "occurrence", "detection", "revised_occurrence"), ("2", "9", "x", "")),
    "effect": ("Fire", "Wet floor", "Fire (S 9)\nRust (S 2)", ""),
    "part_rate": ("5", ""),
    "mode_rate": ("20", ""),
    "time": ("100",),
    "severity_class": ("I", "III"),
}
LISTS = {
    "item": ("items", "parts"),
    "mode": ("modes",),
    "effect": ("effects",),
    "cause": ("causes",),
    "action": ("actions",),
    "function": ("functions",),
}


def some_edit(study, chance, form):
    nodes, lines = study.nodes(), study.lines(form)
    node, kind = (
        chance.choice(nodes),
        chance.choice(["write"] * 5 + ["insert", "remove", "duplicate", "shift", "move", "undo", "redo"]),
    )
    if kind in ("undo", "redo"):
        return kind
    if not lines or node["kind"] == "study":
        return [{"op": "add", "parent": "study", "slot": "items"}]
    if kind == "write":
        keys = chance.sample(sorted(TEXTS), 3)
        rows = [{key: chance.choice(TEXTS[key]) for key in keys} for _ in range(chance.choice([1, 1, 3]))]
        return [{"op": "write", "lines": [chance.choice(lines)], "rows": rows}]
    if kind == "insert":
        return [
            {"op": kind, "at": chance.choice(lines)["at"], "kind": chance.choice(["item", "mode", "cause", "action"])}
        ]
    if kind == "move":
        parent, slot = chance.choice(
            [(n["id"], slot) for n in nodes for slot in n["children"] if slot in LISTS[node["kind"]]]
        )
        return [{"op": kind, "node": node["id"], "parent": parent, "slot": slot}]
    return [{"op": kind, "node": node["id"]} | ({"by": chance.choice([-1, 1])} if kind == "shift" else {})]


@pytest.mark.parametrize(("seed", "form"), list(enumerate(["rpn", "rpn", "aiag-vda", "mil-102", "fmeda"])))
def test_a_run_of_edits(pump, worker, monkeypatch, seed, form):
    monkeypatch.setattr(excerpt, "FIRST_MODES", 1 + seed % 2)
    chance, first, blocks, sequence = random.Random(seed), pump.file(), pump.get("/sheet", form=form)["blocks"], 0
    for _ in range(60):
        edit = some_edit(pump, chance, form)
        response = pump.send(edit, form=form, since=sequence)
        if response.status_code != 422:
            sheet = response.json()["sheet"]
            gone = set(sheet["replaces"] or ())
            kept = [b for b in blocks if sheet["replaces"] is not None and not gone & {b["item"], b["mode"]}]
            blocks, sequence = sorted(kept + sheet["blocks"], key=lambda block: block["order"]), sheet["sequence"]
        assert blocks == pump.get("/sheet", form=form)["blocks"], edit
        assert pump.get()["summary"] is not None, edit
    assert sequence > 30
    assert replace(pump, client=worker()).file() == pump.file()
    while pump.edit("undo", form=form)["sheet"]["can_undo"]:
        pass
    assert pump.file() == first
