"""19,683 parts in groups of three: all different, and from nine reused types. SCRAM solves the export."""

import json
import random
import subprocess

from benchmarks.timing import FMEAKIT, show_ratio, side_by_side

LEVELS = 9
MODES = ("high", "low", "dead")


def modes():
    causes = {mode: ", ".join(f"{{faults: {{{part}: {mode}}}}}" for part in "ABC") for mode in MODES}
    return "modes: [" + ", ".join(f"{{name: {mode}, causes: [{causes[mode]}]}}" for mode in MODES) + "]"


def part(chance):
    return "modes: [" + ", ".join(f"{{name: {m}, failure_rate: {chance.randint(1, 99) / 10} FIT}}" for m in MODES) + "]"


def different(name, level, chance, indent="  "):
    lines = [f"{indent}- name: {name}", f"{indent}  {modes() if level else part(chance)}"]
    if level:
        lines.append(f"{indent}  parts:")
        lines += [line for name in "ABC" for line in different(name, level - 1, chance, indent + "  ")]
    return lines


def reused(chance):
    lines = [f"  - {{name: System, type: t{LEVELS}}}", "library:", f"  - {{name: t0, {part(chance)}}}"]
    for level in range(LEVELS):
        parts = ", ".join(f"{{name: {name}, type: t{level}}}" for name in "ABC")
        lines.append(f"  - {{name: t{level + 1}, parts: [{parts}], {modes()}}}")
    return lines


def run(folder):
    chance, jobs = random.Random(1), {}
    for name, lines in (("all different", different("System", LEVELS, chance)), ("reused types", reused(chance))):
        path = folder / f"{name}.yaml"
        path.write_text("\n".join(["fmeakit: 1", "operating_time: 1000 h", "items:", *lines]), encoding="utf-8")
        jobs[f"prove coverage and solve, {name}"] = solve = [*FMEAKIT, "analyze", path, "--only", "network"]
        jobs[f"check, {name}"] = [*FMEAKIT, "check", path]
        jobs[f"analyze, {name}"] = [*FMEAKIT, "analyze", path]
        network = json.loads(subprocess.check_output(solve))["network"]
        assert not network["uncovered"]
        assert all(each["single_faults"] == 3**LEVELS and each["probability"] for each in network["symptoms"])
    for output in ("saved.yaml", "tree.xml"):
        subprocess.run(
            [*FMEAKIT, "convert", folder / "all different.yaml", folder / output], check=True, capture_output=True
        )
    jobs["check, all different, one value to a line"] = [*FMEAKIT, "check", folder / "saved.yaml"]
    jobs["SCRAM, on the export"] = ["scram", "--probability", "true", "-o", folder / "out.xml", folder / "tree.xml"]
    ours, *_, scram = side_by_side(jobs, runs=11)
    show_ratio("prove coverage and solve, against SCRAM", ours / scram, 1)
