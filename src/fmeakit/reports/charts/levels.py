"""Bars that show how a whole is shared between levels, such as the rows before and after the actions."""

from collections.abc import Mapping

from fmeakit.reports.blocks import FILLS, Figure
from fmeakit.reports.charts.canvas import PALE, Canvas
from fmeakit.reports.measure import PAGE_POINTS, ems
from fmeakit.reports.wording import figure

_SIZE, _LEFT, _STEP = 7.8, 112.0, 19.0


def levels_chart(bars: Mapping[str, Mapping[str, float]], tones: Mapping[str, str], description: str) -> Figure:
    """Each bar has its amounts by level. Every piece is long enough to say what it is."""
    canvas = Canvas()
    for n, (name, counts) in enumerate(bars.items()):
        labels = {level: f"{figure(number, 5)} {level}" for level, number in counts.items() if number}
        least = {level: _SIZE * ems(label) + 8 for level, label in labels.items()}
        x, y, room = _LEFT, n * _STEP, PAGE_POINTS - _LEFT
        widths = {level: max(least[level], room * counts[level] / sum(counts.values())) for level in labels}
        canvas.text(0, y + 8, name, _SIZE, "start", bold=True)
        for level, label in labels.items():
            width = widths[level] * room / sum(widths.values())
            canvas.box(x, y, width, 16, FILLS.get(tones.get(level, ""), PALE), "#ffffff")
            canvas.text(x + width / 2, y + 8, label, _SIZE)
            x += width
    return canvas.figure(PAGE_POINTS, len(bars) * _STEP - 2, description)
