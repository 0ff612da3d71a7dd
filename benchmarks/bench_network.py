"""19,683 parts in groups of three: all different, and from nine reused types. SCRAM solves the export."""

import random
import subprocess
import sys

from benchmarks.timing import FMEAKIT, measure

LEVELS = 9
MODES = ("high", "low", "dead")
SOLVE = """
import gc, sys, time, fmeakit
from fmeakit.network.system import Network
gc.disable()
study = fmeakit.load(sys.argv[1])
start = time.perf_counter()
network = Network(study)
assert not network.gaps and network.symptoms[0].single_faults == 3**9 and all(network.probabilities())
print(time.perf_counter() - start)
"""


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
    chance = random.Random(1)
    for name, lines in (("all different", different("System", LEVELS, chance)), ("reused types", reused(chance))):
        path = folder / "study.yaml"
        path.write_text("\n".join(["fmeakit: 1", "operating_time: 1000 h", "items:", *lines]), encoding="utf-8")
        times = [float(subprocess.check_output([sys.executable, "-c", SOLVE, path])) for _ in range(3)]
        print(f"{f'resolve, check coverage and solve, once read: {name}':<62}{sorted(times)[1]:8.2f} s")
        measure(f"fmeakit check, {name}", [*FMEAKIT, "check", path], runs=3)
        measure(f"fmeakit analyze, {name}", [*FMEAKIT, "analyze", path], runs=3)
        measure(f"fmeakit analyze --json (59,049 rows), {name}", [*FMEAKIT, "analyze", path, "--json"], runs=3)
        if name == "all different":
            for output in ("saved.yaml", "tree.xml"):
                subprocess.run([*FMEAKIT, "convert", path, folder / output], check=True, capture_output=True)
            measure(
                "fmeakit check, all different, one value to a line", [*FMEAKIT, "check", folder / "saved.yaml"], runs=3
            )
            command = ["scram", "--probability", "true", "-o", folder / "out.xml", folder / "tree.xml"]
            measure("SCRAM, on the export", command, runs=3)
