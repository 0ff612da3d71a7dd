from dataclasses import replace

import pytest

pytestmark = pytest.mark.on_both

DIVIDER = """
    risk: {limit: 80, scale: 1-5}
    library:
      - {name: unused}
      - {name: res, failure_rate: 10 FIT, modes: [{name: open, causes: [{text: Heat, argument: Ask Bob, no_action: Ask Bob, actions: [{text: Ask Bob}]}]}]}
    items:
      - name: Divider
        ref: D1
        quantity: 2
        parts: [{name: R1, type: res}]
        modes: [{name: low, causes: [{faults: {R1: open}}]}]
"""


def test_my_open_actions_in_all_my_studies_overdue_first(team, stored):
    def study(title, *actions):
        cause = f"{{text: C, actions: [{', '.join(actions)}]}}"
        return stored(f"title: {title}\nitems: [{{name: P, modes: [{{name: M, causes: [{cause}]}}]}}]")

    first = study(
        "First",
        "{text: later, owner: ÅSA LIND, due: 2031-01-01}",
        "{text: done, owner: asa, status: completed}",
        "{text: dated, owner: asa, completed: 2020-01-01}",
        "{text: dropped, owner: asa, status: not implemented}",
        "{text: not mine, owner: Kasandra}",
        "{text: nobody's}",
    )
    study("Second", "{text: undated, owner: asa}", "{text: late, owner: 'Bob, Åsa Lind', due: 2029-12-31}")
    gone = study("Deleted", "{text: gone, owner: asa}")
    gone.do("delete")
    assert len(first.client.get("/api/actions").json()) == 5
    first.client = team.add("asa", "Åsa Lind")

    def mine():
        return [
            (a["title"], a["fields"]["text"], a["overdue"])
            for a in first.client.get("/api/actions?today=2030-01-01").json()
        ]

    assert mine() == [("Second", "late", True), ("First", "later", False), ("Second", "undated", False)]
    first.set("later", "status", "completed")
    first.set("not mine", "owner", "Asa")
    assert {text for _, text, _ in mine()} == {"late", "undated", "not mine"}


def test_search_finds_modes_causes_and_controls_in_any_letter_case(pump):
    def found(text):
        return [(hit["kind"], hit["where"]) for hit in pump.client.get("/api/search", params={"q": text}).json()]

    pump.set("Jammed", "detection_control", "Prüfung auf STRAßE, 100%")
    assert found("LEAK") == [("mode", "Pump")]
    assert found("strasse PRÜF jam") == found("0%") == [("cause", "Motor / Stalls")]
    assert found("_") == found(" ") == found("seal case") == []


def test_a_mode_is_reused_in_its_words_without_ratings_or_actions(pump, stored):
    other, wording = stored("items: [{name: Valve}]"), pump.get(f"/nodes/{pump.node('Leaks')}/wording")
    other.edit({"op": "add", "parent": other.node("Valve"), "slot": "modes", "fields": wording})
    assert other.columns("mode", "effect", "cause", "severity", "occurrence", "action") == [
        ("Leaks", "Wet floor", "Worn seal", "", "", ""),
        ("Leaks", "Fire", "Cracked case", "", "", ""),
    ]


def test_a_shared_item_brings_its_types_and_a_new_version_changes_no_study_until_it_is_taken(stored):
    source, user = stored(DIVIDER), stored("items: [{name: Input, type: Divider}]")

    def take():
        (entry,) = user.get("/library")
        user.edit({"op": "adopt", **entry["content"]})
        return entry["state"], entry["differing"], entry["version"], user.get("/library")[0]["state"]

    def rate():
        return user.get("/risk")["methods"]["network"]["symptoms"][0]["rate_fit"]

    assert [source.do("post", "/library", item=source.node("Divider")) for _ in range(2)] == [{"version": 1}] * 2
    assert "Ask Bob" not in user.client.get("/api/library").text
    assert take() == ("absent", [], 1, "same")
    assert ([item["name"] for item in user.file()["library"]], rate()) == (["Divider", "res"], 10)
    heat = user.node("Heat")
    user.edit({"op": "add", "parent": heat, "slot": "actions", "fields": {"text": "Our own"}})
    user.do("post", "/revisions", name="A")
    frozen = user.file()
    source.set("res", "failure_rate", "30 FIT")
    source.edit({"op": "add", "parent": source.node("open"), "slot": "causes", "fields": {"text": "Age"}})
    source.edit({"op": "shift", "node": source.node("Age"), "by": -1})
    source.do("post", "/library", item=source.node("Divider"))
    assert (rate(), user.get("/revisions")["current"]) == (10, 1)
    assert take() == ("different", ["res"], 2, "same")
    assert (rate(), user.get("/revisions")["current"], user.file(revision=1)) == (30, None, frozen)
    assert user.get(f"/nodes/{heat}", depth=1)["children"]["actions"][0]["name"] == "Our own"
    assert user.client.delete("/api/library?kind=item&name=Divider").status_code == 204
    assert (user.get("/library"), rate()) == ([], 30)


def test_a_shared_scheme_replaces_the_studys(stored):
    source, user = stored(DIVIDER), stored("risk: {severity_limit: 7}")
    assert source.ask("post", "/library").status_code == 422
    source.do("post", "/library", name="Company scales")
    user.edit({"op": "adopt", **user.get("/library")[0]["content"]})
    assert (user.file()["risk"], user.get("/library")[0]["state"]) == ({"limit": 80, "scale": "1-5"}, "same")


def test_a_new_study_from_an_existing_one_has_its_content_and_nothing_else(team, ann):
    cy = team.join(ann, "cy", "viewer")
    ann.set("study", "number", "D-1")
    ann.set("Better seal", "status", "completed")
    ann.set("Jammed", "revised.occurrence", 1)
    ann.do("post", "/revisions", name="A")
    ann.do("put", "/revisions/1/approval")
    copy = replace(cy, id=cy.do("post", "/copy", title="Mark 2")["id"])
    assert copy.file() == {"fmeakit": 1, "title": "Mark 2", "items": ann.file()["items"]}
    assert (copy.get("/revisions")["revisions"], [m["name"] for m in copy.get("/members")]) == ([], ["cy"])
    ann.remove("Pump")
    reopened = replace(cy, id=cy.do("post", "/copy?revision=1", reopen=True)["id"])
    assert reopened.columns("action", "occurrence", "revised_occurrence")[2] == ("Better seal", "3", "")
    assert reopened.value("Better seal", "status") is None


def test_a_new_version_leaves_each_action_with_its_own_row_among_namesakes_and_after_a_rename(stored):
    study = stored("""
        library:
          - name: gear
            modes:
              - name: Wears
                causes:
                  - {text: Wear, prevention: grease, actions: [{text: Buy grease}]}
                  - {text: Wear, prevention: harden, actions: [{text: Buy an oven}]}
    """)
    causes = [{"text": "Wear", "prevention": "harden"}, {"text": "Wear", "prevention": "grease"}]

    def taken(name, causes):
        study.edit({"op": "adopt", "library": [{"name": "gear", "modes": [{"name": name, "causes": causes}]}]})
        (mode,) = study.file()["library"][0]["modes"]
        return mode["name"], [(c["prevention"], [a["text"] for a in c.get("actions", ())]) for c in mode["causes"]]

    assert taken("Wears out", causes) == ("Wears out", [("harden", ["Buy an oven"]), ("grease", ["Buy grease"])])
    fresh = {"text": "Wear", "prevention": "cool"}
    assert taken("Wears out", [fresh, *causes])[1] == [
        ("cool", []),
        ("harden", ["Buy an oven"]),
        ("grease", ["Buy grease"]),
    ]
    assert taken("Wears out", causes[1:])[1] == [("grease", ["Buy grease"])]
