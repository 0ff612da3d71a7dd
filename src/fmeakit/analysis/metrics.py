"""A study's ISO 26262 hardware metrics, over its safety-related items."""

from fmeakit.analysis.fmeda import Lack, lacks_of_outcome, open_pairs, unassigned_rates, weighted_outcomes
from fmeakit.methods import iso26262
from fmeakit.model.scheme import Safety
from fmeakit.model.units import FIT
from fmeakit.network.coverage import Gap
from fmeakit.network.failures import Failure, Outcome
from fmeakit.network.instances import Instance


def violates_goal(outcome: Outcome) -> str | None:
    """As written or inherited. A fault that takes part in a pair which violates the goal does so with another."""
    written = outcome.traits.violates_goal
    if written in (None, "no") and any(
        violates_goal(end) in ("alone", "with another") for pair in outcome.pairs for end in pair.outcomes
    ):
        return "with another"
    return written


def of_outcome(outcome: Outcome, rate: float) -> iso26262.Faults:
    traits = outcome.traits
    share = 1.0 if traits.dangerous_share is None else traits.dangerous_share
    return iso26262.classify(rate, violates_goal(outcome), traits.coverage or 0.0, traits.latent_coverage or 0.0, share)


def of_mode(failure: Failure) -> iso26262.Faults:
    return iso26262.total(of_outcome(outcome, rate) for outcome, rate in weighted_outcomes(failure))


class Metrics:
    def __init__(
        self, instances: list[Instance], failures: list[Failure], gaps: list[Gap], safety: Safety | None
    ) -> None:
        safety = safety or Safety()
        base = [failure for failure in failures if failure.is_base]
        related = [failure for failure in base if failure.instance.safety_related]
        self.goal, self.target, self.lifetime = safety.goal, safety.target_asil, safety.lifetime
        self.modes = [(failure, of_mode(failure)) for failure in related]
        self.total = iso26262.total(faults for _, faults in self.modes)
        self.lacks = list(unassigned_rates((i for i in instances if i.safety_related), base))
        self.lacks += open_pairs((i for i in instances if i.safety_related), gaps)
        is_begun = any(violates_goal(outcome) for failure in base for outcome in failure.outcomes)
        for failure in related:
            unsaid = [outcome for outcome in failure.outcomes if outcome.symptom and violates_goal(outcome) is None]
            if any(not is_begun or outcome.traits.direction == "dangerous" for outcome in unsaid):
                self.lacks.append(Lack(failure.instance, failure, "does not say whether it violates the goal"))
            if failure.rate is None:
                self.lacks.append(Lack(failure.instance, failure, "has no rate"))
            if any(not o.analysed and o.traits.violates_goal is None for o in failure.outcomes):
                self.lacks.append(Lack(failure.instance, failure, "has an outcome that is not analysed"))
            self.lacks += lacks_of_outcome(failure)
        needs_lifetime = safety.lifetime is None and self.total.detected * self.total.latent > 0
        self.pmhf = None if needs_lifetime or not self.total.total else self.total.pmhf(safety.lifetime or 0.0)
        self.asil = None if self.lacks else iso26262.asil(self.total, self.pmhf)

    def warnings(self) -> list[str]:
        left_out = self.total.both_latent(self.lifetime or 0.0)
        if not self.asil or iso26262.asil(self.total, (self.pmhf or 0.0) + left_out) == self.asil:
            return []
        return [
            f"This PMHF leaves out pairs of two latent faults. They may add up to {left_out / FIT:.3g} FIT, and then "
            f"ASIL {self.asil} is missed. Work the PMHF out from a fault tree."
        ]
