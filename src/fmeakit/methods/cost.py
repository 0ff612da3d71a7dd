"""Risk as expected cost."""

from collections.abc import Iterable

from fmeakit.model.study import Effect


def effect_cost(effects: Iterable[Effect]) -> float | None:
    """The cost of the end effects, each weighted by its own probability. None where none has a cost."""
    costs = [
        effect.cost * (1 if effect.probability is None else effect.probability)
        for effect in effects
        if effect.level == "end" and effect.cost is not None
    ]
    return sum(costs) if costs else None


def expected_cost(probability: float | None, cost: float | None) -> float | None:
    """Risk = probability of the mode × cost of its end effects."""
    return None if probability is None or cost is None else probability * cost


def net_gain(risk: float, risk_left: float, action_cost: float) -> float:
    """What an action saves, less what it costs."""
    return risk - risk_left - action_cost
