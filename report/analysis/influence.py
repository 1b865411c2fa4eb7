"""An influence line with the vehicles on it, above a plan of its surface, as SVG."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape

import numpy as np

from ...common.text import Lang
from ..numbers import fixed, number, unit
from .scene import Influence

_LEFT, _WIDTH, _TOP, _HEIGHT, _PLAN_TOP, _PLAN_HEIGHT = 70, 900, 44, 120, 190, 100
_CELLS = (120, 20)


def influence_svg(found: Influence, lang: Lang) -> str:
    parts = "".join((*_line(found, lang), *_plan(found, lang)))
    return f'<svg viewBox="0 0 {_LEFT + _WIDTH + 30} {_PLAN_TOP + _PLAN_HEIGHT + 26}" role="img">{parts}</svg>'


def _x(found: Influence, along: np.ndarray) -> np.ndarray:
    return _LEFT + _WIDTH * np.clip((along - found.along[0]) / (np.ptp(found.along) or 1.0), 0, 1)


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _box(kind: str, x: float, y: float, width: float, height: float, more: str = "") -> str:
    return f'<rect class="{kind}" x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"{more}/>'


def _on_deck(found: Influence) -> np.ndarray:
    return found.wheels[(found.wheels[:, 0] >= found.along[0] - 1) & (found.wheels[:, 0] <= found.along[-1] + 1)]


def _line(found: Influence, lang: Lang) -> Iterator[str]:
    """Positive ordinates are drawn upward."""
    metres, name = (1e3, "m") if found.unit == "mm" else (1.0, found.unit)
    values = found.line / metres
    low, high = min(values.min(), 0.0), max(values.max(), 0.0)

    def y(value: np.ndarray | float) -> np.ndarray:
        return _TOP + _HEIGHT * (high - np.asarray(value)) / (high - low or 1.0)

    for start, end in np.unique(_x(found, found.patches[:, :2]).round(1), axis=0):
        yield _box("patch", start, _TOP - 12, end - start, 7)
    points = " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(_x(found, found.along), y(values), strict=True))
    yield f'<polygon class="ordinates" points="{_LEFT},{y(0.0):.1f} {points} {_LEFT + _WIDTH},{y(0.0):.1f}"/>'
    for value in {low, high}:
        yield _text(_LEFT - 6, float(y(value)) + 4, number(value, lang, 3), "end")
    yield _text(_LEFT - 6, _TOP - 16, unit(name, lang), "end")
    for x in _x(found, found.piers):
        yield f'<path class="pier" d="M{x:.1f} {y(0.0):.1f}l-5 9h10z"/>'
    wheels = _on_deck(found)
    axles, axle = np.unique(wheels[:, 0].round(-1), return_inverse=True)
    for x, at in zip(_x(found, axles), y(np.interp(axles, found.along, values)), strict=True):
        yield f'<path class="axle" d="M{x:.1f} {_TOP - 26}V{at:.1f}m-3 -7l3 7l3 -7"/>'
    if len(axles):
        loads = np.bincount(axle, wheels[:, 2]) / 1e3
        said = " + ".join(number(load, lang) for load in loads[:8]) + " …" * (len(loads) > 8)
        x = float(np.clip(_x(found, axles).mean(), _LEFT + 3 * len(said), _LEFT + _WIDTH - 3 * len(said)))
        yield _text(x, _TOP - 31, f"{said} {unit('kN', lang)}")


def _plan(found: Influence, lang: Lang) -> Iterator[str]:
    (right, left), width, height = found.across[[0, -1]], _WIDTH / _CELLS[0], _PLAN_HEIGHT / _CELLS[1]

    def y(across: np.ndarray) -> np.ndarray:
        return _PLAN_TOP + _PLAN_HEIGHT * np.clip((left - across) / (left - right or 1.0), 0, 1)

    cells = found.surface
    for grid, count in zip((found.along, found.across), _CELLS, strict=True):
        centres = grid[0] + np.ptp(grid) * (np.arange(count) + 0.5) / count
        cells = np.array([np.interp(centres, grid, column) for column in cells.T])
    shades = np.round(8 * cells / (np.abs(cells).max() or 1.0))
    for row, line in enumerate(shades.T[::-1]):
        starts = np.flatnonzero(np.diff(line, prepend=np.nan) != 0)
        for start, end in zip(starts, [*starts[1:], len(line)], strict=True):
            if shade := line[start]:
                place = _LEFT + start * width, _PLAN_TOP + row * height, (end - start) * width, height
                yield _box("above" if shade > 0 else "below", *place, f' opacity="{abs(shade) / 10}"')
    yield _box("outline", _LEFT, _PLAN_TOP, _WIDTH, _PLAN_HEIGHT)
    for (start, end), (bottom, top) in zip(_x(found, found.patches[:, :2]), y(found.patches[:, 2:]), strict=True):
        yield _box("patch", start, min(top, bottom), end - start, abs(bottom - top))
    wheels = _on_deck(found)
    for x, across in zip(_x(found, wheels[:, 0]), y(wheels[:, 1]), strict=True):
        yield _box("wheel", x - 2.5, across - 2, 5, 4)
    for across in (right, left):
        yield _text(_LEFT - 6, float(y(across)) + 4, f"{fixed(across / 1e3, lang, 1)} {unit('m', lang)}", "end")
    for along in np.linspace(found.along[0], found.along[-1], 9):
        label = f"{fixed(along / 1e3, lang, 1)} {unit('m', lang)}"
        yield _text(float(_x(found, along)), _PLAN_TOP + _PLAN_HEIGHT + 16, label)
