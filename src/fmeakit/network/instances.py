"""An item at one place in the study, with what it takes from the items above it."""

from dataclasses import dataclass, field

from fmeakit.model.paths import Path, escape
from fmeakit.model.scheme import Safety, overlay
from fmeakit.model.study import Mode, Study
from fmeakit.network.components import Component, Part


@dataclass(eq=False, slots=True)
class Instance:
    path: Path
    part: Part
    parent: "Instance | None" = field(repr=False)
    quantity: float  # its own, times that of every item above
    scale: float  # from rate overrides above
    operating_time: float | None
    phase_times: dict[str, float]
    safety_related: bool
    subsystem: "Instance | None" = field(repr=False)  # the nearest item with safety settings of its own
    safety: Safety
    _label: str | None = None

    @property
    def label(self) -> str:
        """The path as text."""
        if self._label is None:
            own = escape(self.part.name)
            self._label = f"{self.parent.label}/{own}" if self.parent and self.parent.path else own
        return self._label

    @property
    def component(self) -> Component:
        return self.part.component

    def child(self, part: Part, scale: float = 1.0) -> "Instance":
        item, definition = part.item, part.component.item
        time = definition.operating_time if item.operating_time is None else item.operating_time
        related = definition.safety_related if item.safety_related is None else item.safety_related
        phase_times, safety = item.phase_times or definition.phase_times, item.safety or definition.safety
        child = Instance(
            (*self.path, part.name),
            part,
            self,
            self.quantity * part.quantity,
            self.scale * scale,
            self.operating_time if time is None else time,
            self.phase_times | phase_times if phase_times else self.phase_times,
            self.safety_related if related is None else related,
            self.subsystem,
            overlay(self.safety, safety) if safety else self.safety,
        )
        if safety:
            child.subsystem = child
        return child

    def time_of(self, mode: Mode) -> float | None:
        """t: the mode's own, else that of its phase, else the item's."""
        if mode.operating_time is not None:
            return mode.operating_time
        return self.phase_times.get(mode.phase, self.operating_time) if mode.phase else self.operating_time


def top(study: Study, root: Component) -> Instance:
    """The study itself. With no operating time, the mission lasts as long as its phases together."""
    phases = {phase.name: phase.duration for phase in study.phases if phase.duration is not None}
    time = study.operating_time
    if time is None and phases and len(phases) == len(study.phases):
        time = sum(phases.values())
    return Instance((), Part("", root.item, root), None, 1.0, 1.0, time, phases, True, None, study.safety or Safety())
