"""Records to items, modes, effects and causes. A blank means "as above" only within what the row continues."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

from fmeakit.formats.grids.grid import Cell
from fmeakit.formats.sheets import actions, cells, words
from fmeakit.formats.sheets.cells import text_of
from fmeakit.formats.sheets.layout import EFFECTS, Layout
from fmeakit.formats.sheets.quantities import Quantities
from fmeakit.formats.sheets.reading import Reading
from fmeakit.formats.sheets.records import TEXTS, Record
from fmeakit.formats.sheets.reliability import Reliability
from fmeakit.formats.sheets.structure import Structure
from fmeakit.model.errors import Origin, Source
from fmeakit.model.kinds import FACTORS
from fmeakit.model.study import Cause, Effect, Item, Mode
from fmeakit.model.units import plain

_LEVELS = dict(zip(EFFECTS, ("local", "next", "end"), strict=True))
_CAUSE_TEXTS = {
    **{key: key for key in ("ref", "characteristic", "prevention", "detection_control", "rationale", "risk_level")},
    **{key: key for key in ("argument", "no_action", "notes")},
    "lower": "element",
    "lower_function": "element_function",
    "control": "detection_control",
}
_MODE_TEXTS = ("provisions", "diagnostic", "data_source")
_STARTS_CAUSE = frozenset(("cause", "occurrence", "detection"))
_EFFECT_KEYS = frozenset((*EFFECTS, "severity", "severity_class", "beta", "cost"))
_MODE_KEYS = frozenset(
    ("share", "rate", "mode_rate", "direction", "sd", "su", "dd", "du", "probability", "probability_level")
)
_CONTENT = TEXTS | _STARTS_CAUSE | _EFFECT_KEYS | _MODE_KEYS
_REVISED = tuple((f"revised_{factor}", factor) for factor in FACTORS)


@dataclass(slots=True)
class Chain:
    """A cause, with the effects on its rows."""

    mode: Mode
    cause: Cause
    effects: list[Effect] = field(default_factory=list)


class Builder:
    """Builds one table. A table that goes on under a repeated header takes over from the one before."""

    def __init__(
        self,
        layout: Layout,
        origin: Origin,
        structure: Structure,
        quantities: Quantities,
        action_reader: actions.ActionReader,
        reading: Reading,
    ) -> None:
        self.layout, self.origin, self.structure, self.read = layout, origin, structure, quantities
        self.actions, self.reading = action_reader, reading
        self.reliability = Reliability(quantities) if layout.has_rates or "probability" in layout.columns else None
        self.sheet = layout.table.grid.name
        self.chains: list[Chain] = []
        self.lists_effects_apart = False
        self.mode: Mode | None = None
        self.chain: Chain | None = None
        self.is_placeholder = False  # the chain holds a row's remarks, and waits for a real cause
        self.awaits_revision = False
        self.time: tuple[Item, float] | None = None
        self.effect_cells: dict[str, Cell] = {}
        self.ratings: dict[str, Cell] = {}
        records = quantities.records
        self.rates_each_effect = any("severity" in r.own and "mode" not in r.own for r in records)
        self.leaves_blanks = any("mode" not in r.values for r in records)

    def take_over(self, before: "Builder") -> None:
        self.mode, self.effect_cells, self.ratings = before.mode, before.effect_cells, before.ratings

    def add(self, record: Record) -> None:
        source, own = Source(self.origin, record.row), record.own
        part = self.reliability.of_part(record) if self.reliability else {}
        item, moved = self.structure.locate(record, source, part)
        if moved:
            self.mode = self.chain = None
        if self.chain and own.isdisjoint(TEXTS) and (self.awaits_revision or _marks_revision(record)):
            self._revise(self.chain.cause, record, source)
            return
        self.awaits_revision = False
        if own.isdisjoint(_CONTENT) and not (moved and record.values.keys() & TEXTS):
            if "time" in own and (time := self.read.time(record)) is not None:
                self.time = item, time
            if self.chain:
                self._describe(self.chain.cause, record, source, is_new=False)
            elif part.get("failure_rate") is not None or own - {"ref"}:
                self.structure.keep(item, record)
            return
        before = self.mode
        mode = self.mode = self._mode(item, record, source)
        if mode is not before:
            self.chain = None
        effects = self._effects(mode, record, source, continues=mode is before)
        self._cause(mode, effects, record, source)

    def _mode(self, item: Item, record: Record, source: Source) -> Mode:
        values, own = record.values, record.own
        numbers, stated = (
            self.reliability.of_mode(record, item.failure_rate is not None) if self.reliability else ({}, {})
        )
        if "operating_time" in numbers:
            self.time = item, numbers["operating_time"]
        elif self.time and self.time[0] is item and "time" not in values:
            numbers["operating_time"] = self.time[1]
        name = text_of(values["mode"]) if "mode" in values else None
        if "mode" not in self.layout.columns:
            name = self._stand_in_name(record)
        elif "mode" not in own and self.mode:
            if all(getattr(self.mode, key) in (None, value) for key, value in numbers.items()):
                return self._filled(self.mode, record, numbers, stated)
            name = self.mode.name  # the same name with another rate or direction is another mode
        mode = self.structure.mode(item, name, record, source, numbers)
        return self._filled(mode, record, numbers, stated)

    def _stand_in_name(self, record: Record) -> str | None:
        caption = self.layout.table.grid.caption if self.layout.table.grid.transposed else None
        return caption or (text_of(record.values["ref"]) if "ref" in record.values else None)

    def _filled(self, mode: Mode, record: Record, numbers: dict[str, Any], stated: dict[str, str]) -> Mode:
        values = record.values
        for key, value in numbers.items():
            setattr(mode, key, value)
        for key, digits in stated.items():
            is_by_class = "criticality" in key and "severity_class" in values
            name = cells.severity_class(values["severity_class"]) if is_by_class else None
            mode.stated.setdefault(f"{key} {name}" if name else key, digits)
        for key in _MODE_TEXTS:
            if key in values:
                setattr(mode, key, _joined(getattr(mode, key), text_of(values[key])))
        if "probability_level" in values:
            mode.probability_level = cells.probability_level(values["probability_level"])
            if mode.probability_level is None:
                self.read.unread(record, "probability_level", "is no level from A to E")
        if "visibility" in values:
            mode.visibility = words.meaning("visibility", text_of(values["visibility"]))
            if mode.visibility is None:
                self.read.unread(record, "visibility", "")
        return mode

    def _confirms(self, record: Record, **filled: Cell) -> bool:
        """Whether the row's stated RPN is the product once the blanks are filled so."""
        stated = cells.product(record.values.get("rpn", ""))
        given = self.ratings | record.values | filled
        ratings = [cells.rating(given.get(key, "")) for key in FACTORS if self.layout.has_data(key)]
        numbers = [rating for rating in ratings if isinstance(rating, float)]
        return stated is not None and len(numbers) == len(ratings) and abs(math.prod(numbers) - stated) < 0.51

    def _effect_cells(self, record: Record, continues: bool) -> dict[str, Cell]:
        values, above = record.values, self.effect_cells
        given = {key: values[key] for key in _EFFECT_KEYS.intersection(values)}
        has_text = not given.keys().isdisjoint(EFFECTS)
        if continues and not has_text:
            return (
                above | given
                if record.own.isdisjoint(("beta", "severity_class"))
                else {k: above[k] for k in EFFECTS if k in above and "beta" not in given} | given
            )
        if "severity" in given or "severity" not in above:
            return given
        if self._confirms(record, severity=above["severity"]):
            return given | {"severity": above["severity"]} if has_text else above | given
        if continues and "mode" not in record.own and not self.rates_each_effect:
            return given | {"severity": above["severity"]}  # one severity for each mode
        if not has_text and self.leaves_blanks and "occurrence" in record.own and not self.layout.has_data("rpn"):
            self.reading.doubt(
                "a blank effect and severity are taken from the failure mode above.", self.sheet, record.row
            )
            return above | given
        return given

    def _effects(self, mode: Mode, record: Record, source: Source, *, continues: bool) -> list[Effect]:
        found = self.effect_cells = self._effect_cells(record, continues)
        if not found:
            return []
        if continues and self.chain and record.own.isdisjoint(_EFFECT_KEYS) and self._last_effects:
            return self._last_effects
        effects = [
            Effect(text=text_of(found[key]), level=level, source=source)
            for key, level in _LEVELS.items()
            if key in found
        ]
        if found.keys() - _LEVELS.keys():
            if not effects or (effects[-1].level != "end" and found.keys() - _LEVELS.keys() != {"severity"}):
                effects.append(Effect(source=source))
            self._rate(effects[-1], Record(record.row, found, record.own, record.extra))
        if "effect_category" in record.values and effects:
            effects[-1].category = text_of(record.values["effect_category"])
        self._last_effects = [self._known(mode, effect) for effect in effects]
        return self._last_effects

    _last_effects: list[Effect] = []  # noqa: RUF012

    def _rate(self, effect: Effect, record: Record) -> None:
        values = record.values
        if "severity" in values:
            effect.severity = cells.rating(values["severity"])
        if (
            len(values) > 2
            or "severity" not in values
            or "severity_class" in values
            or "cost" in values
            or "beta" in values
        ):
            effect.probability, effect.cost = self.read.fraction(record, "beta"), self.read.number(record, "cost")
            if "severity_class" in values:
                effect.severity_class = cells.severity_class(values["severity_class"])
                if effect.severity_class is None:
                    self.read.unread(record, "severity_class", "is no class from I to IV")

    @staticmethod
    def _known(mode: Mode, effect: Effect) -> Effect:
        for other in mode.effects:
            if other.text == effect.text and other == effect:
                return other
        mode.effects.append(effect)
        return effect

    def _cause(self, mode: Mode, effects: list[Effect], record: Record, source: Source) -> None:
        values, own = record.values, record.own
        is_rated_again = not own.isdisjoint(("rpn", "ap")) and not own.isdisjoint(_EFFECT_KEYS | {"mode"})
        is_new = (
            not own.isdisjoint(_STARTS_CAUSE)
            or is_rated_again
            or (not self.chain and not _STARTS_CAUSE.isdisjoint(values))
        )
        if not is_new:
            if self.chain and not self.is_placeholder:
                self.chain.effects += [effect for effect in effects if not any(effect is e for e in self.chain.effects)]
                self.lists_effects_apart |= "severity" in own
            elif self.chain:
                self.lists_effects_apart |= "severity" in own
            elif not mode.causes:
                self.chain, self.is_placeholder = Chain(mode, Cause(source=source)), True
                mode.causes.append(self.chain.cause)
            self._describe(
                self.chain.cause if self.chain else mode.causes[-1],
                record,
                source,
                is_new=not self.chain or self.is_placeholder,
            )
            return
        previous = self.chain.cause if self.chain else None
        is_unrated = previous is not None and previous.occurrence is None is previous.detection
        if previous and (self.is_placeholder or (is_unrated and own.isdisjoint(TEXTS | {"severity"}))):
            cause, cause.source = previous, source  # its ratings stand in the row below its text
            if not self.is_placeholder:
                self.chains.pop()
        else:
            cause = Cause(source=source)
            mode.causes.append(cause)
        self.chain, self.is_placeholder = Chain(mode, cause, list(effects)), False
        self.chains.append(self.chain)
        cause.text = text_of(values["cause"]) if "cause" in values else previous.text if previous else None
        ratings = {key: values[key] for key in FACTORS[1:] if key in values}
        if len(ratings) < 2 and "rpn" in own and self._confirms(record, severity=self.effect_cells.get("severity", "")):
            ratings = self.ratings | ratings
        self.ratings = ratings
        cause.occurrence, cause.detection = (
            cells.rating(ratings.get("occurrence", "")),
            cells.rating(ratings.get("detection", "")),
        )
        self._state(cause, values, "", "")
        self._describe(cause, record, source, is_new=True)

    @staticmethod
    def _state(cause: Cause, values: dict[str, Cell], prefix: str, stated_prefix: str) -> None:
        if prefix + "rpn" in values and (product := cells.product(values[prefix + "rpn"])):
            cause.stated[stated_prefix + "rpn"] = plain(round(product, 6))
        if prefix + "ap" in values:
            cause.stated[stated_prefix + "ap"] = cells.priority(values[prefix + "ap"]) or text_of(values[prefix + "ap"])

    def _describe(self, cause: Cause, record: Record, source: Source, *, is_new: bool) -> None:
        """Adds a row's controls, remarks, actions and revised ratings. A further row of the cause adds to them."""
        values = record.values if is_new else {key: record.values[key] for key in record.own}
        for key in _CAUSE_TEXTS.keys() & values.keys():
            name = _CAUSE_TEXTS[key]
            setattr(cause, name, _joined(getattr(cause, name), text_of(values[key])))
        for key, factor in _REVISED:
            if key in values and (rating := cells.rating(values[key])) not in (None, 0):
                cause.revised[factor] = rating
        self._state(cause, values, "revised_", "revised_")
        if "verdict" in values:
            cause.verdict = next(
                (v for v in ("justified", "measure added") if v == text_of(values["verdict"]).lower()), None
            )
            if cause.verdict is None:
                self.read.unread(record, "verdict", "")
        if "latent_mechanism" in values:
            self.read.unread(record, "latent_mechanism", "")
        for line in text_of(values["waive"]).splitlines() if "waive" in values else ():
            rule, _, reason = line.partition(":")
            cause.waive[rule.strip()] = reason.strip()
        if not actions.KEYS.isdisjoint(record.values):
            self.actions.add_to(cause, record, source, is_new=is_new)
        for name, text in record.extra.items():
            cause.extra[name] = _joined(cause.extra.get(name), text)

    def _revise(self, cause: Cause, record: Record, source: Source) -> None:
        """Older VDA forms rate a cause again in a row below it, marked "revised state" there or in the row above."""
        self.awaits_revision = record.own.isdisjoint(FACTORS)
        values = {f"revised_{key}" if key in (*FACTORS, "rpn", "ap") else key: record.values[key] for key in record.own}
        for control, action in (("prevention", "prevention_action"), ("detection_control", "detection_action")):
            if control in values and not self.awaits_revision and action not in self.layout.columns:
                values[action] = values.pop(control)
        self._describe(cause, Record(record.row, values, set(values), record.extra), source, is_new=False)
        self.reading.assume("a row marked as the revised state rates the cause above it again.", self.sheet, record.row)


def _marks_revision(record: Record) -> bool:
    texts = [*(cell for key in record.own if isinstance(cell := record.values[key], str)), *record.extra.values()]
    labels = (re.split("[:\n]", text)[0].rstrip("0123456789./- ") for text in texts)
    return any(words.is_a("revised_state", label) for label in labels)


def _joined(first: str | None, more: str) -> str:
    return more if first is None else first if more in first.split("\n") or more == first else f"{first}\n{more}"
