"""Fifty editors in one study of 10,000 rows, on PostgreSQL with two workers. Each asks what a browser would."""

import asyncio
import json
import random
import time
import uuid

import httpx2

from benchmarks.sheets import write_sheet
from benchmarks.timing import show_spread
from fmeakit.server.storage import accounts, credentials
from fmeakit.server.storage.database import connect
from tests import servers

EDITORS, ROWS, SECONDS = 50, 10_000, 60
FEED_EVERY = 0.5


class Editor:
    """Keeps one connection. It speaks HTTP itself, as a client library would take a core from the server."""

    def __init__(self, port, token, study, causes):
        self.port, self.token, self.study, self.causes = port, token, study, causes
        self.sequence, self.saved, self.times, self.seen = 0, {}, [], []

    async def ask(self, method, path, body=None):
        content = json.dumps(body).encode() if body else b""
        head = f"{method} /api/studies/{self.study}{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
        head += f"Authorization: Bearer {self.token}\r\nContent-Type: application/json\r\n"
        self.writer.write(f"{head}Content-Length: {len(content)}\r\n\r\n".encode() + content)
        status, *lines = (await self.reader.readuntil(b"\r\n\r\n")).decode().lower().splitlines()
        length = next(int(line.partition(":")[2]) for line in lines if line.startswith("content-length"))
        answer = await self.reader.readexactly(length)
        assert " 200 " in status, answer
        self.sequence = int(answer[: answer.index(b",")].partition(b":")[2])
        self.seen.append((time.perf_counter(), self.sequence))
        return self.sequence

    async def edit(self, due):
        """Timed from when it was due, so that a slow answer also counts against the edits that wait for it."""
        cause, request, rating = random.choice(self.causes), uuid.uuid4().hex, random.randint(1, 10)
        fields = {"occurrence": rating, "rationale": request}
        operations = [{"op": "set", "node": cause, "field": field, "value": value} for field, value in fields.items()]
        body = {"request": request, "operations": operations, "form": "rpn", "since": self.sequence, "client": "one"}
        sequence = await self.ask("POST", "/edits", body)
        self.times.append(time.perf_counter() - due)
        self.saved[request] = sequence, cause, fields, time.perf_counter()

    async def work(self, start, seconds, is_paced):
        due = start + random.random()
        await asyncio.sleep(due - time.perf_counter())  # people do not all connect in the same instant
        self.reader, self.writer = await asyncio.open_connection("127.0.0.1", self.port, limit=2**26)
        while due < start + seconds:
            await asyncio.sleep(due - time.perf_counter())
            await self.edit(due)
            if is_paced:
                await asyncio.sleep(due + FEED_EVERY - time.perf_counter())
                await self.ask("GET", f"/feed?form=rpn&since={self.sequence}")
            due = due + 1 if is_paced else time.perf_counter()
        self.writer.close()


def _round(label, editors, seconds, *, is_paced=True, beside=None):
    """`beside` is done once, a third of the way through."""

    async def meanwhile():
        await asyncio.sleep(seconds / 3)
        await asyncio.to_thread(beside or (lambda: None))

    async def together():
        await asyncio.gather(meanwhile(), *(editor.work(start, seconds, is_paced) for editor in editors))

    for editor in editors:
        editor.times, editor.seen, editor.sequence = [], [], max(each.sequence for each in editors)
    start = time.perf_counter()
    asyncio.run(together())
    times = [each for editor in editors for each in editor.times]
    print(f"{label}: {len(times) / (time.perf_counter() - start):.1f} edits a second")
    show_spread("  An edit, answered with all changed lines", [1000 * each for each in times])
    saved = [(at, sequence) for editor in editors for sequence, *_, at in editor.saved.values() if at > start]
    arrivals = (
        next((max(when - at, 0) for when, seen in editor.seen if seen >= sequence), None)
        for editor in editors[:10]
        for at, sequence in saved
    )
    if is_paced:
        show_spread(
            "  From its answer to another editor's browser", [1000 * each for each in arrivals if each is not None]
        )


def _lost(client, study, editors):
    """An edit must be in the log, and the last one of each cause in the study."""
    log, saved = [], {request: edit for editor in editors for request, edit in editor.saved.items()}
    while page := client.get(f"/api/studies/{study}/edits", params={"after": len(log)}).json():
        log += page
    assert len(log) <= len(saved), "an edit was applied twice"
    lost = {(request, sequence) for request, (sequence, *_) in saved.items()} - {
        (e["request"], e["sequence"]) for e in log
    }
    last = {cause: fields for _, cause, fields, _ in sorted(saved.values(), key=lambda edit: edit[0])}
    tree = client.get(f"/api/studies/{study}/nodes/study?depth=9").json()
    nodes = [tree]
    for node in nodes:
        nodes += [child for children in node["children"].values() for child in children]
    wrong = [node for node in nodes if not last.get(node["id"], {}).items() <= node["fields"].items()]
    return f"Of {len(saved):,} acknowledged edits, {len(lost) + len(wrong)} are lost."


def _tokens(database):
    engine = connect(database)
    with engine.begin() as connection:
        for number in range(EDITORS):
            accounts.add(connection, f"editor{number}", None, servers.PASSWORD)
        people = [accounts.named(connection, f"editor{number}") for number in range(EDITORS)]
        tokens = [credentials.issue(connection, person, "benchmark") for person in people]
    engine.dispose()
    return tokens


def run(folder):
    if not (programs := servers.postgres_programs()):
        print("Skipped: this needs PostgreSQL.")
        return
    random.seed(1)
    write_sheet(folder / "sheet.xlsx", ROWS)
    with servers.Postgres(programs, durable=True) as postgres:
        tokens = _tokens(database := postgres.new_database())
        headers = {"Authorization": f"Bearer {tokens[0]}", "Connection": "close"}
        with (
            servers.Server(database, "--workers", 2) as server,
            httpx2.Client(base_url=server.address, headers=headers, timeout=120) as client,
        ):
            study = client.post(
                "/api/studies", files={"file": ("sheet.xlsx", (folder / "sheet.xlsx").read_bytes())}
            ).json()["id"]
            for number in range(1, EDITORS):
                client.put(f"/api/studies/{study}/members/editor{number}", json={"role": "editor"}).raise_for_status()
            for _ in range(10):  # so that both workers have the study, as they do once people have opened it
                blocks = client.get(f"/api/studies/{study}/sheet?form=rpn").json()["blocks"]
            causes = [line["cause"] for block in blocks for line in block["lines"]]
            editors = [Editor(client.base_url.port, token, study, causes[n::EDITORS]) for n, token in enumerate(tokens)]
            _round("One edit a second each", editors, SECONDS)
            totals = f"/api/studies/{study}?max_age={SECONDS}"
            _round(
                "The same, with the totals and findings that browsers fetch once a minute",
                editors,
                SECONDS,
                beside=lambda: [client.get(totals).raise_for_status() for _ in editors],
            )
            _round("As fast as they can", editors, 10, is_paced=False)
            print(_lost(client, study, editors))
