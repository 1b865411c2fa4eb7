"""A line drawing in millimetres of the page, as SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

from ..words import printable
from .document import TEXT_WIDTH_MM, Drawing

BLACK, GREY, RED, BLUE = "#000", "#8a8a8a", "#c01818", "#1f4e8c"
TYPE_MM = 3.0

Point = Sequence[float]


class Canvas:
    def __init__(self, height: float, width: float = TEXT_WIDTH_MM) -> None:
        self.width, self.height = width, height
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._taken: list[tuple[float, float, float, float]] = []

    def line(self, points: Iterable[Point], ink: str = BLACK, width: float = 0.2, dash: str = "") -> None:
        dashed = f' stroke-dasharray="{dash}"' if dash else ""
        self._shapes.append(
            f'<polyline points="{_path(points)}" fill="none" stroke="{ink}" stroke-width="{width}"{dashed}/>'
        )

    def area(self, points: Iterable[Point], fill: str, ink: str = "none") -> None:
        self._shapes.append(f'<polygon points="{_path(points)}" fill="{fill}" stroke="{ink}" stroke-width=".2"/>')

    def dot(self, x: float, y: float, ink: str) -> None:
        self._shapes.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r=".6" fill="{ink}"/>')

    def inset(self, svg: str, x: float, y: float, width: float, height: float) -> None:
        self._shapes.append(svg.replace("<svg ", f'<svg x="{x}" y="{y}" width="{width}" height="{height}" ', 1))

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", ink: str = BLACK, below: str | None = None
    ) -> None:
        """`y` is the middle of the letters. With `below`, the first letter is a symbol with that subscript."""
        shown = escape(printable(text))
        if below is not None:
            lowered = f'<tspan font-size="{0.7 * TYPE_MM}" dy=".7">{below}</tspan>'
            rest = f'<tspan dy="{-0.7 * bool(below)}">{shown[1:]}</tspan>'
            shown = f'<tspan font-style="italic">{shown[0]}</tspan>{lowered}{rest}'
        self._taken.append(_box(x, y, text + (below or ""), anchor))
        self._texts.append(f'<text x="{x:.2f}" y="{y + 1:.2f}" text-anchor="{anchor}" fill="{ink}">{shown}</text>')

    def label(self, x: float, y: float, text: str, ink: str = BLACK, *, backed: bool = False) -> bool:
        """Moved onto the canvas if need be; left out if it would cover another text."""
        half = _box(0, 0, text, "middle")[2]
        x = min(max(x, half), self.width - half)
        left, top, right, bottom = _box(x, y, text, "middle")
        if any(left < r and l < right and top < b and t < bottom for l, t, r, b in self._taken):
            return False
        if backed:
            size = f'width="{right - left - 0.6:.2f}" height="{bottom - top - 0.4:.2f}"'
            self._texts.append(f'<rect x="{left + 0.3:.2f}" y="{top + 0.2:.2f}" {size} fill="#fff"/>')
        self.text(x, y, text, ink=ink)
        return True

    def support(self, x: float, y: float) -> None:
        self.area([(x, y), (x - 1.5, y + 2.6), (x + 1.5, y + 2.6)], "#fff", BLACK)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """Level or upright, with the oblique ticks of a building drawing."""
        self.line([start, end], width=0.13)
        for x, y in (start, end):
            self.line([(x - 0.8, y + 0.8), (x + 0.8, y - 0.8)], width=0.3)
            self.line([(x, y - 2), (x, y + 1)] if start[1] == end[1] else [(x - 1, y), (x + 2, y)], width=0.13)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.label(x, y - 1.9, text)
        else:
            self.upright(x - 1, y, text)

    def upright(self, x: float, y: float, text: str) -> None:
        turned = f'transform="translate({x:.2f},{y:.2f}) rotate(-90)"'
        self._texts.append(f'<text {turned} text-anchor="middle">{escape(text)}</text>')

    def drawing(self) -> Drawing:
        head = f'viewBox="0 0 {self.width:.2f} {self.height:.2f}" font-family="Libertinus Serif" font-size="{TYPE_MM}"'
        body = "".join([*self._shapes, *self._texts])
        return Drawing(f'<svg xmlns="http://www.w3.org/2000/svg" {head}>{body}</svg>', self.width, self.height)


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


def _box(x: float, y: float, text: str, anchor: str) -> tuple[float, float, float, float]:
    width = 0.56 * TYPE_MM * len(text) + 0.8
    left = x - width * {"start": 0.0, "middle": 0.5, "end": 1.0}[anchor]
    return left, y - 1.7, left + width, y + 1.7
