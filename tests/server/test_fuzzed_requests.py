"""Schemathesis sends every route what its description allows, and what it does not. FUZZ_EXAMPLES makes it go on longer."""

import os
from dataclasses import replace

import pytest
import schemathesis
import servers
from hypothesis import Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from fmeakit import data
from fmeakit.server.storage.tree import KIND_IN

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "4"))
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]
IN_REQUESTS = ["Set", "Add", "Move", "Shift", "Remove", "Duplicate", "Address", "Decide", "Edit", "Share"]


def aimed(description, study):
    """Random names would seldom get past the first look-up, so half of them are real."""
    reference = study.client.get("/api/reference").json()
    ids = [node["id"] for node in study.nodes()]
    real = dict.fromkeys(("node", "parent", "after", "item", "mode", "cause", "group"), ids) | {
        "field": sorted({field["name"] for fields in reference["fields"].values() for field in fields}),
        "slot": sorted(KIND_IN),
        "form": [form["name"] for form in study.get()["forms"]],
        "column": sorted(reference["columns"]),
        "account": ["ann"],
        **dict.fromkeys(("number", "revision", "old"), (1,)),
    }

    def aim(name, schema):
        return (
            {"anyOf": [{"enum": list(real[name])}, schema]} if name in real and "array" not in str(schema) else schema
        )

    for name in IN_REQUESTS:
        properties = description["components"]["schemas"][name]["properties"]
        properties |= {key: aim(key, schema) for key, schema in properties.items()}
    for route in (route for path in description["paths"].values() for route in path.values()):
        for parameter in route.get("parameters", ()):
            parameter["schema"] = aim(parameter["name"], parameter["schema"])
    return description


@pytest.mark.parametrize("database", [os.environ.get("FUZZ_DATABASE", "postgresql")], indirect=True)
def test_no_request_makes_the_server_fail(database, stored, team):
    study = replace(stored(data.FOLDER / "examples" / "shared-supply.yaml"), client=team.add("ann"))
    study.do("post", "/revisions", name="A")
    schema = schemathesis.openapi.from_dict(aimed(study.client.get("/api/openapi.json").json(), study))
    headers, sent = {"Authorization": study.client.headers["Authorization"]}, set()
    with servers.Server(database) as server:
        for operation in (result.ok() for result in schema.get_all_operations()):
            is_slow = "multipart" in str(operation.definition.raw)  # each upload starts a process
            examples = 1 + EXAMPLES // 10 if is_slow else EXAMPLES * (10 if operation.path.endswith("edits") else 1)
            cases = operation.as_strategy(GenerationMode.POSITIVE) | operation.as_strategy(GenerationMode.NEGATIVE)

            @settings(max_examples=examples, phases=[Phase.generate])
            @given(cases)
            def ask(case):
                if "study" in (case.path_parameters or ()):
                    case.path_parameters["study"] = study.id
                case.validate_response(case.call(base_url=server.address, headers=headers), checks=CHECKS)
                sent.add(case.operation.label)

            ask()
            study.do("post", "/restore")
    assert len(sent) > 40
    assert study.export("yaml").text.startswith(("fmeakit: 1", "#"))
