"""The SIL of a safety function: its subsystems in series, each with its own architecture."""

import math
from dataclasses import dataclass, replace

from fmeakit.analysis.fmeda import Fmeda, ModeClasses, by_item
from fmeakit.methods import fmeda, sil
from fmeakit.methods.thresholds import above
from fmeakit.model.scheme import Safety
from fmeakit.model.units import HOURS_PER_YEAR
from fmeakit.network.instances import Instance

USUAL_MTTR = 8.0
LONGEST_INTERVAL = 100.0 * HOURS_PER_YEAR


@dataclass(frozen=True)
class Subsystem:
    name: str
    safety: Safety
    classes: fmeda.Classes
    channel: sil.Channel
    missing: list[str]  # the settings without which there is no PFDavg
    unpadded_sff: float | None  # without the parts that have no dangerous mode
    has_pairs: bool  # dangerous ones, for which the formulas do not hold

    @property
    def architecture(self) -> str:
        return self.safety.architecture or "1oo1"

    @property
    def pfd_avg(self) -> float | None:
        return None if self.missing or self.has_pairs else sil.pfd_avg(self.architecture, self.channel)

    @property
    def pfh(self) -> float | None:
        """With no redundancy it needs no settings."""
        if self.has_pairs or (self.missing and sil.FAULT_TOLERANCE[self.architecture]):
            return None
        return sil.pfh(self.architecture, self.channel)

    @property
    def sil_architecture(self) -> int:
        sff = self.classes.sff
        return 0 if sff is None else sil.sil_by_architecture(sff, self.safety.type or "B", self.architecture)

    @property
    def is_padded(self) -> bool:
        return self.unpadded_sff is not None and fmeda.band(self.unpadded_sff) < fmeda.band(self.classes.sff)


def _subsystem(name: str, safety: Safety, modes: list[ModeClasses], has_pairs: bool) -> Subsystem:
    classes = fmeda.total(mode.classes for mode in modes)
    mttr = USUAL_MTTR if safety.mttr is None else safety.mttr
    beta = safety.common_cause or 0.0
    channel = sil.Channel(
        du=classes.du,
        dd=classes.dd,
        t1=safety.proof_test_interval or 0.0,
        mttr=mttr,
        mrt=mttr if safety.mrt is None else safety.mrt,
        ptc=1 - math.fsum(mode.untested_du for mode in modes) / classes.du if classes.du else 1.0,
        t2=safety.lifetime or 0.0,
        beta=beta,
        beta_d=beta if safety.common_cause_detected is None else safety.common_cause_detected,
    )
    needed = {
        "proof_test_interval": True,
        "lifetime": channel.ptc < 1,
        "common_cause": sil.FAULT_TOLERANCE[safety.architecture or "1oo1"] > 0,
    }
    missing = [key for key, is_needed in needed.items() if is_needed and getattr(safety, key) is None]
    unpadded = fmeda.total(item for item in by_item(modes).values() if item.dd + item.du)
    return Subsystem(name, safety, classes, channel, missing, unpadded.sff, has_pairs)


def _sum(values: list[float | None]) -> float | None:
    return None if None in values or not values else math.fsum(value or 0 for value in values)


class Integrity:
    """The SILs are None where the study does not ask for them, and 0 where none can be claimed."""

    def __init__(self, results: Fmeda, safety: Safety | None) -> None:
        groups: dict[Instance | None, list[ModeClasses]] = {}
        for mode in results.modes:
            groups.setdefault(mode.failure.instance.subsystem, []).append(mode)
        rest = "(the other items)" if len(groups) > 1 else ""
        paired = {failure.instance.subsystem for failure in results.paired}
        self.subsystems = [
            _subsystem(key.label if key else rest, modes[0].failure.instance.safety, modes, key in paired)
            for key, modes in groups.items()
        ]
        self.subsystems = [s for s in self.subsystems if s.classes.counted or s.has_pairs] or self.subsystems[:1]
        settings = [part.safety for part in self.subsystems]
        self.demand = next((s.demand for s in (safety or Safety(), *settings) if s.demand), "low")
        self.target = safety.target_sil if safety else None
        self.is_assessed = any(
            s.type or s.architecture or s.demand or s.proof_test_interval or s.target_sil for s in settings
        )
        self.pfd_avg = _sum([part.pfd_avg for part in self.subsystems])
        self.pfh = _sum([part.pfh for part in self.subsystems]) if self.is_assessed else None
        self.measure = self.pfd_avg if self.demand == "low" else self.pfh
        self.is_complete = not results.lacks and results.total.counted > 0
        self.sil_probability: int | None = None
        self.sil_architecture: int | None = None
        self.sil: int | None = None
        if self.is_assessed:
            if self.measure is not None and self.is_complete:
                self.sil_probability = sil.sil_by_probability(self.measure, self.demand)
            elif self.measure is not None or paired:
                self.sil_probability = 0
            self.sil_architecture = min(part.sil_architecture for part in self.subsystems) if self.is_complete else 0
            self.sil = min(self.sil_probability or 0, self.sil_architecture)
        elif not self.is_complete:
            self.sil = 0

    @property
    def limited_by(self) -> str | None:
        if not self.is_complete or self.sil_probability is None or self.sil_architecture is None:
            return None
        if self.sil_probability == self.sil_architecture:
            return "both"
        return "probability" if self.sil_probability < self.sil_architecture else "architecture"

    def sil_of(self, part: Subsystem) -> int:
        """Of one subsystem alone."""
        own = part.pfd_avg if self.demand == "low" else part.pfh
        return 0 if own is None else min(sil.sil_by_probability(own, self.demand), part.sil_architecture)

    def share_of(self, part: Subsystem) -> float | None:
        own = part.pfd_avg if self.demand == "low" else part.pfh
        return own / self.measure if own is not None and self.measure else None

    def longest_interval(self) -> tuple[int, float | None] | None:
        """The target SIL (or else the one reached), and the longest interval, the same for all, that keeps it."""
        wanted = self.target or self.sil
        if not (wanted and self.is_complete) or any(set(p.missing) - {"proof_test_interval"} for p in self.subsystems):
            return None
        measure = sil.pfd_avg if self.demand == "low" else sil.pfh

        def measure_at(t1: float) -> float:
            return sum(measure(part.architecture, replace(part.channel, t1=t1)) for part in self.subsystems)

        at_most = min(part.safety.lifetime or LONGEST_INTERVAL for part in self.subsystems)
        return wanted, sil.longest_interval(measure_at, sil.ceiling(wanted, self.demand), at_most)

    def warnings(self) -> list[tuple[str, str]]:
        """Each with the name of its audit rule."""
        found = []
        for part in self.subsystems:
            of = f" of {part.name}" if part.name else ""
            if part.is_padded:
                message = (
                    f"The SFF{of} reaches its band only through parts that have no dangerous mode: without them it is "
                    f"{part.unpadded_sff:.2%}. Check that they belong to the safety function."
                )
                found.append(("sff-padded", message))
            if not part.missing and above(part.channel.exposure, sil.LARGEST_VALID_EXPOSURE):
                message = (
                    f"λ·T{of} is {part.channel.exposure:.2g}. Above 0.1 the formulas for PFDavg and PFH overstate it: "
                    "shorten the proof test interval, or use a Markov model."
                )
                found.append(("sil-approximation", message))
        return found

    def assumptions(self) -> list[str]:
        found = []
        for part in self.subsystems if self.is_assessed else ():
            safety, redundant = part.safety, sil.FAULT_TOLERANCE[part.architecture]
            defaults = {
                "type B": safety.type is None,
                "architecture 1oo1": safety.architecture is None,
                "MTTR 8 h": safety.mttr is None,
                "βD equal to β": redundant and safety.common_cause is not None and safety.common_cause_detected is None,
            }
            of = f" for {part.name}" if part.name else ""
            if taken := [text for text, applies in defaults.items() if applies]:
                found.append(f"Not set{of}, so taken as: {', '.join(taken)}.")
            if part.missing and self.measure is None:
                found.append(f"No SIL is claimed until safety.{' and safety.'.join(part.missing)} is set{of}.")
        return found
