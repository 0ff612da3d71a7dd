"""Times whole processes."""

import os
import statistics
import subprocess
import sys
import time

FMEAKIT = [sys.executable, "-m", "fmeakit"]


def measure(label, command, *, runs=5, statuses=(0,)):
    """Prints and returns the median wall time. It also prints the peak memory."""
    times, peak = [], 0
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen([*map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            raise RuntimeError(f"{label}: exit status {process.returncode}")
        times.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
    print(f"{label:<62}{statistics.median(times):8.2f} s {peak:6.0f} MB", flush=True)
    return statistics.median(times)
