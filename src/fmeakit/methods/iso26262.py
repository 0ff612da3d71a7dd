"""The hardware metrics, following ISO 26262-5."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fmeakit.methods.thresholds import below, ratio, reaches
from fmeakit.model.units import FIT


@dataclass(frozen=True)
class Target:
    spfm: float
    lfm: float
    pmhf: float


TARGETS = {"B": Target(0.90, 0.60, 100 * FIT), "C": Target(0.97, 0.80, 100 * FIT), "D": Target(0.99, 0.90, 10 * FIT)}


@dataclass(frozen=True, slots=True)
class Faults:
    total: float = 0.0
    residual: float = 0.0  # single-point faults included
    latent: float = 0.0
    detected: float = 0.0  # the multi-point faults that are not latent

    @property
    def spfm(self) -> float | None:
        """SPFM = 1 − Σ residual / Σ λ."""
        return ratio(self.total - self.residual, self.total)

    @property
    def lfm(self) -> float | None:
        """LFM = 1 − Σ latent / (Σ λ − Σ residual)."""
        rest = 0.0 if reaches(self.residual, self.total) else self.total - self.residual
        return ratio(max(rest - self.latent, 0.0), rest)

    def pmhf(self, lifetime: float) -> float:
        """PMHF ≈ Σ residual + Σ detected multi-point · Σ latent · lifetime."""
        return self.residual + self.detected * self.latent * lifetime

    def both_latent(self, lifetime: float) -> float:
        """The most that the PMHF leaves out: (Σ latent)² · lifetime / 2."""
        return self.latent**2 * lifetime / 2


def classify(
    rate: float, violates_goal: str | None, coverage: float, latent_coverage: float, dangerous_share: float = 1.0
) -> Faults:
    """A mode that violates the goal alone leaves λ · (1 − coverage) as residual, and the covered rest is multi-point.

    One that does so only with another fault is all multi-point. Any other is safe.
    """
    unsafe = rate * dangerous_share if violates_goal in ("alone", "with another") else 0.0
    residual = unsafe * (1 - coverage) if violates_goal == "alone" else 0.0
    multi_point = unsafe - residual
    return Faults(rate, residual, multi_point * (1 - latent_coverage), multi_point * latent_coverage)


def total(parts: Iterable[Faults]) -> Faults:
    return Faults(*map(math.fsum, zip(*((p.total, p.residual, p.latent, p.detected) for p in parts), strict=True)))


def misses(faults: Faults, pmhf: float | None, asil: str) -> list[str]:
    """The metrics that miss the targets of that ASIL. One that is not defined cannot meet them. ASIL A has none."""
    if asil not in TARGETS:
        return []
    target = TARGETS[asil]
    met = {
        "SPFM": faults.spfm is not None and reaches(faults.spfm, target.spfm),
        "LFM": faults.lfm is not None and reaches(faults.lfm, target.lfm),
        "PMHF": pmhf is not None and below(pmhf, target.pmhf),
    }
    return [metric for metric, good in met.items() if not good]


def asil(faults: Faults, pmhf: float | None) -> str | None:
    """The highest ASIL whose three targets are all met."""
    return max((level for level in TARGETS if not misses(faults, pmhf, level)), default=None)
