"""Everything that can be said of a study. Each part is loaded and worked out when it is first asked for."""

from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING

from fmeakit.analysis import overview, weakpoints
from fmeakit.analysis.criticality import Criticality
from fmeakit.analysis.policy import Policy
from fmeakit.analysis.references import shared_actions
from fmeakit.analysis.revision import revised_study
from fmeakit.analysis.rows import Rater, Row
from fmeakit.model.errors import InputError, Problem
from fmeakit.model.study import Study
from fmeakit.network.failures import Expansion, Failure
from fmeakit.network.instances import Instance
from fmeakit.network.system import Network

if TYPE_CHECKING:
    from fmeakit.analysis.fmeda import Fmeda
    from fmeakit.analysis.integrity import Integrity
    from fmeakit.analysis.metrics import Metrics


class Results:
    """Raises InputError with every broken link and setting."""

    def __init__(self, study: Study) -> None:
        self.study = study
        problems: list[Problem] = []
        try:
            self.policy = Policy(study)
        except InputError as error:
            problems += error.problems
        try:
            self.network = Network(study)
        except InputError as error:
            problems += error.problems
        self.actions = shared_actions(study, problems)
        if problems:
            raise InputError(problems)
        self.doubts = list(study.doubts)

    @cached_property
    def expansion(self) -> Expansion:
        return self.network.expand()

    @property
    def failures(self) -> list[Failure]:
        return self.expansion.failures

    @cached_property
    def revised(self) -> "Results | None":
        """The same, after the revisions of items, modes and effects."""
        study = revised_study(self.study)
        return Results(study) if study else None

    @cached_property
    def rows(self) -> list[Row]:
        """In the order of the study."""
        return Rater(self.policy, self.actions, self.failures, self.revised.failures if self.revised else None).rows()

    @cached_property
    def distinct_rows(self) -> list[Row]:
        """Without the instances of a type that only repeat an earlier one."""
        has_repeats = self.network.has_groups and self.network.has_repeats
        if not has_repeats or self.revised or self.policy.scheme.level_basis == "share":
            return self.rows
        return Rater(self.policy, self.actions, self.network.expand(distinct=True).failures, None).rows()

    @cached_property
    def ranked(self) -> list[Row]:
        return sorted(self.rows, key=attrgetter("first.rank"))

    @cached_property
    def summary(self) -> overview.Summary:
        return overview.summarise(self.rows, self.policy)

    @cached_property
    def matrix(self) -> overview.RiskMatrix | None:
        return overview.risk_matrix(self.rows, self.policy)

    @cached_property
    def _written(self) -> set[str]:
        """Which kinds of data the study has."""
        found = set()
        for component in self.network.components:
            for mode in component.modes:
                if mode.direction:
                    found.add("direction")
                if mode.violates_goal:
                    found.add("violates_goal")
                if mode.probability_level or (mode.effects and any(effect.severity_class for effect in mode.effects)):
                    found.add("class")
        return found

    @cached_property
    def criticality(self) -> Criticality | None:
        wanted = "class" in self._written or self.policy.method == "criticality"
        return Criticality(self.failures, self.policy) if wanted else None

    @cached_property
    def item_criticality(self) -> dict[tuple[Instance, str | None], float | None]:
        """Cr by item and class, also where the study has no classes."""
        items = (self.criticality or Criticality(self.failures, self.policy)).items
        return {(item.instance, item.severity_class): item.criticality for item in items}

    @cached_property
    def fmeda(self) -> "Fmeda | None":
        safety = self.study.safety
        if not ("direction" in self._written or (safety and (safety.target_sil or safety.architecture))):
            return None
        from fmeakit.analysis.fmeda import Fmeda

        return Fmeda(self.expansion.instances, self.failures, self.network.gaps)

    @cached_property
    def integrity(self) -> "Integrity | None":
        if not self.fmeda:
            return None
        from fmeakit.analysis.integrity import Integrity

        return Integrity(self.fmeda, self.study.safety)

    @cached_property
    def metrics(self) -> "Metrics | None":
        safety = self.study.safety
        if not ("violates_goal" in self._written or (safety and safety.target_asil)):
            return None
        from fmeakit.analysis.metrics import Metrics

        return Metrics(self.expansion.instances, self.failures, self.network.gaps, safety)

    @cached_property
    def probabilities(self) -> list[float | None]:
        """Of each of the network's symptoms."""
        from fmeakit.network.solver import TooLarge

        try:
            return self.network.probabilities()
        except TooLarge:
            self.doubts.append("The fault trees are too large to solve exactly, so the symptoms have no probability.")
            return [None] * len(self.network.symptoms)

    @cached_property
    def unjudged(self) -> int:
        return weakpoints.unjudged(self.failures, self.single_points, self.policy) if self.network.has_pairs else 0

    @cached_property
    def single_points(self) -> list[weakpoints.WeakPoint]:
        return weakpoints.single_points(self.failures, self.policy, has_pairs=self.network.has_pairs)

    @cached_property
    def dangerous_in_pairs(self) -> list[weakpoints.WeakPoint]:
        return weakpoints.dangerous_in_pairs(self.failures, self.policy) if self.network.has_pairs else []
