"""Whether a stated figure is ours."""

import math
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation

from fmeakit.audit.rules import Remark


@dataclass(slots=True)
class Comparison:
    holder: dict[str, str]  # the `stated` of some node
    key: str
    remark: Remark | None  # None where the two agree


def agrees(stated: str, ours: float, factor: float = 1.0) -> bool:
    """Within the rounding of the stated figure's last digit."""
    if stated.isdecimal() and len(stated) < 15 and int(stated) * factor == ours:
        return True
    try:
        number = Decimal(stated)
        step = float(Decimal(1).scaleb(int(number.as_tuple().exponent)))
    except (InvalidOperation, ValueError, OverflowError):
        return False
    return abs(float(number) - ours / factor) <= step * 0.5001 or math.isclose(
        float(number) * factor, ours, rel_tol=1e-9
    )


def shown(text: str, factor: float = 1.0) -> str:
    try:
        return f"{float(text) * factor:.6g}"
    except ValueError:
        return text
