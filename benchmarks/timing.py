"""Times whole processes, and prints the figures."""

import os
import statistics
import subprocess
import sys
import time

FMEAKIT = [sys.executable, "-m", "fmeakit"]


def measure(label, command, *, runs=5, statuses=(0,)):
    """Prints and returns the median wall time. It also prints the peak memory."""
    return side_by_side({label: command}, runs=runs, statuses=statuses)[0]


def side_by_side(commands, *, runs=5, statuses=(0,)):
    """The same for several, by label. They take turns, so that a slow spell of the machine falls on all alike."""
    turns = [[_run(label, command, statuses) for label, command in commands.items()] for _ in range(runs)]
    medians = []
    for label, results in zip(commands, zip(*turns, strict=True), strict=True):
        medians.append(statistics.median(seconds for seconds, _ in results))
        print(f"{label:<62}{medians[-1]:8.2f} s {max(peak for _, peak in results):6.0f} MB", flush=True)
    return medians


def show_ratio(label, ratio, aim):
    print(f"  {label:<60}{ratio:8.2f}   aim {aim:g}{', MISSED' * (ratio > aim)}", flush=True)


def show_spread(label, milliseconds):
    median, p95 = statistics.median(milliseconds), statistics.quantiles(milliseconds, n=20, method="inclusive")[-1]
    print(f"{label:<56}median {median:7.1f} ms   p95 {p95:7.1f} ms", flush=True)


def _run(label, command, statuses):
    start = time.perf_counter()
    process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise RuntimeError(f"{label}: exit status {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
