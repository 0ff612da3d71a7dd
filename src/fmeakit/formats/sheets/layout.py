"""Which column is what: from the headings, from the kind of data under them, and from the user."""

import re
from dataclasses import dataclass, field

from fmeakit.formats.sheets import cells, headings, words
from fmeakit.formats.sheets.options import Mapping
from fmeakit.formats.sheets.profile import Profile
from fmeakit.formats.sheets.tables import Table
from fmeakit.model.errors import InputError, column_index, hint
from fmeakit.model.kinds import FACTORS
from fmeakit.worksheet.catalogue import REVISABLE, catalogue

LEAST = 0.45  # the score from which a column is taken
SURE = 0.75
EFFECTS = ("local_effect", "next_effect", "effect")
RATES = ("rate", "part_rate", "mode_rate", "sd", "su", "dd", "du", "safe_rate", "dangerous_rate")
_NEED_RATES = (
    *("share", "beta", "time", "criticality", "item_criticality", "quantity", "data_source", "dangerous_share"),
    *("safe_share", "detected", "coverage", "safe_coverage", "proof_test_coverage", "no_effect_rate", "residual"),
    *("safety_related", "violates_goal", "violates_with_another", "latent_mechanism", "latent_coverage", "latent"),
    *("direction", "diagnostic"),
)


@dataclass(eq=False)
class Layout:
    table: Table
    profiles: dict[int, Profile]  # for each column that has a heading or data
    scores: dict[int, dict[str, float]]
    columns: dict[str, int] = field(default_factory=dict)
    levels: list[int] = field(default_factory=list)  # the item columns, outermost first
    reasons: dict[int, str] = field(default_factory=dict)
    fixed: set[str] = field(default_factory=set)  # the keys that the user settled
    assumptions: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def heading(self, column: int) -> str:
        return words.one_line(self.table.header.headings[column].text)

    def name(self, column: int) -> str:
        heading = self.heading(column)
        return f"column {self.table.letter(column)}" + (f" ('{heading}')" if heading else "")

    def take(self, key: str, column: int, why: str) -> None:
        self.release(next((other for other, taken in self.columns.items() if taken == column), ""))
        self.release(key)
        self.columns[key], self.reasons[column] = column, why

    def release(self, key: str) -> None:
        if key in self.columns:
            del self.reasons[self.columns.pop(key)]

    def is_free(self, column: int) -> bool:
        return column not in self.reasons

    def score(self, key: str) -> float:
        if key not in self.columns:
            return 0.0
        return 1.0 if key in self.fixed else self.scores[self.columns[key]].get(key.removeprefix("revised_"), 0.0)

    def has_data(self, key: str) -> bool:
        return key in self.columns and bool(self.profiles[self.columns[key]].values)

    def has_numbers(self, key: str) -> bool:
        return key in self.columns and self.profiles[self.columns[key]].is_numeric

    def is_revised(self, column: int) -> bool:
        heading = self.table.header.headings[column]
        return headings.is_revised(heading.own) or headings.is_revised(heading.group)

    @property
    def has_rates(self) -> bool:
        return any(map(self.has_data, RATES))


def lay_out(table: Table, mapping: Mapping, scale_words: frozenset[str]) -> Layout:
    """From the headings, and the kind of data under them. `ratings.settle` then holds this against the arithmetic."""
    titles = table.header.headings
    profiles = {column: Profile(table, column, scale_words) for column in range(table.grid.width)}
    for column, profile in list(profiles.items()):
        repeats = column > 0 and titles[column] == titles[column - 1] and (table.header.top, column) not in table.widths
        if profile.is_blank and (not titles[column].text or (repeats and _is_spanned(table, column))):
            del profiles[column]
    languages = headings.languages_of([title.text for title in titles if title.text])
    layout = Layout(table, profiles, {n: _scores(table, n, profile, languages) for n, profile in profiles.items()})
    _take_users(layout, mapping)
    _take_best(layout, ())
    if not layout.has_rates:
        for key in set(_NEED_RATES) - layout.fixed:
            layout.release(key)
        _take_best(layout, _NEED_RATES)
    else:
        _take_by_values(layout)
    _take_controls(layout)
    _choose_class_or_rating(layout)
    _take_levels(layout)
    return layout


def _is_spanned(table: Table, column: int) -> bool:
    return all(table.grid.rows[index][column] == "" for index in range(table.header.top, table.header.bottom + 1))


def _scores(table: Table, column: int, profile: Profile, languages: frozenset[str]) -> dict[str, float]:
    heading = table.header.headings[column]
    found = dict(headings.scores(heading.own, languages))
    if heading.group:
        over = headings.scores(heading.group, languages)
        joined = headings.scores(f"{heading.group} {heading.own}", languages)
        for key, score in joined.items():
            is_more_than_its_parts = score > max(over.get(key, 0), found.get(key, 0)) + 0.05
            found[key] = max(found.get(key, 0), score if is_more_than_its_parts else 0)
        if max(found.values(), default=0) < 0.5:
            found |= {key: score * (0.7 if heading.own else 1) for key, score in over.items()}
    if max((found.get(key, 0) for key in ("mode", "cause", *EFFECTS)), default=0) > 0.7:  # "system effect" is no system
        found |= {key: found[key] * 0.8 for key in ("item", "function") if found.get(key, 1) < 0.95}
    if (
        re.search(r"(?i)\b(?:id|no|nr|code)\b\.?$", heading.own.strip()) and profile.fit("label") > 0.5
    ):  # "Hazard ID" is no hazard
        found = {key: score for key, score in found.items() if catalogue()[key].kind not in ("text", "name")}
    return {key: score * profile.fit(catalogue()[key].kind) for key, score in found.items() if score > 0.3}


def _take_users(layout: Layout, mapping: Mapping) -> None:
    for key, named in mapping.columns.items():
        if key not in catalogue() and key != "extra":
            raise InputError(f"--column {key}: there is no such kind of column: {hint(key, catalogue())}")
        layout.fixed.add(key)
        names = named.split("+") if key in ("item", "extra") and find_column(layout.table, named) is None else [named]
        for name in names if named.lower() not in ("none", "") else ():
            if (column := find_column(layout.table, name.strip())) is not None:
                layout.profiles.setdefault(column, Profile(layout.table, column, frozenset()))
                layout.scores.setdefault(column, {})
                layout.reasons[column] = "as you said"
                layout.levels += [column] if key == "item" else []
                layout.columns.update({} if key == "extra" else {key: column})


def find_column(table: Table, name: str) -> int | None:
    """By its heading (`Severity #2` for the second such), or by its letter. Capitals alone are a letter."""
    if re.fullmatch("[A-Z]{1,2}", name) and column_index(name) < table.grid.width and not table.grid.transposed:
        return column_index(name)
    text, count = match.groups() if (match := re.fullmatch(r"(.+) #(\d+)", name)) else (name, "1")
    wanted = words.squash(text) or text
    named = [
        n for n, heading in enumerate(table.header.headings) if (words.squash(heading.text) or heading.text) == wanted
    ]
    if 0 < int(count) <= len(named):
        return named[int(count) - 1]
    return find_column(table, name.upper()) if re.fullmatch("[a-z]{1,2}", name) else None


def _take_best(layout: Layout, without: tuple[str, ...]) -> None:
    """The best pairs of column and meaning first. Ratings marked as revised wait, unless there are no others."""
    order = {key: n for n, key in enumerate(catalogue())}
    pairs = [
        (score, column, key)
        for column, scores in layout.scores.items()
        for key, score in scores.items()
        if score >= LEAST and key not in layout.fixed and key not in without
    ]
    plain = {key for score, column, key in pairs if key in FACTORS and score > SURE and not layout.is_revised(column)}
    first_ratings = min((column for score, column, key in pairs if key in FACTORS and score > SURE), default=0)
    if len(plain) >= 2 or not layout.is_revised(first_ratings):
        pairs = [pair for pair in pairs if pair[2] not in REVISABLE or not layout.is_revised(pair[1])]
    for _, column, key in sorted(pairs, key=lambda pair: (-_rank(layout, *pair), pair[1], order[pair[2]])):
        if key not in layout.columns and layout.is_free(column) and not _repeats_a_rating(layout, column):
            layout.take(key, column, "by its heading")


def _rank(layout: Layout, score: float, column: int, key: str) -> float:
    """Of two columns that are both plainly the same rating, the left one is the first rating."""
    if key in REVISABLE and score >= SURE and layout.profiles[column].values:
        best = max(scores.get(key, 0) for n, scores in layout.scores.items() if abs(n - column) <= 2)
        return 1.0 if score >= best and score >= max(layout.scores[column].values()) else score
    return score


def _repeats_a_rating(layout: Layout, column: int) -> bool:
    """It is the second set of ratings, or the word beside the number under one heading."""
    is_rating = layout.profiles[column].is_numeric
    taken = [layout.columns[key] for key in REVISABLE if key in layout.columns]
    twins = [other for other in taken if layout.heading(other) == layout.heading(column)]
    return any(is_rating or _is_spanned(layout.table, max(column, other)) for other in twins)


def _take_by_values(layout: Layout) -> None:
    """Beside failure rates, some columns are known by what they hold or by where they stand, whatever their heading."""
    columns, fixed = layout.columns, layout.fixed
    users = {columns[key] for key in fixed & columns.keys()}
    for column, profile in layout.profiles.items():
        is_loose = column not in users and column not in (columns.get("mode"), columns.get("effect"))
        if not layout.has_data("direction") and "direction" not in fixed and is_loose and profile.values:
            if profile.share(cells.direction) >= 0.7:
                layout.take("direction", column, "by its values")
    for first, second in (("coverage", "latent_coverage"), ("diagnostic", "latent_mechanism")):
        later = [n for n, scores in layout.scores.items() if n > columns.get(first, n) and scores.get(first, 0) > 0.6]
        later = [column for column in later if layout.is_free(column)]
        if (
            later
            and second not in columns.keys() | fixed
            and columns.keys() & {"violates_goal", "violates_with_another"}
        ):
            layout.take(second, later[0], "by its heading, as the second of its kind")
    if "ref" in columns and "ref" not in fixed and (refs := layout.profiles[columns["ref"]].values):
        is_repeated = len(set(refs)) < len(refs) * 0.7
        is_count = (
            is_repeated and layout.has_numbers("ref") and refs != sorted(refs, key=lambda ref: cells.number(ref) or 0)
        )
        if is_count and "quantity" not in columns.keys() | fixed:
            layout.doubts.append(
                f"{layout.name(columns['ref'])} is taken as the quantity. Otherwise give --column quantity=none."
            )
            layout.take("quantity", columns["ref"], "by its values")
        elif "item_ref" not in columns.keys() | fixed and (is_repeated or len(refs) < len(layout.table.rows) * 0.7):
            layout.take("item_ref", columns["ref"], "by its heading, as it spans several modes")


def _take_controls(layout: Layout) -> None:
    """The VDA forms call the current controls actions, and put them before the ratings."""
    columns = layout.columns
    last_rating = max((columns[key] for key in FACTORS[1:] if key in columns), default=-1)
    for action, control in (("prevention_action", "prevention"), ("detection_action", "detection_control")):
        if (
            columns.get(action, last_rating) < last_rating
            and not {control, action} & layout.fixed
            and control not in columns
        ):
            layout.take(control, columns[action], "by its heading, as it stands before the ratings")


def _choose_class_or_rating(layout: Layout) -> None:
    """1 to 4, or "critical", is a class beside failure rates, and a rating beside an occurrence."""
    columns = layout.columns
    if layout.fixed & {"severity", "severity_class"} or {"severity", "severity_class"} <= columns.keys():
        return
    if "severity_class" in columns and layout.has_numbers("severity_class") and layout.has_numbers("occurrence"):
        layout.take("severity", columns["severity_class"], "by its heading, beside an occurrence")
    elif "severity" in columns and layout.profiles[columns["severity"]].fit("class") == 1:
        if not layout.has_numbers("severity") and (layout.has_rates or not layout.has_data("occurrence")):
            layout.take("severity_class", columns["severity"], "by its heading and its values")
        elif layout.has_rates and not layout.has_data("occurrence"):
            layout.take("severity_class", columns["severity"], "by its heading, beside failure rates")
    if "severity_class" in columns:
        if layout.has_numbers("severity_class"):
            layout.doubts.append(
                f"{layout.name(columns['severity_class'])} is taken as the severity class, with 1 as catastrophic. "
                f"If it is a rating, give --column severity={layout.table.letter(columns['severity_class'])}."
            )
        if "occurrence" in columns and "occurrence" not in layout.fixed:
            if layout.profiles[columns["occurrence"]].fit("level") == 1:
                layout.take("probability_level", columns["occurrence"], "by its heading, beside a severity class")
    elif "probability_level" in columns and "probability_level" not in layout.fixed and "occurrence" not in columns:
        layout.take("occurrence", columns["probability_level"], "by its heading")


def _take_levels(layout: Layout) -> None:
    """System, subsystem, component: further item columns to the left of the failure are its hierarchy."""
    if "item" in layout.fixed:
        return
    edge = min((layout.columns[key] for key in ("mode", "cause", *EFFECTS) if key in layout.columns), default=0)
    further = [
        n for n, scores in layout.scores.items() if n < edge and layout.is_free(n) and scores.get("item", 0) > SURE
    ]
    first = [layout.columns[key] for key in ("higher", "item") if key in layout.columns]
    layout.levels = sorted(first + [column for column in further if layout.profiles[column].values])
    layout.reasons.update(dict.fromkeys(set(layout.levels) - set(first), "by its heading"))
