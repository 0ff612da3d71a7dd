"""The settings of a circuit simulation, and the evidence that it leaves."""

from dataclasses import dataclass, field
from typing import Annotated

from fmeakit.model.errors import Source
from fmeakit.model.scheme import not_saved


@dataclass(slots=True, kw_only=True)
class Simulation:
    """A SPICE circuit that fills in or checks the scenarios of a group."""

    netlist: Annotated[str, "The circuit's file, relative to the study."]
    hashes: Annotated[
        dict[str, str], "The SHA-256 of the netlist and of each file that it includes, by name relative to the netlist."
    ] = field(default_factory=dict)
    changed: list[str] = not_saved(list)  # the files that no longer have their hash
    source: Source | None = not_saved()
