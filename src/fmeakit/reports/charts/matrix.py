"""A grid of counts: the risk matrix and the criticality matrix."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fmeakit.reports.blocks import FILLS, Figure
from fmeakit.reports.charts.canvas import PALE, QUIET, RULE, Canvas
from fmeakit.reports.measure import ems

_LEFT, _WIDTH, _HEIGHT = 34.0, 320.0, 200.0


@dataclass(frozen=True)
class Axis:
    title: str
    steps: Sequence[str]


def matrix_chart(
    up: Axis,
    along: Axis,
    counts: Sequence[Sequence[int]],
    description: str,
    zones: Sequence[Sequence[str]] = (),
    tones: Mapping[str, str] | None = None,
) -> Figure:
    """`tones` has those of the zones, lowest first. Each cell carries its zone's sign as well as its colour."""
    canvas, tones = Canvas(), tones or {}
    width, height = _WIDTH / len(along.steps), min(_HEIGHT / len(up.steps), 34)
    bottom, signs = height * len(up.steps), _signs(list(tones))
    for row, step in enumerate(up.steps):
        y = row * height
        canvas.text(_LEFT - 5, y + height / 2, step, min(8, height * 0.8), "end", QUIET)
        for column, number in enumerate(counts[row]):
            x, zone = _LEFT + column * width, zones[row][column] if zones else ""
            fill = FILLS.get(tones.get(zone, "")) or ("#c5d7ec" if number and not zones else PALE)
            canvas.box(x, y, width, height, fill, "#ffffff")
            if zone:
                canvas.text(x + 1.8, y + 4, signs[zone], min(5, height * 0.4), "start", QUIET)
            if number:
                size = min(10.5, height * 0.7, width * 0.8 / ems(f"{number:,}"))
                canvas.text(x + width / 2, y + height * 0.54, f"{number:,}", size, bold=True)
    for column, step in enumerate(along.steps):
        canvas.text(_LEFT + (column + 0.5) * width, bottom + 8, step, 8, fill=QUIET)
    canvas.text(6, bottom / 2, up.title, 8, bold=True, upright=True)
    canvas.text(_LEFT + _WIDTH / 2, bottom + 21, along.title, 8, bold=True)
    x, y = _LEFT, bottom + (37 if tones else 20)
    for zone, tone in tones.items():
        length = 30 + 8 * ems(zone)
        if x > _LEFT and x + length > _LEFT + _WIDTH:
            x, y = _LEFT, y + 14
        canvas.box(x, y - 5.5, 14, 11, FILLS.get(tone, PALE), RULE)
        canvas.text(x + 7, y, signs[zone], 6.5, fill=QUIET)
        canvas.text(x + 18, y, zone, 8, "start")
        x += length
    return canvas.figure(_LEFT + _WIDTH + 2, y + 8, description)


def _signs(zones: list[str]) -> dict[str, str]:
    """Initials, or numbers where those would not tell the zones apart."""
    initials = {zone: zone[:1].upper() for zone in zones}
    return initials if len(set(initials.values())) == len(zones) else {z: str(n) for n, z in enumerate(zones, 1)}
