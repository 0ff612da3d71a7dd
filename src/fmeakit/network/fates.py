"""The ways in which a scenario can end for a group, by what the group says of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fmeakit.model.paths import Path
from fmeakit.model.study import Cause, Mode

if TYPE_CHECKING:
    from fmeakit.network.components import Component

SHARE_TOLERANCE = 0.02


@dataclass(frozen=True, slots=True)
class Step:
    """One group's verdict on the way up. `path` is relative to where the evaluation began."""

    path: Path
    group: "Component"
    faults: dict[str, str]
    fate: "Fate"


@dataclass(slots=True)
class Fate:
    """One way in which a scenario ends for a group: in a mode, harmlessly, or unanalysed."""

    mode: Mode | None = None
    cause: Cause | None = None
    probability: float = 1.0
    analysed: bool = True
    contradictory: bool = False
    steps: tuple[Step, ...] = ()


class Link(Fate):
    """What a group says of a scenario, as if it said nothing else of it. With no mode, it is harmless."""

    __slots__ = ()
    cause: Cause


def fates_of(links: Sequence[Link] | None) -> Sequence[Fate]:
    """The outcomes written for one scenario, each with its probability."""
    if not links:
        return [Fate(analysed=False)]
    if len(links) == 1 and links[0].cause.probability is None:
        return links
    given = [link for link in links if link.cause.probability is not None]
    open_ended = list({id(link.mode): link for link in reversed(links) if link.cause.probability is None}.values())
    total = sum(link.cause.probability or 0 for link in given)
    rest = max(0.0, 1 - total)
    clash = len(open_ended) > 1 or total > 1 + SHARE_TOLERANCE or bool(open_ended and rest < 1e-9)
    fates = [Fate(link.mode, link.cause, link.cause.probability or 0, contradictory=clash) for link in given]
    fates += [Fate(link.mode, link.cause, 1.0 if clash else rest, contradictory=clash) for link in reversed(open_ended)]
    if not open_ended and rest > SHARE_TOLERANCE + 1e-9:
        fates.append(Fate(None, links[0].cause, rest, analysed=False))
    return fates
