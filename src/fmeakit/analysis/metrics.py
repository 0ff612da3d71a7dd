"""A study's ISO 26262 hardware metrics, over its safety-related items."""

from fmeakit.analysis.fmeda import Lack, lacks_of_outcome, unassigned_rates, weighted_outcomes
from fmeakit.methods import iso26262
from fmeakit.model.scheme import Safety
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
    def __init__(self, instances: list[Instance], failures: list[Failure], safety: Safety | None) -> None:
        safety = safety or Safety()
        base = [failure for failure in failures if failure.is_base]
        related = [failure for failure in base if failure.instance.safety_related]
        self.goal, self.target = safety.goal, safety.target_asil
        self.modes = [(failure, of_mode(failure)) for failure in related]
        self.total = iso26262.total(faults for _, faults in self.modes)
        self.lacks = list(unassigned_rates((i for i in instances if i.safety_related), base))
        is_begun = any(outcome.traits.violates_goal for failure in base for outcome in failure.outcomes)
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
