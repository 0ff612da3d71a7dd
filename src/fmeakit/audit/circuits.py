"""The rule on simulated circuits."""

from collections.abc import Iterator

from fmeakit.analysis.results import Results
from fmeakit.audit.rules import Remark
from fmeakit.model.errors import place_of


def check(results: Results) -> Iterator[Remark]:
    for simulation in results.study.simulation:
        if simulation.changed:
            message = (
                f"Since the simulation, {', '.join(simulation.changed)} changed or went missing. "
                "Run `fmeakit simulate` on this study, with -o to record the new evidence."
            )
            yield Remark("netlist-changed", place_of(simulation.source, "netlist"), message)
