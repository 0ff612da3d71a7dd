"""Whether the circuits that a study was simulated with have changed since."""

import os
from pathlib import Path

from fmeakit.formats.files import read_bytes
from fmeakit.model.errors import InputError
from fmeakit.model.study import Study


def note_changes(study: Study, folder: Path) -> None:
    for simulation in study.simulation:
        beside = (folder / simulation.netlist).parent
        simulation.changed = [name for name, digest in simulation.hashes.items() if _hash(beside / name) != digest]


def _hash(file: Path) -> str | None:
    import hashlib

    try:
        return hashlib.sha256(read_bytes(file)).hexdigest() if os.path.isfile(file) else None  # noqa: PTH113
    except InputError:
        return None
