"""A node's place among its siblings: a hexadecimal fraction, so that there is always room between two."""

_WIDTH = 6
_STEP = 16


def nth(index: int) -> str:
    return f"{0x100000 + index * _STEP:0{_WIDTH}x}"


def between(low: str | None, high: str | None) -> str:
    """Sorts as text after `low` and before `high`. None is the open end."""
    if low is None and high is None:
        return nth(0)
    width = max(len(low or ""), len(high or ""))
    while True:
        start = int((low or "").ljust(width, "0"), 16)
        end = int(high.ljust(width, "0"), 16) if high else 16**width
        if step := min((end - start) // 2, _STEP):
            return f"{start + step if low else end - step:0{width}x}"
        width += 2
