"""Random hierarchies as plain data, and a brute-force evaluation that shares no code with the product."""

import math
import random
from itertools import combinations, product

import fmeakit

TIME = 1000.0


def hierarchy(seed, *, splits=True, sharing=True, pairs=True):
    """Every group states an outcome for each combination of up to three of its parts' modes that can arise."""
    chance = random.Random(seed)

    def part(name):
        return {"name": name, "modes": {f"f{n}": chance.randint(1, 99) * 1e-6 for n in range(chance.randint(1, 2))}}

    def group(name, depth, port=None):
        shared = part("S") if sharing and depth > 1 and not port and chance.random() < 0.5 else None
        parts = [
            group(f"G{n}", depth - 1, shared) if depth > 1 and (chance.random() < 0.7 or shared) else part(f"P{n}")
            for n in range(2 if shared else chance.randint(2, 3))
        ]
        linked = parts + ([{**port, "name": "port"}] if port else [])
        modes = [f"m{n}" for n in range(chance.randint(1, 3))]
        table = {}
        for size in (1, 2, 3) if port else (1, 2) if pairs else (1,):
            for some in combinations(linked, size):
                for faults in product(*([(p["name"], mode) for mode in p["modes"]] for p in some)):
                    ways = chance.sample([*modes, None], 2 if splits and chance.random() < 0.25 else 1)
                    table[frozenset(faults)] = list(zip(ways, [1] if len(ways) == 1 else [0.25, 0.75], strict=True))
        return {"name": name, "modes": modes, "parts": parts, "shared": shared, "port": port, "table": table}

    return group("Top", 3)


def as_study(top):
    def item(node):
        if "parts" not in node:
            return fmeakit.Item(
                name=node["name"], modes=[fmeakit.Mode(name=m, failure_rate=r) for m, r in node["modes"].items()]
            )

        def causes(mode):
            return [
                fmeakit.Cause(faults=dict(sorted(faults)), probability=None if p == 1 else p, text="why")
                for faults, ways in node["table"].items()
                for way, p in ways
                if way == mode
            ]

        others = [*filter(None, [node["shared"], node["port"] and {**node["port"], "name": "port"}])]
        return fmeakit.Item(
            name=node["name"],
            order=2 if any(len(faults) > 1 for faults in node["table"]) else None,
            uses={"port": "S"} if node["port"] else {},
            parts=[*map(item, node["parts"] + others)],
            modes=[fmeakit.Mode(name=mode, causes=causes(mode)) for mode in node["modes"]],
            harmless=causes(None),
        )

    return fmeakit.Study(operating_time=TIME, items=[item(top)])


def base_faults(node, path=()):
    path = (*path, node["name"])
    if "parts" not in node:
        return [(path, mode, rate) for mode, rate in node["modes"].items()]
    return [fault for part in filter(None, [*node["parts"], node["shared"]]) for fault in base_faults(part, path)]


def outcomes(node, faults, path=(), port=None):
    """The probability of each mode of the node, and of None, with `faults` as {path: mode}."""
    path = (*path, node["name"])
    if "parts" not in node:
        return {faults.get(path): 1.0}
    shared = faults.get((*path, "S"))
    states = [[(p["name"], *way) for way in outcomes(p, faults, path, shared).items()] for p in node["parts"]]
    found = {}
    for combination in product(*states):
        failed = {(name, mode) for name, mode, _ in combination if mode} | ({("port", port)} if port else set())
        for mode, p in node["table"][frozenset(failed)] if failed else [(None, 1)]:
            found[mode] = found.get(mode, 0) + p * math.prod(state[2] for state in combination)
    return found


def raised(node, events, path=(), port=frozenset()):
    """The modes that the fault tree gives for a set of (path, mode) events. It ignores masking."""
    path = (*path, node["name"])
    if "parts" not in node:
        return {mode for mode in node["modes"] if (path, mode) in events}
    shared = raised(node["shared"], events, path) if node["shared"] else set()
    failed = {(p["name"], mode) for p in node["parts"] for mode in raised(p, events, path, shared)}
    failed |= {("port", mode) for mode in port}
    return {mode for faults, ways in node["table"].items() if faults <= failed for mode, _ in ways if mode}
