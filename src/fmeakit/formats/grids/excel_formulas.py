"""Works out formulas that have no stored value: references, arithmetic and a few plain functions."""

import math
import operator
import re
from collections.abc import Callable
from datetime import date
from typing import Any

from fmeakit.formats.grids.grid import Cell, Grid, Unreadable
from fmeakit.model.errors import column_index

Address = tuple[str, int, int]
Term = Callable[[], Any]
LARGEST_RANGE = 1_000

_REFERENCE = r"(?:('(?:[^']|'')+'|[\w.]+)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?"
_TOKEN = re.compile(rf'"(?:[^"]|"")*"|[A-Z][A-Z0-9.]*\(|{_REFERENCE}|\d+\.?\d*(?:[eE][-+]?\d+)?|<>|<=|>=|\S')
_COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_ARITHMETIC: list[dict[str, Callable[[float, float], float]]] = [
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
    {"^": math.pow},
]
_OVER_NUMBERS: dict[str, Callable[[list[float]], Any]] = {
    "SUM(": sum,
    "PRODUCT(": lambda numbers: math.prod(numbers) if numbers else 0.0,
    "MAX(": lambda numbers: max(numbers, default=0.0),
    "MIN(": lambda numbers: min(numbers, default=0.0),
    "COUNT(": len,
    "AND(": all,
    "OR(": any,
}


class _Unknown(Exception):
    """The formula uses something that is not worked out here."""


def work_out(grids: list[Grid], formulas: dict[Address, str]) -> None:
    """Puts each value in its cell. A formula that cannot be worked out leaves the cell as it is."""
    sheets, waiting = {grid.name: grid for grid in grids}, dict(formulas)

    def value_at(address: Address) -> Cell:
        name, row, column = address
        if name not in sheets:
            raise _Unknown
        rows = sheets[name].rows
        if address in waiting:
            try:
                value = _Parser(waiting.pop(address), name, value_at).parse()()
                if not isinstance(value, list) and (isinstance(value, str | date) or math.isfinite(value)):
                    rows[row][column] = value if isinstance(value, str | date) else float(value)
            except (ArithmeticError, ValueError):
                rows[row][column] = Unreadable("#VALUE!")
            except (_Unknown, RecursionError, TypeError):
                pass
        cell = rows[row][column] if 0 <= row < len(rows) and column < len(rows[row]) else ""
        if isinstance(cell, Unreadable):
            raise _Unknown if cell.startswith("=") else ValueError
        return cell

    for address in formulas:
        try:
            value_at(address)
        except (_Unknown, ValueError):
            continue


def _number(value: Any) -> float:
    if isinstance(value, date):
        return float((value - date(1899, 12, 30)).days)
    return float(value or 0)


class _Parser:
    def __init__(self, formula: str, sheet: str, value_at: Callable[[Address], Cell]) -> None:
        self.tokens = [match[0] for match in _TOKEN.finditer(formula)][::-1]
        self.sheet, self.value_at = sheet, value_at

    def parse(self) -> Term:
        term = self._comparison()
        if self.tokens:
            raise _Unknown
        return term

    def _take(self, *choices: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in choices else None

    def _comparison(self) -> Term:
        left = self._arithmetic(0)
        if not (sign := self._take(*_COMPARISONS)):
            return left
        right = self._arithmetic(0)

        def compare() -> Any:
            a, b = left(), right()
            if isinstance(a, str) != isinstance(b, str) and "" in (a, b) and sign not in ("=", "<>"):
                a, b = a or 0.0, b or 0.0
            return _COMPARISONS[sign](a, b)

        return compare

    def _arithmetic(self, level: int) -> Term:
        if level == len(_ARITHMETIC):
            return self._operand()

        def joined(function: Callable[[float, float], float], left: Term, right: Term) -> Term:
            return lambda: function(_number(left()), _number(right()))

        term = self._arithmetic(level + 1)
        while sign := self._take(*_ARITHMETIC[level]):
            term = joined(_ARITHMETIC[level][sign], term, self._arithmetic(level + 1))
        return term

    def _operand(self) -> Term:
        token = self.tokens.pop() if self.tokens else ""
        if token in ("+", "-"):
            operand = self._operand()
            return operand if token == "+" else lambda: -_number(operand())
        if token.startswith('"'):
            return lambda: token[1:-1].replace('""', '"')
        if token.endswith("("):
            arguments = [self._comparison()]
            while self._take(","):
                arguments.append(self._comparison())
            if not self._take(")"):
                raise _Unknown
            return self._call(token, arguments)
        if reference := re.fullmatch(_REFERENCE, token):
            return self._reference(reference)
        if token[:1].isdigit():
            number = float(token) / (100 if self._take("%") else 1)
            return lambda: number
        raise _Unknown

    def _reference(self, match: re.Match[str]) -> Term:
        sheet = match[1].strip("'").replace("''", "'") if match[1] else self.sheet
        top, left = int(match[3]) - 1, column_index(match[2])
        if not match[4]:
            return lambda: self.value_at((sheet, top, left))
        rows, columns = range(top, int(match[5])), range(left, column_index(match[4]) + 1)
        if len(rows) * len(columns) > LARGEST_RANGE:
            raise _Unknown
        return lambda: [self.value_at((sheet, row, column)) for row in rows for column in columns]

    @staticmethod
    def _call(name: str, arguments: list[Term]) -> Term:
        def over_numbers() -> Any:
            values = [
                cell
                for term in arguments
                for value in [term()]
                for cell in (value if isinstance(value, list) else [value])
            ]
            return _OVER_NUMBERS[name]([_number(value) for value in values if not isinstance(value, str)])

        def if_error() -> Any:
            try:
                return arguments[0]()
            except (ArithmeticError, ValueError):
                return arguments[1]()

        match name, len(arguments):
            case "(", 1:
                return arguments[0]
            case "IF(", 3:
                return lambda: arguments[1]() if arguments[0]() else arguments[2]()
            case "IFERROR(", 2:
                return if_error
            case "ISBLANK(", 1:
                return lambda: arguments[0]() == ""
        if name not in _OVER_NUMBERS:
            raise _Unknown
        return over_numbers
