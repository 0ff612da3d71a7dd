"""Amounts in cells, and the units that cells and headings give them."""

import re
import unicodedata
from dataclasses import dataclass

from fmeakit.formats.grids.grid import Cell, Unreadable
from fmeakit.formats.sheets import cells, words
from fmeakit.model.units import Duration, plain

_AMOUNT = re.compile(
    r"([$€£¥]?)\s*((?:\d[\d.,]*(?:[ '’]\d{3}(?!\d))*|[.,]\d+)(?:[eE][-+]?\d+|"
    r" ?[x×*·] ?10 ?(?:\^ ?\(?[-+]?|-)\d+\)?)?)\s*(.{0,24})"
)
_HOUR = r"(?:h|hr|hrs|hours?|std|stunden?|heures?|horas?|ч|小时|時間)(?![a-z])"
_YEAR = r"(?:a|y|yr|yrs|years?|annum|jahr|an|ano|год|年)(?![a-z])"
_POWERS = {"billion": 9, "1000000000": 9, "million": 6, "mio": 6, "1000000": 6, "百万": 6, "thousand": 3, "1000": 3}


@dataclass(frozen=True, slots=True)
class Amount:
    value: float
    unit: str = ""
    text: str = ""  # its digits as typed, where the cell is text


def _normal(text: str) -> str:
    text = re.sub("(?<=10)(?=[⁻⁰¹²³⁴-⁹])", "^", text)
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-").strip()


def amount(cell: Cell, decimal: str | None = None) -> Amount | None:
    """A number that is not below zero, with whatever unit follows it."""
    if isinstance(cell, float):
        return Amount(cell) if cell == 0 or 1e-100 < cell < 1e100 else None
    if (
        not isinstance(cell, str)
        or isinstance(cell, Unreadable)
        or not (match := _AMOUNT.fullmatch(_normal(cell).lstrip("'")))
    ):
        return None
    value, unit = cells.number(match[2], decimal), match[3].strip()
    if value is None or (value and not 1e-100 < value < 1e100):
        return None
    if unit and not (
        unit in ("%", "€", "$", "£") or re.fullmatch("[A-Z]{3}", unit) or rate_unit(unit) or time_unit(unit)
    ):
        return None
    return Amount(value, unit, match[2])


def fraction(cell: Cell, decimal: str | None = None) -> Amount | None:
    """From 0.99, 99, "99.0 %", "high (0.99)", yes or no. A word alone has the unit "word"."""
    if found := amount(cell, decimal or "."):
        return found if found.unit in ("", "%") else None
    text = cells.text_of(cell)
    inner = re.findall(r"\d+(?:[.,]\d+)? ?%?", text)
    if len(inner) == 1 and re.fullmatch(r"[^\W\d]+[ :(=-]+[\d.,]+ ?%?\)?|[\d.,]+ ?%? ?\([^\d()]+\)", text):
        return fraction(inner[0].strip(), decimal)
    if (answer := cells.flag(cell)) is not None:
        return Amount(100.0 * answer, "%")
    named = words.meaning("coverage", text)
    return Amount(float(named), "word") if named else None


def rate_unit(text: str) -> tuple[float, str] | None:
    """The factor and the unit of a rate that a heading or a cell names: per 1000 h is (0.001, "/h")."""
    text = words.fold(_normal(text))
    if re.search(r"mt[bt]f", text):
        return (1.0, "years MTBF") if re.search(rf"\b{_YEAR}", text.replace(" a ", " ")) else (1.0, "h MTBF")
    if re.search(r"(?<![a-z])fits?(?![a-z])", text):
        return 1.0, "FIT"
    if re.search(r"(?<![a-z])(?:fpmh|f/mh|pmh|/ ?mh|/ ?mhr)(?![a-z])", text):
        return 1.0, "FPMH"
    if re.search(r"cycle|demand|mile|km|operation", text):
        return None
    digits = re.sub(r"(?<=\d)[,. ](?=\d{3})", "", text)
    written = re.search(
        r"(?:10 ?(?:\^|\*\*) ?\(?[-+]?|10 ?-|(?<![a-z])e ?[-+]?0?|(?<![\d.])10(?=[69](?!\d)))(\d)(?!\d)", text
    )
    power = int(written[1]) if written else next((n for word, n in _POWERS.items() if word in digits), 0)
    factor = 0.01 if "%" in text else 1.0
    if re.search(rf"(?:/|per |pro |par |por )[^a-z]*(?:\w+ )?{_YEAR}", text):
        return factor * 10.0**-power, "/year"
    if not (power or re.search(rf"(?:/|per |pro |par |por |每) ?{_HOUR}|{_HOUR} ?\^?-1|(?<![a-z])fph", text)):
        return None
    return {6: (factor, "FPMH"), 9: (factor, "FIT")}.get(power, (factor * 10.0**-power, "/h"))


def time_unit(text: str) -> str | None:
    """The unit of time that a heading or a cell names."""
    for word in reversed(words.tokens(text)):
        if re.fullmatch(_HOUR, word):
            return "h"
        try:
            Duration(f"1 {word}")
        except ValueError:
            continue
        return word
    return "h" if re.search("[小時]", text) else None


def written(value: float) -> str:
    """A number without float noise."""
    return plain(float(f"{value:.15g}"))
