"""The elevation, plans and cross-section of the structure, as the axes of its members with their marks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...checks.core.results import MemberResult, MemberStatus
from ...checks.core.term import Floats, Mask
from ...common.text import Text
from .canvas import BLACK, GREY, RED, Canvas
from .document import Drawing
from .marks import Mark

_ELEVATION = Text("Elevation", "Фасад")
_PLAN = Text("Plan", "План")
_UPPER, _LOWER = Text("Plan at the upper level", "План по верху"), Text("Plan at the lower level", "План по низу")
_ACROSS = Text("Cross-section", "Поперечный разрез")
_TWO_LEVELS_MM = 1000.0
_MOST_LABELS = 600  # tried in one view
_LABELLED_FROM_MM = 14.0  # on the page: a shorter member is labelled only if no other of its mark is
_ROOM = np.array([158.0, 62.0])


class Layout:
    """In mm along the structure, across it and up."""

    def __init__(self, marks: Sequence[Mark], supports_m: Sequence[Sequence[float]] = ()) -> None:
        placed = [(mark.name, m, m.placement) for mark in marks for m in mark.members if m.placement]
        self.marks = [name for name, _, _ in placed]
        self.failing = np.array([member.status is MemberStatus.FAIL for _, member, _ in placed], dtype=bool)
        ends = np.array([(at.start, at.end) for _, _, at in placed], dtype=float).reshape(-1, 2, 3)
        self.faces = np.array([_faces(member) for _, member, _ in placed])
        self.turn = _turn(ends)
        self.ends = ends @ self.turn
        self.supports = 1e3 * np.array(supports_m, dtype=float).reshape(-1, 3) @ self.turn

    @property
    def size_mm(self) -> Floats:
        return np.ptp(self.ends.reshape(-1, 3), axis=0) if self.marks else np.zeros(3)

    def views(self) -> Iterator[tuple[Text, Drawing]]:
        if not self.size_mm.any():
            return
        span = np.abs(self.ends[:, 1] - self.ends[:, 0])
        along, across, up = (span / np.maximum(np.linalg.norm(span, axis=1), 1e-9)[:, None]).T
        every, level, height = np.ones(len(span), dtype=bool), up < 0.35, self.ends[..., 2].mean(axis=1)
        named: set[str] = set()
        yield _ELEVATION, self._view([0, 2], every, across < 0.3, named)
        levels = np.sort(height[level & (across > 0.3)])
        if len(levels) > 1 and (gaps := np.diff(levels)).max() > _TWO_LEVELS_MM:
            upper = height > levels[gaps.argmax()] + gaps.max() / 2
            plans = [(_UPPER, level & upper), (_LOWER, level & ~upper)]
        else:
            plans = [(_PLAN, every)] if self.size_mm[1] > 1 else []
        for title, shown in plans:
            yield title, self._view([0, 1], shown, shown & level, named)
        unnamed = np.array([name not in named for name in self.marks]) & (along < 0.3)
        if unnamed.any():
            station = self.ends[..., 0].mean(axis=1)
            near = (along < 0.3) & (np.abs(station - station[unnamed.argmax()]) < _TWO_LEVELS_MM)
            if np.ptp(self.ends[near][..., 1:].reshape(-1, 2), axis=0).min() > 1:
                yield _ACROSS, self._view([1, 2], near, near, named)

    def _view(self, axes: list[int], shown: Mask, labelled: Mask, named: set[str]) -> Drawing:
        """Of members that coincide in the view, the one nearest to the edge of the structure is labelled."""
        points = self.ends[..., axes]
        supports = self.supports[:, axes] if axes == [0, 2] else np.zeros((0, 2))
        deep = labelled & (np.ptp(self.faces, axis=1) > self.size_mm[0] / 60) & (axes == [0, 2])
        upper, lower = (points[deep] + self.faces[deep, face, None, None] * np.array([0, 1]) for face in (0, 1))
        webs = np.concatenate([upper, lower[:, ::-1]], axis=1)
        extent = np.concatenate(
            [points[shown if axes[0] else slice(None)].reshape(-1, 2), webs.reshape(-1, 2), supports]
        )
        low, size = extent.min(axis=0), np.ptp(extent, axis=0)
        scale = float((_ROOM / np.maximum(size, 1e-6)).min())
        canvas = Canvas(size[1] * scale + 18)
        origin = np.array([(canvas.width - size[0] * scale) / 2 + 4, size[1] * scale + 4])

        def on_page(at: Floats) -> Floats:
            return (at - low) * [scale, -scale] + origin

        lines = on_page(points)
        for outline in np.unique(on_page(webs).round(1), axis=0).tolist():
            canvas.area(outline, "#eef1f5", BLACK)
        for chosen, ink, width in ((~labelled, GREY, 0.2), (labelled, BLACK, 0.3), (labelled & self.failing, RED, 0.6)):
            for line in np.unique(lines[shown & chosen].round(1), axis=0).tolist():
                canvas.line(line, ink, width)
        for x, y in np.unique(on_page(supports).round(1), axis=0).tolist():
            canvas.support(x, y)
        own = np.concatenate([points[shown].reshape(-1, 2), webs.reshape(-1, 2)])
        first, last = own.min(axis=0), own.max(axis=0)
        (left, bottom), (right, top) = on_page(first), on_page(last)
        if right - left > 8:
            canvas.dimension((left, origin[1] + 11), (right, origin[1] + 11), f"{last[0] - first[0]:.0f}")
        if bottom - top > 5:
            canvas.dimension((left - 7, top), (left - 7, bottom), f"{last[1] - first[1]:.0f}")
        outward = np.abs(self.ends[..., 1].mean(axis=1) - self.ends[..., 1].mean()).round(-2) * (axes == [0, 2])
        order = sorted(np.flatnonzero(labelled).tolist(), key=lambda i: (-outward[i], not self.failing[i]))
        seen: set[object] = set()
        for new_only in (True, False):
            for index in order if new_only else order[:_MOST_LABELS]:
                start, end = lines[index]
                place = tuple(sorted(map(tuple, lines[index].round().tolist())))
                hidden = axes == [0, 2] and outward[index] < 0.8 * outward[order[0]]
                needless = self.marks[index] in named if new_only else np.linalg.norm(end - start) < _LABELLED_FROM_MM
                if needless or hidden or place in seen:
                    continue
                ink = RED if self.failing[index] else BLACK
                for share in (0.5, 0.3, 0.7, 0.15, 0.85) if new_only else (0.5,):
                    x, y = (start + share * (end - start)).tolist()
                    if canvas.label(x, y, self.marks[index], ink, backed=True):
                        named.add(self.marks[index])
                        seen.add(place)
                        break
        return canvas.drawing()


def _faces(member: MemberResult) -> tuple[float, float]:
    """The levels of the top and the bottom above the axis, of a member whose web is upright."""
    section, up = member.section, member.placement.z_axis[2] if member.placement else 0.0
    if section is None or abs(up) < 0.95 or abs(section.rotation) > 0.1:
        return 0.0, 0.0
    return up * section.z_max, up * section.z_min


def _turn(ends: Floats) -> Floats:
    """From world axes to those of the least rectangle around the plan, with its longer side first."""
    if not len(ends):
        return np.eye(3)
    plan = ends.reshape(-1, 3)[:, :2]
    runs = (ends[:, 1] - ends[:, 0])[:, :2]
    longest = runs[np.argsort(-np.linalg.norm(runs, axis=1))[:200]]
    angles = np.unique(np.r_[0.0, np.arctan2(longest[:, 1], longest[:, 0]).round(4) % (np.pi / 2)])
    along, across = (
        np.ptp(plan @ axis, axis=0) for axis in ([np.cos(angles), np.sin(angles)], [-np.sin(angles), np.cos(angles)])
    )
    best = int(((along + 1) * (across + 1)).round().argmin())
    angle = angles[best] + (np.pi / 2 if across[best] > along[best] else 0.0)
    angle -= np.pi * (angle > 0.75 * np.pi)
    c, s = np.cos(angle), np.sin(angle)
    return np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
