"""FMEDA, following IEC 61508: failure rates split by direction and by diagnostic coverage."""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass

from fmeakit.methods.thresholds import ratio, reaches

SFF_BANDS = (0.60, 0.90, 0.99)


@dataclass(frozen=True, slots=True)
class Classes:
    """Safe and dangerous, detected and undetected; and the rates that stay out of the ratios."""

    sd: float = 0.0
    su: float = 0.0
    dd: float = 0.0
    du: float = 0.0
    no_effect: float = 0.0
    no_part: float = 0.0

    @property
    def counted(self) -> float:
        return self.sd + self.su + self.dd + self.du

    @property
    def dc(self) -> float | None:
        """DC = DD / (DD + DU)."""
        return ratio(self.dd, self.dd + self.du)

    @property
    def safe_dc(self) -> float | None:
        """Safe DC = SD / (SD + SU)."""
        return ratio(self.sd, self.sd + self.su)

    @property
    def sff(self) -> float | None:
        """SFF = (SD + SU + DD) / (SD + SU + DD + DU)."""
        return ratio(self.sd + self.su + self.dd, self.counted)


def classify(
    rate: float,
    direction: str,
    coverage: float = 0.0,
    *,
    dangerous_share: float = 1.0,
    safe_coverage: float | None = None,
    edition: str = "2010",
) -> Classes:
    """One mode's rate, in its classes. The 2000 edition counts a no-effect failure as safe."""
    if direction == "no part":
        return Classes(no_part=rate)
    if direction == "no effect" and edition != "2000":
        return Classes(no_effect=rate)
    dangerous = rate * dangerous_share if direction == "dangerous" else 0.0
    safe = rate - dangerous
    safe_coverage = coverage if safe_coverage is None else safe_coverage
    return Classes(
        sd=safe * safe_coverage, su=safe * (1 - safe_coverage), dd=dangerous * coverage, du=dangerous * (1 - coverage)
    )


def total(parts: Iterable[Classes]) -> Classes:
    rows = [(p.sd, p.su, p.dd, p.du, p.no_effect, p.no_part) for p in parts] or [astuple(Classes())]
    return Classes(*map(math.fsum, zip(*rows, strict=True)))


def band(sff: float | None) -> int:
    """0 below 60%, 1 from 60%, 2 from 90%, 3 from 99%."""
    return 0 if sff is None else sum(reaches(sff, floor) for floor in SFF_BANDS)


@dataclass(frozen=True)
class NextBand:
    sff: float
    du_to_detect: float
    dc: float


def next_band(classes: Classes) -> NextBand | None:
    """How much of DU a diagnostic must find for the SFF to reach its next band, and the DC that this gives."""
    if classes.sff is None or band(classes.sff) == len(SFF_BANDS):
        return None
    target = SFF_BANDS[band(classes.sff)]
    more = classes.du - (1 - target) * classes.counted
    return NextBand(target, more, (classes.dd + more) / (classes.dd + classes.du))
