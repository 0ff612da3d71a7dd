"""The few shapes that the charts are made of."""

from html import escape

from fmeakit.reports.blocks import Figure, printable

INK, QUIET, RULE, BLUE, PALE = "#1c2733", "#5b6877", "#c9d1db", "#1f4470", "#edf2f7"
FONTS = "Arial, 'Liberation Sans', Helvetica, 'Noto Sans', 'DejaVu Sans', sans-serif"


class Canvas:
    def __init__(self) -> None:
        self.shapes: list[str] = []

    def box(self, x: float, y: float, width: float, height: float, fill: str, stroke: str = "none", r: int = 0) -> None:
        self.shapes.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" rx="{r}" fill="{fill}" '
            f'stroke="{stroke}" stroke-width="0.7"/>'
        )

    def path(
        self, steps: str, stroke: str = RULE, width: float = 0.7, fill: str = "none", *, dashed: bool = False
    ) -> None:
        dashes = ' stroke-dasharray="3 2"' * dashed
        self.shapes.append(f'<path d="{steps}" fill="{fill}" stroke="{stroke}" stroke-width="{width}"{dashes}/>')

    def dot(self, x: float, y: float, radius: float, fill: str) -> None:
        self.shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{fill}"/>')

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 8,
        anchor: str = "middle",
        fill: str = INK,
        *,
        bold: bool = False,
        upright: bool = False,
    ) -> None:
        """`y` is the middle of the line."""
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        weight = ' font-weight="bold"' if bold else ""
        self.shapes.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:.1f}" text-anchor="{anchor}" fill="{fill}"'
            f"{weight}{turn}>{escape(printable(text))}</text>"
        )

    def lines(self, x: float, y: float, lines: list[str], size: float = 8, anchor: str = "middle") -> None:
        """`y` is the middle of them all."""
        for n, line in enumerate(lines):
            self.text(x, y + (n - (len(lines) - 1) / 2) * size * 1.2, line, size, anchor)

    def figure(self, width: float, height: float, description: str) -> Figure:
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.1f} {height:.1f}" font-family="{FONTS}" '
            f'role="img" aria-label="{escape(printable(description))}">{"".join(self.shapes)}</svg>'
        )
        return Figure(svg, width, height, description)
