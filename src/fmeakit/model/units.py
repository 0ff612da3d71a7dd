"""Quantities with units. Each is a float in the base unit that remembers how it was written."""

import math
import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from typing import Self

HOURS_PER_YEAR = 8760
FIT = 1e-9
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"

_HOURS = {
    "ms": 1 / Decimal(3_600_000),
    **dict.fromkeys(["s", "sec", "second", "seconds"], 1 / Decimal(3600)),
    **dict.fromkeys(["min", "minute", "minutes"], 1 / Decimal(60)),
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours"], Decimal(1)),
    **dict.fromkeys(["d", "day", "days"], Decimal(24)),
    **dict.fromkeys(["week", "weeks"], Decimal(168)),
    **dict.fromkeys(["month", "months"], Decimal(730)),
    **dict.fromkeys(["a", "y", "yr", "yrs", "year", "years"], Decimal(HOURS_PER_YEAR)),
}
_PER_HOUR = {
    **{f"{per}{unit}": 1 / hours for unit, hours in _HOURS.items() for per in ("/", "per")},
    **dict.fromkeys(["fit", "fits", "/1e9h", "/10^9h", "perbillionhours"], Decimal("1e-9")),
    **dict.fromkeys(["fpmh", "/1e6h", "/10^6h", "permillionhours"], Decimal("1e-6")),
}


def plain(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return str(int(number)) if number == int(number) and abs(number) < 1e15 else repr(float(number))


def parse_number(text: str) -> float:
    if not re.fullmatch(NUMBER, text.strip()) or not math.isfinite(number := float(text)):
        mark = " Write the decimal mark as a point, with no thousands separator." if "," in text else ""
        raise ValueError(f"'{text}' is not a number.{mark}")
    return number


def _split(text: str, example: str) -> tuple[Decimal, str]:
    match = re.fullmatch(rf"({NUMBER})\s*([^\d.,].*)?", unicodedata.normalize("NFKC", text).strip())
    if not match or not math.isfinite(float(match[1])):
        raise ValueError(f"cannot read '{text}'. Write it like {example}.")
    if (number := Decimal(match[1])) < 0:
        raise ValueError(f"'{text}' is below zero.")
    if number > Decimal("1e100") or 0 < number < Decimal("1e-100"):
        raise ValueError(f"'{text}' is out of all proportion. Check its exponent.")
    return number, "".join((match[2] or "").split()).casefold()


class Quantity(float):
    __slots__ = ("text",)
    text: str

    def __new__(cls, text: str) -> Self:
        quantity = super().__new__(cls, _converted(cls.convert, text))
        quantity.text = " ".join(text.split())
        return quantity

    def __getnewargs__(self) -> tuple[str]:  # type: ignore[override]
        return (self.text,)

    @staticmethod
    def convert(text: str) -> Decimal:
        raise NotImplementedError


@lru_cache(maxsize=10_000)
def _converted(convert: Callable[[str], Decimal], text: str) -> float:
    return float(convert(text))


class Rate(Quantity):
    """Failures per hour, from `20 FIT`, `57.5 FPMH`, `1e-6 /h`, `0.1 /year` or `50000 h MTBF`."""

    __slots__ = ()

    @staticmethod
    def convert(text: str) -> Decimal:
        number, unit = _split(text, "20 FIT, 57.5 FPMH or 1e-6 /h")
        if unit in _PER_HOUR:
            return number * _PER_HOUR[unit]
        if unit.endswith(("mtbf", "mttf")) and unit[:-4] in _HOURS and number:
            return 1 / (number * _HOURS[unit[:-4]])
        what = "an unknown unit" if unit else "no unit"
        raise ValueError(f"the rate '{text}' has {what}. Use FIT, FPMH, /h, /year or h MTBF.")


class Duration(Quantity):
    """Hours, from `243.33 h`, `30 min` or `1 year`."""

    __slots__ = ()

    @staticmethod
    def convert(text: str) -> Decimal:
        number, unit = _split(text, "100 h or 1 year")
        if unit not in _HOURS:
            what = "an unknown unit" if unit else "no unit"
            raise ValueError(f"the time '{text}' has {what}. Use s, min, h, days, weeks, months or years.")
        return number * _HOURS[unit]


class Share(Quantity):
    """A fraction from 0 to 1, from `0.75` or `75%`."""

    __slots__ = ()

    @staticmethod
    def convert(text: str) -> Decimal:
        number, unit = _split(text, "0.75 or 75%")
        if unit not in ("", "%"):
            raise ValueError(f"cannot read '{text}'. Write it like 0.75 or 75%.")
        if unit and number > 100:
            raise ValueError(f"'{text}' is above 100%.")
        if not unit and number > 1:
            raise ValueError(f"'{text}' is above 1, and a bare number is a fraction. Did you mean {number}%?")
        return number / 100 if unit else number
