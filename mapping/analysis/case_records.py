"""Finds a case again by its name: where its vehicles stood, its influence surface, and its loads on the frame."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...analysis.frame import Floats, Indices, LoadCase
from ...analysis.placement import Axles, Strips
from ...checks.core import LimitState
from ...common.text import Text
from .combining import Block, Extremes, LoadSet
from .force_rows import CaseSource
from .load_effects import Arrangement, Combination, InfluenceSurface, Patch
from .loaded_frame import LoadedFrame, Sections
from .stations import title_of

_UNITS = ("", "", "", "mm", "mm", "mm")
_TIMES = Text("{load} × {factor:.3g}", "{load} × {factor:.3g}")
_AXLES = Text(
    "axles from {start:.2f} to {end:.2f} m, axis at {across:+.2f} m",
    "оси от {start:.2f} до {end:.2f} м, смещение {across:+.2f} м",
)
_PERMANENT = Text("permanent loads", "постоянные нагрузки")


class _Case(NamedTuple):
    sections: Sections
    extremes: Extremes
    source: CaseSource


class CaseRecords:
    """Keeps only what finds a case: its block is solved again when it is asked for."""

    def __init__(self, frame: LoadedFrame, sources: Mapping[tuple[int, str], CaseSource]) -> None:
        self._frame, self._sources = frame, sources
        self._members = {member.record.step_id: index for index, member in enumerate(frame.structure.members)}
        self._last: Sections | None = None

    def _case(self, step_id: int, name: str) -> _Case | None:
        source = self._sources.get((self._members.get(step_id, -1), name))
        if source is None:
            return None
        if self._last is None or self._last.rows is not source.rows:
            self._last = self._frame.sections(source.rows)
        return _Case(self._last, self._frame.loads.extremes(self._last.block, source.state, source.temperature), source)

    def arrangement(self, step_id: int, name: str) -> Arrangement | None:
        case = self._case(step_id, name)
        return case and arrangement(
            self._frame.loads, case.sections.block, case.extremes, case.source.state, case.source.target
        )

    def influence(self, step_id: int, name: str) -> InfluenceSurface | None:
        if (case := self._case(step_id, name)) is None:
            return None
        sections, block, target = case.sections, case.sections.block, case.source.target
        if not block.grid:
            return None
        surface, quantity = block.surfaces(np.array([target])).astype(float), int(sections.quantity[target])
        line = path_lines(case.extremes, np.array([target]), surface)[0]
        if not line.any():
            return None
        scale = 1 if target < len(block.forms) else -1
        scale /= float(np.linalg.norm(block.targets[target])) if quantity < len(_UNITS) else 1
        ordinates, line = scale * surface[..., 0], scale * line
        x = float(self._frame.stations.x_member[sections.rows[sections.section[target]]])
        unit = _UNITS[quantity] if quantity < len(_UNITS) else "1/mm²"
        return InfluenceSurface(title_of(quantity), unit, x, block.grid.along, block.grid.across, ordinates, line)

    def combination(self, step_id: int, name: str) -> Combination | None:
        if (case := self._case(step_id, name)) is None:
            return None
        frame, target = self._frame, case.source.target
        moving = frame.traffic_of(name, case.sections.block, case.extremes, target)
        return combination_of(frame, name, case.extremes.fixed[target], moving)


def combination_of(frame: LoadedFrame, name: str, factors: Floats, moving: LoadCase) -> Combination:
    """Creep, which is no load, is left out."""
    loads, stages = frame.loads, ([], list(moving.loads))
    for load, factor, on_steel in zip(loads.fixed, factors.tolist(), loads.on_steel, strict=True):
        if factor and load.less is None:
            stages[not on_steel].extend(load.case.times(factor).loads)
    return Combination(name, LoadCase(name, tuple(stages[0])), LoadCase(name, tuple(stages[1])))


def path_lines(extremes: Extremes, targets: Indices, surfaces: Floats) -> Floats:
    """(targets, along): of `surfaces` (along, across, targets), under the first lane or the vehicle of each case.

    A crowd alone takes its strip with the greatest ordinate. A case with no traffic has a line of zeros.
    """
    block = extremes.block
    assert block.grid
    lines, open_ = np.zeros((len(targets), len(block.grid.along))), np.ones(len(targets), dtype=bool)
    for part, factors in zip(block.placed, extremes.moving[targets].T, strict=True):
        rows = part.of_target[targets]
        if (layout := part.layout) is None:
            continue
        own = np.flatnonzero(open_ & (factors > 0) & (rows >= 0) & layout.load[rows].any(axis=1))
        if len(own):
            strips = layout.across[rows[own], : None if isinstance(layout, Strips) and not layout.track else 1]
            each = block.grid.crosswise(strips, layout.track) @ surfaces[..., own].T
            lines[own], open_[own] = each[np.arange(len(own)), each.max(axis=2).argmax(axis=1)], False
    return lines


def arrangement(loads: LoadSet, block: Block, extremes: Extremes, state: LimitState, target: int) -> Arrangement:
    wheels, patches, words = [np.zeros((0, 3))], [], [_PERMANENT] * bool(loads.permanent)
    combination = loads.combinations[state][extremes.combination[target]]
    acting = {}
    for part, factor, value in zip(block.placed, extremes.moving[target], block.of_placed, strict=True):
        if not factor or (row := int(part.of_target[target])) < 0 or value[target] <= 0:
            continue
        place = acting.setdefault(part.variable, [])
        if isinstance(layout := part.layout, Axles):
            axles = np.c_[layout.along[row], layout.across[row], layout.load[row] / 2][layout.load[row] > 0]
            wheels += [axles + np.array([0, side * layout.track / 2, 0]) for side in (-1, 1)]
            for across in dict.fromkeys(axles[:, 1].tolist()):
                along = axles[axles[:, 1] == across, 0] / 1e3
                place.append(_AXLES.format(start=float(along.min()), end=float(along.max()), across=across / 1e3))
        elif isinstance(layout, Strips):
            patches += _patches(layout, row, part.grid.along)
    for variable, places in acting.items():
        words.append(_joined([_TIMES.format(load=variable.title, factor=combination.factors[variable]), *places], "; "))
    for each in loads.alternatives:
        used = [load for load in each.loads if extremes.fixed[target, loads.fixed.index(load)]]
        words += [_TIMES.format(load=load.title, factor=combination.factors[each.variable]) for load in used]
    return Arrangement(_joined(words, " + "), np.concatenate(wheels), tuple(patches))


def _patches(strips: Strips, row: int, along: Floats) -> Iterator[Patch]:
    edges = np.r_[along[0], (along[1:] + along[:-1]) / 2, along[-1]]
    for across, load, covered, width in zip(
        strips.across[row], strips.load[row], strips.covered[row], strips.width, strict=True
    ):
        changes = np.flatnonzero(np.diff(covered, prepend=False, append=False)) if load else np.zeros(0, np.intp)
        for start, end in edges[changes].reshape(-1, 2).tolist():
            yield Patch((start, end), (float(across - width / 2), float(across + width / 2)), float(load / width))


def _joined(texts: list[Text], between: str) -> Text:
    return Text(between.join(text.en for text in texts), between.join(text.ru for text in texts))
