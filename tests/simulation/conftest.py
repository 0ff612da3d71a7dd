import shutil
from pathlib import Path

import pytest

from fmeakit import simulation


@pytest.fixture(autouse=True)
def _ngspice_and_a_cache_of_our_own(program, monkeypatch, tmp_path):
    program("ngspice")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


@pytest.fixture
def circuits(tmp_path):
    """A folder with a copy of the sample circuits."""
    shutil.copytree(Path(__file__).parent.parent / "samples" / "circuits", tmp_path, dirs_exist_ok=True)
    return tmp_path


@pytest.fixture
def outcomes():
    """Simulates, and gives each scenario's outcomes as words, like {"R1 open + R2 open": "low high"}."""

    def simulate(netlist, *watches, **settings):
        return {
            " + ".join(sorted(f"{part} {mode}" for part, mode in s.faults.items())): " ".join(s.outcomes.values())
            for s in simulation.simulate(netlist, watches, **settings).scenarios
        }

    return simulate
