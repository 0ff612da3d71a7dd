"""Holds a layout against the table's own arithmetic, finds the revised ratings, and fills the gaps by position."""

import re

from fmeakit.formats.sheets import headings
from fmeakit.formats.sheets.layout import EFFECTS, LEAST, SURE, Layout
from fmeakit.formats.sheets.products import Products
from fmeakit.model.kinds import FACTORS
from fmeakit.worksheet.catalogue import REVISABLE

_SUBSCRIPTS = str.maketrans("₀₁₂", "012")
_SIGNS = {"severity": "S", "occurrence": "O", "detection": "D"}


def settle(layout: Layout) -> None:
    products = Products(layout.table)
    if not _is_confirmed(layout, products):
        _take_product(layout, products)
    if "detection" not in layout.fixed and layout.has_data("detection") and not layout.has_numbers("detection"):
        if _is_confirmed(layout, products):  # the sheet's own product leaves those words out
            layout.release("detection")
    _doubt_rpn(layout, products)
    _take_revised(layout, products)
    _take_texts(layout)
    _doubt_ratings(layout)


def _factors(layout: Layout, prefix: str = "") -> dict[str, int]:
    return {key: layout.columns[prefix + key] for key in FACTORS if layout.has_numbers(prefix + key)}


def _is_confirmed(layout: Layout, products: Products) -> bool:
    factors = _factors(layout)
    return "rpn" in layout.columns and len(factors) > 1 and products.agrees(layout.columns["rpn"], factors.values())


def _take_product(layout: Layout, products: Products) -> None:
    """Looks for a column that is the product of others, and takes the one that the headings bear out best."""
    known = _factors(layout)
    firm = {key: column for key, column in known.items() if layout.score(key) > SURE}
    loose = {layout.columns[key] for key in layout.columns if key not in layout.fixed and layout.score(key) <= SURE}
    usable = [n for n in layout.profiles if layout.is_free(n) or n in loose or n in known.values()]
    factors = [n for n in usable if layout.profiles[n].is_numeric and not headings.is_product(layout.heading(n))]
    targets = [n for n in usable if n not in firm.values() and layout.profiles[n].fit("product") == 1]
    rpn = layout.columns.get("rpn")
    if "rpn" in layout.fixed or (layout.score("rpn") > SURE and layout.has_data("rpn")):
        targets = [] if rpn is None else [rpn]

    def merit(found: tuple[int, tuple[int, ...]]) -> tuple[float, ...]:
        target, columns = found
        named = sum(max(layout.scores[n].get(key, 0) for key in FACTORS) for n in columns)
        return len(set(columns) & set(firm.values())), len(columns), round(named), -target

    for target, columns in sorted(products.search(targets, factors), key=merit, reverse=True):
        roles = _roles(layout, columns, known)
        dropped = {key for key in known if known[key] not in columns}
        replaced = {key for key in dropped if key in roles and layout.scores[roles[key]].get(key, 0) >= LEAST}
        is_named = layout.scores[target].get("rpn", 0) >= LEAST or sum(n in known.values() for n in columns) >= 2
        is_plain = len(columns) == 3 and all((value or 0) <= 10 for n in columns for value in products.column(n))
        if dropped & (firm.keys() - replaced | layout.fixed) or roles.keys() & layout.fixed - known.keys():
            continue
        if not (is_named or is_plain) or not {"severity", "occurrence"} <= roles.keys():
            continue
        for key in dropped:
            layout.release(key)
        unnamed = [
            key
            for key, column in roles.items()
            if layout.scores[column].get(key, 0) < LEAST and known.get(key) != column
        ]
        for key, column in roles.items():
            if layout.columns.get(key) != column:
                layout.take(key, column, f"as a factor of column {layout.table.letter(target)}")
        if rpn != target:
            layout.take("rpn", target, "as the product of the ratings")
        guessed = " and ".join(f"{layout.name(roles[key])} as {key}" for key in unnamed)
        if len(unnamed) > 1:
            layout.doubts.append(
                "the headings do not say which rating is which; their product "
                f"is {layout.name(target)}. Taken: {guessed}. "
                "The RPN does not depend on this; AP and the severity limit do. "
                "Settle it with --column severity=LETTER."
            )
        elif unnamed:
            layout.assumptions.append(f"{guessed}, as it is a factor of {layout.name(target)}.")
        return


def _roles(layout: Layout, columns: tuple[int, ...], known: dict[str, int]) -> dict[str, int]:
    """By heading where one helps, and otherwise in the usual order."""
    roles = {key: column for key, column in known.items() if column in columns}
    wanted = FACTORS if len(columns) == 3 else FACTORS[:2]
    hints = sorted(((layout.scores[n].get(key, 0), key, n) for n in columns for key in wanted), reverse=True)
    pairs = [(key, n) for score, key, n in hints if score >= LEAST] + [(key, n) for key in wanted for n in columns]
    for key, column in pairs:
        if key not in roles and column not in roles.values():
            roles[key] = column
    return roles


def _doubt_rpn(layout: Layout, products: Products) -> None:
    """A stated result that follows another rule is not compared with ours."""
    if "rpn" not in layout.columns or "rpn" in layout.fixed or _is_confirmed(layout, products):
        return
    rpn, factors = layout.columns["rpn"], _factors(layout)
    name, signs = layout.name(rpn), [_SIGNS[key] for key in factors]
    hits, tried = products.tally(rpn, factors.values())
    if len(factors) == 3 and products.agrees(rpn, [factors["severity"], factors["occurrence"]]):
        if layout.score("rpn") > SURE:
            layout.doubts.append(
                f"{name} is S × O, though the sheet rates detection too. The RPN here is S × O × D; "
                "for S × O, give --column detection=none."
            )
        layout.release("rpn")
    elif len(factors) > 1 and tried > 1 and products.agrees(rpn, factors.values(), added=True):
        formula = " + ".join(signs)
        layout.doubts.append(
            f"{name} is {formula}, and the RPN here is their product. To follow the sheet, give --formula '{formula}'."
        )
        layout.release("rpn")
    elif layout.score("rpn") <= SURE and (len(factors) < 2 or hits * 3 < max(tried, 1)):
        if len(factors) > 1 and tried and not layout.has_rates:
            layout.assumptions.append(f"{name} is not {' × '.join(signs)}, and is only kept.")
        layout.release("rpn")


def _take_revised(layout: Layout, products: Products) -> None:
    """The second set is marked by a word such as "revised", or repeats the first set further right."""
    first = [layout.columns[key] for key in FACTORS if key in layout.columns]
    if not first:
        return None
    found: dict[str, list[int]] = {}
    for column, scores in layout.scores.items():
        best = max(
            REVISABLE,
            key=lambda key: (
                scores.get(key, 0),
                layout.heading(column) == layout.heading(layout.columns.get(key, column)),
                key in layout.columns,
            ),
        )
        twin = next(
            (
                k
                for k in REVISABLE
                if k in layout.columns and layout.heading(layout.columns[k]) == layout.heading(column) != ""
            ),
            best,
        )
        is_loose = layout.is_free(column) or (not layout.profiles[column].values and column not in layout.levels)
        is_like = layout.profiles[column].is_numeric == layout.has_numbers(twin) or not layout.profiles[column].values
        is_named = scores.get(twin, 0) >= LEAST or (twin != best and layout.profiles[column].fit("product") > 0.7)
        if (
            is_loose
            and is_named
            and column not in first
            and (is_like or twin in ("rpn", "ap"))
            and twin in layout.columns
        ):
            is_later = column > max(first) and column != layout.columns[twin]
            if (is_later or layout.is_revised(column)) and scores.get(twin, 0) >= max(scores.values(), default=0) - 0.3:
                found.setdefault(twin, []).append(column)
    marked = any(layout.is_revised(column) for columns in found.values() for column in columns)
    is_numbered = any(
        re.search(r"\d", layout.heading(n).translate(_SUBSCRIPTS)) for columns in found.values() for n in columns
    )
    if not marked and len(found) < 2 and not is_numbered:
        return _take_revised_product(layout, products)
    for key, columns in found.items():
        columns = [n for n in columns if not _is_scale(layout, products, n)]
        if f"revised_{key}" in layout.fixed or not columns:
            continue
        best_score = max(layout.scores[n].get(key, 0) for n in columns)
        columns = [n for n in columns if layout.scores[n].get(key, 0) >= best_score - 0.2]
        filled = [n for n in columns if layout.profiles[n].values] or columns[:1]
        layout.take(f"revised_{key}", filled[-1], "by its heading, as the second set of ratings")
        if len(filled) > 1 and key in FACTORS:
            message = (
                "there are several sets of revised ratings, and the last is taken. "
                "Choose with --column revised_severity=LETTER."
            )
            layout.doubts += [message] if message not in layout.doubts else []
    revised = _factors(layout, "revised_")
    if layout.score("revised_rpn") <= SURE and layout.has_data("revised_rpn"):
        if not products.agrees(layout.columns["revised_rpn"], (_factors(layout) | revised).values()):
            layout.release("revised_rpn")
    return None


def _is_scale(layout: Layout, products: Products, column: int) -> bool:
    """A legend beside the table counts 1, 2, 3 ... or down."""
    values = [value for value in products.column(column, is_target=True) if value is not None]
    return len(values) >= 5 and sorted(values) in (values, values[::-1]) and len(set(values)) == len(values)


def _take_revised_product(layout: Layout, products: Products) -> None:
    """With no help from the headings, a second product further right, in the order of the first."""
    first = sorted(_factors(layout).items(), key=lambda entry: entry[1])
    if "rpn" not in layout.columns or len(first) < 2 or any(key.startswith("revised_") for key in layout.fixed):
        return
    later = [
        n
        for n, profile in layout.profiles.items()
        if n > layout.columns["rpn"] and layout.is_free(n) and profile.values
    ]
    for target, columns in products.search(later, [n for n in later if layout.profiles[n].is_numeric]):
        if len(columns) == len(first):
            for (key, _), column in zip(first, columns, strict=True):
                layout.take(f"revised_{key}", column, f"as a factor of column {layout.table.letter(target)}")
            layout.take("revised_rpn", target, "as the product of a second set of ratings")
            layout.assumptions.append(f"{layout.name(target)} and its factors are taken as the revised ratings.")
            return


def _take_texts(layout: Layout) -> None:
    """Where no heading says "failure mode", the forms' usual order does."""
    columns = layout.columns
    if "control" in columns and "detection_control" in columns and "prevention" not in columns:
        layout.take("prevention", columns["control"], "by its heading, beside the detection control")
    if "mode" in columns or "mode" in layout.fixed or len(_factors(layout)) + layout.has_rates < 2 - layout.has_rates:
        return
    edge = (
        min(columns[key] for key in (*FACTORS, "cause", *EFFECTS, "rate", "du", "mode_rate", "share") if key in columns)
        if columns.keys() & {*FACTORS, "cause", *EFFECTS, "rate", "du", "mode_rate", "share"}
        else 0
    )
    texts = [
        n
        for n, p in layout.profiles.items()
        if layout.is_free(n) and p.values and p.fit("text") == 1 and p.fit("label") < 1
    ]
    texts = [n for n in texts if not headings.scores(layout.heading(n)).keys() & set(FACTORS)]
    left = [n for n in texts if n < edge]
    if not left:
        return
    if columns.keys() & {"cause", *EFFECTS}:
        guesses = {"mode": left[-1]}
    else:
        between = [n for n in texts if edge < n < max(_factors(layout).values(), default=0)]
        keys = ["mode", "effect", "cause"][: 2 if between else 3][: len(left)]
        chosen = left[-len(keys) :] if between else left[len(left) > 3 :]
        guesses = dict(zip(keys, chosen, strict=False)) | ({"cause": between[0]} if between else {})
        if not layout.levels and left[0] < guesses["mode"]:
            guesses["item"], layout.levels = left[0], [left[0]]
    for key, column in guesses.items():
        layout.take(key, column, "by its position")
    taken = ", ".join(f"{layout.name(column)} as the {key}" for key, column in guesses.items())
    layout.doubts.append(
        f"no heading names the failure mode. Taken by position: {taken}. Settle it with --column mode=LETTER."
    )


def _doubt_ratings(layout: Layout) -> None:
    """Without a stated RPN to bear them out, ratings with vague headings are a guess; so are those left over."""
    factors = _factors(layout)
    if not factors or (layout.has_data("rpn") and len(factors) > 1):
        return
    for key, column in factors.items():
        if layout.score(key) <= 0.65:
            layout.doubts.append(
                f"{layout.name(column)} is taken as the {key}. If it is not, give --column {key}=LETTER."
            )
    for column, profile in layout.profiles.items():
        is_near = min(factors.values()) - 2 <= column <= max(factors.values()) + 2 and column > layout.columns.get(
            "mode", -1
        )
        if (
            not layout.columns.keys() >= set(FACTORS[: len(factors) + 1])
            and len(factors) < 3
            and is_near
            and layout.is_free(column)
            and profile.is_numeric
            and profile.numeric > 0.5
        ):
            missing = next(key for key in FACTORS if key not in factors)
            letter = layout.table.letter(column)
            layout.doubts.append(
                f"{layout.name(column)} holds small numbers and is not used. "
                f"If it is the {missing}, give --column {missing}={letter}."
            )
