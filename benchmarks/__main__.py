"""Runs the benchmarks, or those named: `python -m benchmarks [NAME ...]`. Each module has a `run(folder)`."""

import compileall
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

# Each in a process of its own, as a child's peak memory is never less than its parent's.
RUN = "import pathlib, sys; from benchmarks import {}; {}.run(pathlib.Path(sys.argv[1]))"

root = Path(__file__).parent.parent
compileall.compile_dir(root / "src", quiet=1)  # as an installation does
names = [module.name for module in pkgutil.iter_modules([str(root / "benchmarks")]) if module.name.startswith("bench_")]
for name in [f"bench_{name}" for name in sys.argv[1:]] or names:
    if name not in names:
        sys.exit(f"Choose from: {', '.join(each.removeprefix('bench_') for each in names)}.")
    print(f"\n== {name.removeprefix('bench_')}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-c", RUN.format(name, name), folder], cwd=root, check=True)
