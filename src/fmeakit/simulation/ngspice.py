"""Runs many circuits in one ngspice process. Its exit status means nothing: each case is marked in its output."""

import cmath
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from fmeakit.model.errors import InputError
from fmeakit.simulation.circuit import OWN

_READING = re.compile(rf"^{OWN}w(\d+)m?\s*=\s*([-+.\de]+)(?:,\s*([-+.\de]+))?(?=\s|$)", re.M)
_TROUBLE = re.compile(r"^.*(?:error|too small|aborted|undefined parameter|transient op started).*", re.M | re.I)
_IGNORED = re.compile(r"unrecognized parameter \((\w+)\)")
_CASE, _STATUS = f"{OWN}case", f"{OWN}status"


@dataclass
class Run:
    """What one circuit gave. A watch whose analysis failed has no reading."""

    readings: dict[int, complex] = field(default_factory=dict)
    problem: str = ""
    ignored: list[str] = field(default_factory=list)  # the model parameters that ngspice does not know


def find_program() -> str:
    if program := shutil.which("ngspice_con") or shutil.which("ngspice"):
        return str(Path(program).absolute())
    raise InputError(
        "simulation needs the program ngspice, which is not on the PATH. Install it with `sudo apt install ngspice` "
        "(Debian, Ubuntu) or `brew install ngspice` (macOS); on Windows, get it from ngspice.sourceforge.io "
        "and add its bin folder to the PATH."
    )


def run_cases(cases: list[list[str]], preamble: list[str], analyses: list[list[str]], limit: float) -> list[list[Run]]:
    """A case is some circuits that together may take `limit` seconds. If it hangs or crashes, the rest still run."""
    steps = [line for commands in analyses for line in (*commands, f"echo {_STATUS} $sim_status", "destroy all")]
    results: list[list[Run]] = []
    with tempfile.TemporaryDirectory(prefix="fmeakit-", ignore_cleanup_errors=True) as name:
        folder, scripts = Path(name), []
        for n, decks in enumerate(cases):
            lines = []
            for m, deck in enumerate(decks):
                (folder / f"{n}-{m}.cir").write_bytes(deck.encode("ascii"))
                lines += [f"source {n}-{m}.cir", *steps, "remcirc"]
            scripts.append("\n".join([*lines, f"echo {_CASE}"]))
        while len(results) < len(cases):
            script = [
                "fmeakit",
                ".control",
                "set numdgt=12",
                *preamble,
                *scripts[len(results) :],
                "quit",
                ".endc",
                ".end",
            ]
            output, is_late = _execute(folder, "\n".join(script) + "\n", limit)
            *finished, rest = output.split(f"{_CASE}\n")
            for text in finished:
                results.append(list(_runs(text, len(analyses), len(cases[len(results)]))))
            if len(results) < len(cases) and not (is_late and finished and not rest.strip()):
                problem = f"over the time limit of {limit:g} s" if is_late else _problem(rest) or "ngspice stopped"
                results.append([Run(problem=problem) for _ in cases[len(results)]])
    return results


def _execute(folder: Path, script: str, limit: float) -> tuple[str, bool]:
    """The output, and whether the process had to be stopped."""
    (folder / "script.cir").write_bytes(script.encode("ascii"))
    log, command = folder / "output.txt", [find_program(), "-n", "-b", "script.cir"]
    with log.open("wb") as sink, log.open("rb") as tail:
        try:
            process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink)
        except OSError as error:
            raise InputError(f"cannot start {command[0]}: {error.strerror}. Install ngspice again.") from None
        try:
            since, is_late = time.monotonic(), False
            while process.poll() is None and not is_late:
                time.sleep(0.005)
                if _CASE.encode() in tail.read():
                    since = time.monotonic()
                is_late = time.monotonic() - since > limit
        finally:
            process.kill()
            process.wait()
    return log.read_text("ascii", "replace"), is_late


def _runs(text: str, analyses: int, count: int) -> Iterator[Run]:
    pieces = re.split(rf"{_STATUS} ?(\S*)\n", text)
    marked = list(zip(pieces[::2], pieces[1::2], strict=False))
    if len(marked) != analyses * count:
        yield from (Run(problem=_problem(text) or "ngspice skipped an analysis") for _ in range(count))
        return
    for start in range(0, len(marked), analyses):
        run = Run()
        for output, status in marked[start : start + analyses]:
            run.ignored += _IGNORED.findall(output)
            if problem := _problem(output) or (status != "0" and "the analysis failed"):
                run.problem = problem
                continue
            for index, real, imaginary in _READING.findall(output):
                if cmath.isfinite(reading := complex(float(real), float(imaginary or 0))):
                    run.readings[int(index)] = reading
        yield run


def _problem(output: str) -> str:
    """With no operating point, ngspice reports where a short transient happened to end. That is no result."""
    lowered = output.lower()
    if not any(word in lowered for word in ("error", "too small", "aborted", "undefined", "transient op")):
        return ""
    if not (found := _TROUBLE.search(output)):
        return ""
    if singular := re.search(r"singular matrix:\s+check nodes? (\S+)", output):
        return f"no operating point: nothing sets {singular[1]}"
    if "transient op" in found[0].lower():
        return "no operating point was found"
    lines = [line.strip() for line in output[found.start() :].splitlines() if line.strip()]
    return " ".join(lines[: 3 if lines[0].endswith(":") else 1])[:300]
