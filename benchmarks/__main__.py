"""Runs the benchmarks, or those named: `python -m benchmarks [NAME ...]`. Each module has a `run(folder)`."""

import compileall
import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

compileall.compile_dir(Path(__file__).parent.parent / "src", quiet=1)  # as an installation does
names = [
    module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name.startswith("bench_")
]
for name in [f"bench_{name}" for name in sys.argv[1:]] or names:
    print(f"\n== {name.removeprefix('bench_')}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        importlib.import_module(f"benchmarks.{name}").run(Path(folder))
