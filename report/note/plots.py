"""Envelopes of forces and of utilisation. Moments are drawn on the side that they stretch."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ...checks.core import Forces
from ...checks.core.kinds import KIND_TITLES, CheckKind
from ...checks.core.term import Floats
from ...checks.section.section import Section
from ...common.text import Lang
from ..drawing import section_svg
from ..numbers import fixed, number, unit, utilisation
from .canvas import BLACK, BLUE, GREY, RED, Canvas
from .document import Drawing

N, QY, QZ, T, MY, MZ = range(6)
_NAMES = (("N", ""), ("Q", "y"), ("Q", "z"), ("T", ""), ("M", "y"), ("M", "z"))
_SCALES = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])
_SLIGHT = 0.03  # of the greatest stress: a force that gives less gets no diagram
_NOISE = 0.05  # kN or kN·m
_MOST_STATIONS = 300
_FILL = "#e3e9f1"
_STROKES = {CheckKind.STRENGTH: (BLACK, ""), CheckKind.FATIGUE: (BLUE, "1.6 .8")}


def envelope(forces: Forces, length_mm: float) -> Floats:
    """Rows of x in m, the six least values and the six greatest, in kN and kN·m. A jump has a row for each side."""
    x, values = forces.x_mm, np.nan_to_num(forces.values) / _SCALES
    everywhere, placed = values[np.isnan(x)], ~np.isnan(x)
    station = np.rint(x / length_mm * _MOST_STATIONS)
    second = np.r_[False, (np.diff(forces.case) == 0) & (np.diff(station) == 0)]
    first = np.r_[second[1:], False]
    rows = []
    for each in np.unique(station[placed]).tolist():
        here = station == each
        for side in (here & ~second, here & ~first) if (here & second).any() else (here,):
            found = np.concatenate([values[side], everywhere])
            rows.append([x[side].mean() / 1e3, *found.min(axis=0), *found.max(axis=0)])
    if not rows:
        rows = [[at, *everywhere.min(axis=0), *everywhere.max(axis=0)] for at in (0.0, length_mm / 1e3)]
    return np.array(rows)


def significant(band: Floats, section: Section | None) -> list[int]:
    """The components that stress the section appreciably, in the order of drawing."""
    peaks = np.abs(band[:, 1:]).max(axis=0).reshape(2, 6).max(axis=0)
    sizes = np.array([1.0, 1.0, 1.0, 1e3, 1e3, 1e3])
    if section:
        moduli = (section.Wy, section.Wz)[:: -1 if abs(section.rotation) > np.pi / 4 else 1]
        sizes = np.array([section.A, section.A / 3, section.A / 3, min(moduli), *moduli])
    stress = peaks * _SCALES / sizes
    return [i for i in (N, MY, QZ, MZ, QY, T) if peaks[i] > _NOISE and stress[i] >= _SLIGHT * stress.max()]


def force(value: float, lang: Lang) -> str:
    """In kN or kN·m, to the digits that mean something."""
    return fixed(value, lang, 0 if abs(value) >= 99.95 or abs(value) < _NOISE else 1)


def member_figure(section: Section, band: Floats | None, length_mm: float, lang: Lang) -> Drawing:
    """The section, and beside it the envelopes of up to four forces."""
    components = [] if band is None else significant(band, section)[:4]
    height = 56.0 if len(components) > 2 else 44.0
    canvas = Canvas(height)
    canvas.inset(section_svg(section, lang), 0 if components else 63, (height - 44) / 2, 48, 44)
    for place, component in enumerate(components):
        assert band is not None
        top = 28.0 * (place // 2) if len(components) > 2 else 8.0
        _diagram(canvas, (54 + 62 * (place % 2), top, 55, 27), band, component, length_mm / 1e3, lang)
    return canvas.drawing()


def girder_figure(
    band: Floats,
    components: Sequence[int],
    used: Mapping[CheckKind, Floats],
    blocks: Sequence[tuple[str, float, float]],
    supports_m: Sequence[float],
    lang: Lang,
) -> Drawing:
    """One above the other: the blocks with their marks, the envelopes, and the utilisation."""
    length, left, width = blocks[-1][2], 10.0, 160.0
    canvas = Canvas(18 + 36 * len(components) + 52 * bool(used))
    for mark, start, end in blocks:
        a, b = (left + width * at / length for at in (start, end))
        canvas.area([(a, 4), (b, 4), (b, 6), (a, 6)], _FILL, BLACK)
        canvas.label((a + b) / 2, 1.8, mark)
        canvas.dimension((a, 14), (b, 14), f"{1e3 * (end - start):.0f}")
    for at in supports_m:
        canvas.support(left + width * at / length, 6)
    for place, component in enumerate(components):
        _diagram(canvas, (left, 18 + 36 * place, width, 35), band, component, length, lang)
    if used:
        _utilisation(canvas, (left, 18 + 36 * len(components), width, 50), used, length, lang)
    return canvas.drawing()


Box = tuple[float, float, float, float]  # left, top, width, height


def _diagram(canvas: Canvas, box: Box, band: Floats, component: int, length: float, lang: Lang) -> None:
    left, top, width, height = box
    letter, below = _NAMES[component]
    canvas.text(left, top + 2, f"{letter}, {unit('kN' if component < T else 'kN·m', lang)}", "start", below=below)
    x = left + width * np.clip(band[:, 0] / length, 0, 1)
    low, high = np.minimum(band[:, 1 + component], 0), np.maximum(band[:, 7 + component], 0)
    down = 1 if component in (MY, MZ) else -1
    scale = down * (height - 12) / float(high.max() - low.min())
    zero = top + 8 - min(scale * low.min(), scale * high.max())
    for values in (low, high):
        peak = float(np.abs(values).max())
        if peak * abs(scale) < 0.15 or peak < _NOISE:
            continue
        y = zero + scale * values
        canvas.area([(x[0], zero), *zip(x, y, strict=True), (x[-1], zero)], _FILL, BLACK)
        for at in np.arange(x[0] + 1.5, x[-1], 1.5):
            canvas.line([(at, zero), (at, float(np.interp(at, x, y)))], GREY, 0.1)
        size = np.abs(values)
        crests = (size >= np.r_[0, size[:-1]]) & (size >= np.r_[size[1:], 0]) & (size > 0.3 * peak)
        shown: list[float] = []
        for i in sorted(np.flatnonzero(crests).tolist(), key=lambda i: -size[i]):
            if all(abs(x[i] - other) > 22 for other in shown):
                level, text = y[i] + 2.1 * np.sign(y[i] - zero), force(values[i], lang)
                shown += [x[i]] * any(canvas.label(x[i] + shift, level, text) for shift in (0, 4, -4))
    canvas.line([(left, zero), (left + width, zero)], width=0.4)


def _utilisation(canvas: Canvas, box: Box, used: Mapping[CheckKind, Floats], length: float, lang: Lang) -> None:
    """Strength and fatigue are known at every section; the others belong to a panel, a bay or a joint."""
    left, top, width, height = box
    canvas.text(left, top + 2, "К" if lang == "ru" else "U", "start", below="исп" if lang == "ru" else "")
    greatest = min(max(1.1, *(float(rows[:, 1].max()) for rows in used.values())), 3.0)
    zero, scale = top + height - 11, (height - 19) / greatest
    for level in (0.0, 0.5, 1.0):
        y = zero - level * scale
        canvas.line(
            [(left, y), (left + width, y)], RED if level == 1 else GREY if level else BLACK, 0.15 if level else 0.4
        )
        canvas.text(left - 1.5, y, fixed(level, lang, 1), "end")
    step = next(size for size in (0.5, 1, 2, 5, 10, 20, 50, 100, length) if length / size <= 12)
    for at in np.arange(0, length + 1e-6, step).tolist():
        x = left + width * at / length
        canvas.line([(x, zero), (x, zero + 1)])
        canvas.text(x, zero + 3, number(at, lang) + (f" {unit('m', lang)}" if at + step > length + 1e-6 else ""))
    inks = iter(("#0f7b6c", "#c2570c", "#7a3fa0"))
    for place, (kind, rows) in enumerate(used.items()):
        points = np.c_[left + width * rows[:, 0] / length, zero - scale * np.minimum(rows[:, 1], greatest)]
        ink, dash = _STROKES.get(kind) or (next(inks), "")
        key = left + 33 * place, zero + 8.5
        if kind in _STROKES:
            canvas.line(points.tolist(), ink, 0.35, dash)
            canvas.line([key, (key[0] + 5, key[1])], ink, 0.35, dash)
        else:
            for x, y in (*points.tolist(), (key[0] + 4, key[1])):
                canvas.dot(x, y, ink)
        canvas.text(key[0] + 6, key[1], KIND_TITLES[kind](lang).lower(), "start")
        peak = int(rows[:, 1].argmax())
        text = utilisation(float(rows[peak, 1]), lang)
        any(canvas.label(points[peak, 0] + dx, points[peak, 1] - 2.2, text, ink, backed=True) for dx in (0, 8, -8))
