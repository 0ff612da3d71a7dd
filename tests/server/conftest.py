import textwrap
import uuid
from dataclasses import dataclass

import pytest
import yaml
from fastapi.testclient import TestClient

from fmeakit.formats.studyfile import read_study
from fmeakit.model.codec import encode
from fmeakit.server.app import create_app
from fmeakit.server.storage.database import connect
from fmeakit.server.storage.store import Store


@pytest.fixture
def worker(tmp_path):
    """Starts a server's application on the test's database. Each has a memory of its own."""
    clients = []

    def start():
        app = create_app(Store(connect(f"sqlite:///{tmp_path / 'studies.db'}")), "secret")
        clients.append(TestClient(app, "http://127.0.0.1:8765", headers={"Authorization": "Bearer secret"}).__enter__())
        return clients[-1]

    yield start
    for client in clients:
        client.__exit__(None, None, None)
        client.app.state.store.engine.dispose()


@pytest.fixture
def client(worker):
    return worker()


@dataclass
class Stored:
    """A study, through the API."""

    client: TestClient
    id: str

    def get(self, path="", **parameters):
        response = self.client.get(f"/api/studies/{self.id}{path}", params=parameters)
        assert response.status_code == 200, response.text
        return response.json()

    def send(self, operations, **more):
        body = {"request": uuid.uuid4().hex, "operations": operations} | more
        return self.client.post(f"/api/studies/{self.id}/edits", json=body)

    def edit(self, *operations, **more):
        response = self.send(operations[0] if operations[0] in ("undo", "redo") else list(operations), **more)
        assert response.status_code == 200, response.text
        return response.json()

    def refusal(self, *operations):
        before, response = self.file(), self.send(list(operations))
        assert response.status_code == 422
        assert self.file() == before
        return response.json()["detail"]

    def set(self, name, field, value):
        return self.edit({"op": "set", "node": self.node(name), "field": field, "value": value})

    def remove(self, name):
        return self.edit({"op": "remove", "node": self.node(name)})

    def nodes(self):
        found = [self.get("/nodes/study", depth=9)]
        for node in found:
            found += [child for children in node["children"].values() for child in children]
        return found

    def node(self, name):
        """The id of the first node of that name."""
        return next(node["id"] for node in self.nodes() if name in (node["name"], node["id"]))

    def file(self):
        return yaml.safe_load(self.client.get(f"/api/studies/{self.id}/export?format=yaml").text)

    def lines(self, form="rpn"):
        """Each as `write` takes it."""
        return [
            {
                "at": {"item": block["item"], "mode": block["mode"]}
                | {key: line.get(key) for key in ("function", "cause", "action")},
                "shown": line["cells"],
            }
            for block in self.get("/sheet", form=form)["blocks"]
            for line in block["lines"]
        ]

    def writing(self, row, *rows, form="rpn", over=1, **more):
        return {"op": "write", "lines": self.lines(form)[row : row + over], "rows": list(rows)} | more

    def write(self, row, *rows, **more):
        return self.edit(self.writing(row, *rows, **more))

    def columns(self, *keys, form="rpn"):
        return [tuple(line["shown"].get(key, "") for key in keys) for line in self.lines(form)]


@pytest.fixture
def stored(client):
    """Stores a study from YAML, or from a file."""

    def store(source):
        content = (
            ("fmeakit: 1\n" + textwrap.dedent(source)).encode() if isinstance(source, str) else source.read_bytes()
        )
        return Stored(client, client.app.state.store.create(encode(read_study(content, "study.yaml", [])), "study", []))

    return store


@pytest.fixture
def pump(stored):
    return stored("""
        items:
          - name: Pump
            functions: [Move water]
            modes:
              - name: Leaks
                function: Move water
                effects: [{text: Wet floor, severity: 3}, {text: Fire, severity: 9}]
                causes:
                  - {text: Worn seal, effects: [Wet floor], occurrence: 4, detection: 5, actions: [{id: A1, text: Better seal}]}
                  - {text: Cracked case, effects: [Fire], occurrence: 2, detection: 6}
          - name: Motor
            modes:
              - name: Stalls
                effects: [{text: No flow, severity: 7}]
                causes: [{text: Jammed, occurrence: 3, detection: 4, actions: [A1]}]
    """)
