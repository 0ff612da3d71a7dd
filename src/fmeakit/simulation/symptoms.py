"""What a group's symptoms mean in terms of the watched outputs."""

import re
from collections import Counter
from dataclasses import dataclass

from fmeakit.model.errors import hint
from fmeakit.simulation.outcomes import OUTCOMES, Scenario


@dataclass(frozen=True)
class Meaning:
    alternatives: tuple[dict[str, str], ...]  # any one will do; each gives the outcomes of some outputs
    text: str
    basis: str  # stated, name or majority

    def fits(self, scenario: Scenario) -> bool:
        return any(wanted.items() <= scenario.outcomes.items() for wanted in self.alternatives)


def stated(text: str, watches: list[str]) -> Meaning:
    """Like `v(a) high and v(b) ok or v(b) low`. An outcome alone is that of any output. Raises ValueError."""
    known = {name.lower().replace(" ", ""): name for name in watches}
    alternatives = []
    for alternative in re.split(r"\s+or\s+", text.strip().lower()):
        if alternative in OUTCOMES[:-1]:
            alternatives += [{name: alternative} for name in watches]
            continue
        wanted = {}
        for term in re.split(r"\s+and\s+", alternative):
            name, _, outcome = term.rpartition(" ")
            if outcome not in OUTCOMES[:-1]:
                raise ValueError(f"'{outcome}' is no outcome: {hint(outcome, OUTCOMES[:-1])}")
            if name.replace(" ", "") not in known:
                raise ValueError(f"'{name}' is not watched: {hint(name, watches)}")
            wanted[known[name.replace(" ", "")]] = outcome
        alternatives.append(wanted)
    return Meaning(tuple(alternatives), text, "stated")


def from_name(name: str, watches: list[str]) -> Meaning | None:
    """For a name as `-o` writes it, and for the likes of `low`, `output high` and `out of range`."""
    words = name.strip().lower()
    if words == "out of range":
        words = "high or low"
    elif match := re.fullmatch(
        r"(?:(?:v?out|output|voltage|reads|too|stuck|is) )*(high|low|floating)(?: output)?", words
    ):
        words = match[1]
        if watches[1:] and words != "floating":
            return None
    try:
        meaning = stated(words, watches)
    except ValueError:
        return None
    if "(" not in words:
        return Meaning(meaning.alternatives, words, "name")
    return Meaning(tuple(dict.fromkeys(watches, "ok") | wanted for wanted in meaning.alternatives), name, "name")


def from_majority(scenarios: list[Scenario]) -> Meaning | None:
    """What more than half of a symptom's scenarios give, where at least two do."""
    showing = [scenario for scenario in scenarios if not (scenario.is_harmless or scenario.has_failed)]
    for symptom, count in Counter(scenario.symptom for scenario in showing).most_common(1):
        if count > max(1, len(showing) / 2):
            return Meaning((next(s.outcomes for s in showing if s.symptom == symptom),), symptom, "majority")
    return None
