"""`simulate` on all pairs of a 30-resistor ladder, beside one ngspice process for each scenario; and on 100 parts."""

import json
import os
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product
from pathlib import Path

from benchmarks.timing import FMEAKIT, measure

CHAIN = Path(__file__).parent.parent / "tests" / "samples" / "circuits" / "chain100.cir"
LADDER = {
    name: nodes_and_ohms
    for n in range(15)
    for name, nodes_and_ohms in ((f"Ra{n}", (f"n{n} n{n + 1}", 100)), (f"Rb{n}", (f"n{n + 1} 0", 10_000)))
}
LOW, HIGH = 1.9, 2.1
FAULTY = {"open": 1e12, "short": 1e-3}
# The plain way, with the same floating check: as it is, pulled up, pulled down.
CONTROL = """Vpull pull 0 0
Rpull n15 pull 1e30
.control
op
print v(n15)
alter Rpull=1e9
alter Vpull=10
op
print v(n15)
alter Vpull=-10
op
print v(n15)
quit
.endc
"""


def ladder(faults, more=""):
    cards = [f"{name} {nodes} {FAULTY.get(faults.get(name), ohms)}" for name, (nodes, ohms) in LADDER.items()]
    return "\n".join(["Ladder", "V1 n0 0 5", *cards, f"{more}.end\n"])


def one_process_each(folder, scenarios, jobs):
    """The seconds, and the unpulled reading of each scenario."""

    def read(numbered):
        file = folder / f"{numbered[0]}.cir"
        file.write_text(ladder(numbered[1], CONTROL))
        output = subprocess.run(["ngspice", "-n", "-b", file], capture_output=True, text=True, check=False).stdout
        return float(output.split("v(n15) = ")[1].split()[0])

    start = time.perf_counter()
    with ThreadPoolExecutor(jobs) as pool:
        readings = list(pool.map(read, enumerate(scenarios)))
    return time.perf_counter() - start, readings


def run(folder):
    netlist = folder / "ladder.cir"
    netlist.write_text(ladder({}))
    command = [*FMEAKIT, "simulate", netlist, "--watch", f"v(n15)={LOW}..{HIGH}", "--order", "2", "--json"]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["scenarios"]
    singles = [[(name, mode) for mode in FAULTY] for name in LADDER]
    assert len(found) == 60 + sum(1 for a, b in combinations(singles, 2) for _ in product(a, b)) == 1800
    for jobs in sorted({1, os.cpu_count() or 1}):
        ours = measure(f"simulate, 1,800 scenarios of 30 resistors, --jobs {jobs}", [*command, "--jobs", jobs], runs=3)
        theirs, readings = one_process_each(folder, [scenario["faults"] for scenario in found], jobs)
        label = f"one ngspice process for each, {jobs} at a time"
        print(f"{label:<62}{theirs:8.2f} s   {theirs / ours:.1f} times as long")
        for scenario, volts in zip(found, readings, strict=True):
            plain = "low" if volts < LOW else "high" if volts > HIGH else "ok"
            assert scenario["outcomes"]["v(n15)"] in (plain, "floating", "varies"), scenario
    chain = [*FMEAKIT, "simulate", CHAIN, "--watch", "v(n10)=1.85..2.05", "--skip", "Rs*,Ro*", "--json"]
    count = len(json.loads(subprocess.run(chain, capture_output=True, check=True).stdout)["scenarios"])
    seconds = measure(f"simulate, {count} single faults of chain100.cir", chain, runs=3)
    print(f"{'  scenarios a second':<62}{count / seconds:8.0f}")
