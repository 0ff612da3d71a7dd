"""Whether the circuits that a study was simulated with have changed since."""

import hashlib
from pathlib import Path

from fmeakit.model.study import Study


def note_changes(study: Study, folder: Path) -> None:
    for simulation in study.simulation:
        for name, digest in simulation.hashes.items():
            file = (folder / simulation.netlist).parent / name
            if not file.is_file() or hashlib.sha256(file.read_bytes()).hexdigest() != digest:
                simulation.changed.append(name)
