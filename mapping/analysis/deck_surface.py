"""The line of the bridge, and its deck: the members that carry it, the slab on them, its edges and its lanes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import Floats
from ...checks.core import Family
from ...common.errors import InputError
from ...common.names import some
from ...common.text import Text, default, need
from ..members.member import PreparedModel
from ..project.analysis import Deck
from .bars import Bar, bends, corners
from .contacts import TOUCH_MM, Contact, Run, points_of, runs_of
from .faults import about
from .solids import Solid
from .structural_model import Line, Remark

LEVEL = 0.25  # the greatest slope of a member that a deck rests on
HAUNCH_MM = 400.0  # from the top of a girder to the slab
_PAST_THE_SLAB_MM = 100.0
_STEP_MM = 4000.0  # between the points of the line

GUESSED_CARRIERS = default(
    "analysis.deck_guessed",
    "The model has no slab, so the deck is taken to rest on {names}. Give on under [analysis.deck] otherwise.",
    "В модели нет плиты, поэтому принято, что настил опирается на {names}. Иначе задайте on в [analysis.deck].",
)
NEED_CARRIERS = need(
    "analysis.need_deck",
    "The model has no slab and does not show what the deck rests on: give on under [analysis.deck]. It may be {names}.",
    "В модели нет плиты, и неясно, на что опирается настил: задайте on в [analysis.deck]. Возможно, это {names}.",
)
PASSED_OVER = need(
    "analysis.carriers_passed_over",
    "The slab also lies on {names}, at {at}, which would take none of its load: add them to on under [analysis.deck].",
    "Плита лежит и на элементах {names}, в точке {at}, а нагрузки от неё они не получают: добавьте их в on в "
    "[analysis.deck].",
)
_NO_CARRIERS = Text("on selects no member of the frame", "on не выбирает ни одного элемента расчётной схемы")
_PAST_THE_SLAB = Text(
    "the carriageway or a footway reaches past the slab, which runs from {right:.2f} to {left:.2f} m about the centre "
    "line of the members under it: correct the offsets, or give edges_m",
    "проезжая часть или тротуар выходит за плиту, а она идёт от {right:.2f} до {left:.2f} м от оси несущих её "
    "элементов: исправьте смещения или задайте edges_m",
)
_WHERE = Text.plain("[analysis.deck]")


@dataclass(frozen=True, eq=False)
class Carrier:
    """An unbroken girder, stringer or floor beam under the deck."""

    run: Run
    lengthwise: bool


@dataclass(frozen=True, eq=False)
class DeckPlan:
    line: Line
    carriers: list[Carrier]
    slabs: list[Solid]  # the layer that lies on the carriers
    thickness: float  # of a slab that shares load; 0 if there is none
    family: Family  # of that slab
    rise: float  # from the top of the carriers to its middle
    edges: tuple[float, float]
    remarks: list[Remark]


def is_level(bar: Bar) -> bool:
    return bool(np.abs(bar.leg_axes[:, 0, 2]).max() < LEVEL)


def _samples(bar: Bar, step: float = 1000.0) -> Floats:
    count = max(math.ceil(bar.length / step), 3)
    return (np.arange(count) + 0.5) / count * bar.length


def _tops(bar: Bar, x: Floats) -> Floats:
    return bar.at(x) + np.outer([bar.top(each) for each in x.tolist()], [0.0, 0.0, 1.0])


def rough_line(bars: Sequence[Bar], contacts: Sequence[Contact], supports: Floats) -> Line:
    """Along the main girder or chord, from the first support towards the last."""
    level = [bar for bar in bars if is_level(bar)]
    found = runs_of(level, contacts)
    runs = [points_of(run) for run in found]
    weights = np.array([sum(bar.section.A * bar.length for bar, _ in run) for run in found])
    everything = np.concatenate([bar.points for bar in bars])
    if not runs:
        return Line(everything[:1] + np.outer([0, 1000], [1.0, 0, 0]))
    chords = np.array([points[-1, :2] - points[0, :2] for points in runs])
    lengths = np.linalg.norm(chords, axis=1).clip(1e-9)
    chords /= lengths[:, None]
    headings, group = np.unique(np.round(np.degrees(np.arctan2(*chords.T[::-1])) % 180), return_inverse=True)
    alike = np.abs(np.cos(np.radians(headings[:, None] - headings))) > math.cos(math.radians(15))
    heaviest = chords[np.argmax((alike @ np.bincount(group, weights))[group])]
    crossing = np.abs(chords @ heaviest) < math.cos(math.radians(30))
    options = [heaviest, *([chords[np.argmax(weights * crossing)]] if crossing.any() else [])]

    def free_length(direction: Floats) -> float:
        """The longest span, a cantilever counting twice."""
        reach, held = everything[:, :2] @ direction, np.sort(supports.reshape(-1, 3)[:, :2] @ direction)
        if len(held) < 2:
            return float(np.ptp(reach))
        span, overhang = np.diff(held).max(), max(held[0] - reach.min(), reach.max() - held[-1])
        lopsided = abs(held[0] - reach.min() - (reach.max() - held[-1])) > overhang / 2  # brackets are on both sides
        longest = max(span * (span > 1000), 2 * overhang * (lopsided or direction is heaviest))
        return round(longest) * (1.0 if direction is heaviest else 0.7)

    direction = max(options, key=free_length)
    main = int(np.argmax((np.abs(chords @ direction) > math.cos(math.radians(30))) * np.round(lengths * weights, -3)))
    points = runs[main]
    travel = (supports[-1, :2] - supports[0, :2]) @ chords[main] if len(supports) else 0.0
    if (travel if abs(travel) > 1000 else chords[main] @ [1.0, 1e-3]) < 0:
        points = points[::-1]
    points = points[np.r_[True, np.linalg.norm(np.diff(points[:, :2], axis=0), axis=1) > 300]]
    if len(points) < 2 or not bends(points * [1, 1, 0], 20.0):
        return Line(np.array([points[0], points[-1] if len(points) > 1 else points[0] + np.r_[chords[main], 0]]))
    line = Line(points)
    return Line(line.at(np.linspace(0, line.length, math.ceil(line.length / _STEP_MM) + 1)))


def _heading(bar: Bar, line: Line) -> float:
    """The cosine of its angle to the bridge in plan."""
    middle, x = bar.at(bar.length / 2), bar.axes(bar.length / 2)[0]
    return abs(float(line.axes(line.locate(middle)[0])[0, :2] @ x[:2])) / (math.hypot(*x[:2]) or 1.0)


def _under_slabs(bars: Sequence[Bar], solids: Sequence[Solid]) -> dict[Bar, tuple[float, set[Solid]]]:
    """For each bar that lies under a slab for a good part of its length: the gap, and the slabs that are nearest."""
    flat = [solid for solid in solids if solid.lies_flat]
    if not flat:
        return {}
    lower = [solid.cloud[1][:, 2] < -0.7 * np.linalg.norm(solid.cloud[1], axis=1) for solid in flat]
    points, normals = (np.concatenate([s.cloud[i][own] for s, own in zip(flat, lower, strict=True)]) for i in (0, 1))
    owner = np.repeat(np.arange(len(flat)), [own.sum() for own in lower])
    thickness = np.array([solid.thickness for solid in flat])
    tree, found = KDTree(points[:, :2]), {}
    for bar in bars if len(points) else ():
        tops = _tops(bar, _samples(bar))
        distance, near = tree.query(tops[:, :2], 24, distance_upper_bound=450)
        near = np.where(np.isfinite(distance), near, 0)
        gaps = ((points[near] - tops[:, None]) * normals[near]).sum(axis=2) / normals[near, 2]
        valid = np.isfinite(distance) & (gaps <= HAUNCH_MM) & (gaps >= -thickness[owner[near]] - 50)
        gaps = np.where(valid, gaps, np.inf)
        rows = np.flatnonzero(valid.any(axis=1))
        if len(rows) >= 0.6 * len(tops):
            lowest = valid & (gaps <= gaps.min(axis=1, keepdims=True) + 5)
            slabs = {flat[i] for i in np.unique(owner[near[lowest]])}
            found[bar] = max(float(np.median(gaps.min(axis=1)[rows])), 0.0), slabs
    return found


def _on_top(bars: Sequence[Bar], headings: dict[Bar, float], line: Line) -> tuple[list[Bar], bool]:
    """With no slab: the floor beams, or the stringers or girders that stand above them. And whether that is evident."""
    tops = {}
    for bar in bars:
        point = _tops(bar, np.array([bar.length / 2]))[0]
        tops[bar] = float(point[2] - line.at(line.locate(point)[0])[2])
    along, across = [b for b in bars if headings[b] > 0.94], [b for b in bars if headings[b] < 0.7]
    if not across:
        stiffest = max((bar.section.I_major for bar in along), default=0.0)
        girders = [bar for bar in along if bar.section.I_major > 0.1 * stiffest]
        return girders, max((tops[a] - tops[b] - a.size for a in girders[:50] for b in girders[:50]), default=0) < 0
    stiffest = max(bar.section.I_major for bar in across)
    level = float(np.median([tops[bar] for bar in across if bar.section.I_major > 0.5 * stiffest]))
    floor = [b for b in across if b.section.I_major > 0.1 * stiffest and abs(tops[b] - level) < b.size / 2]
    above = [bar for bar in along if -TOUCH_MM <= tops[bar] - level <= bar.size + TOUCH_MM]
    beams = [bar for bar in floor if bar.size > bar.length / 25]
    if all(tops[bar] - level <= TOUCH_MM for bar in above):
        return above + beams, bool(above or beams)
    sunk = [bar for bar in above if 0.4 * bar.size < tops[bar] - level < bar.size - TOUCH_MM]
    return above, not (beams and sunk)


def plan_deck(
    model: PreparedModel,
    stated: Deck,
    bars: Sequence[Bar],
    contacts: Sequence[Contact],
    solids: Sequence[Solid],
    rough: Line,
    *,
    needed: bool,
) -> DeckPlan:
    """A deck that neither `on` nor a slab shows is guessed only if it is `needed`."""
    remarks = []
    if stated.on is not None:
        selected = model.select(stated.on, _WHERE)
        if not (level := [bar for bar in bars if bar.member.record.step_id in selected]):
            raise InputError(model.project.path, _NO_CARRIERS, _WHERE)
    else:
        level = [bar for bar in bars if is_level(bar)]
    headings, under = {bar: _heading(bar, rough) for bar in level}, _under_slabs(level, solids)
    if stated.on is not None:
        chosen = level
        remarks += _passed_over(chosen, bars, solids, rough) if under else []
    elif under := {bar: found for bar, found in under.items() if not 0.7 <= headings[bar] <= 0.94}:
        least = min(gap for gap, _ in under.values())
        chosen = [bar for bar, (gap, _) in under.items() if gap <= least + (150 if headings[bar] > 0.9 else TOUCH_MM)]
        alike = Counter(bar.section for bar in chosen), Counter(bar.section for bar in under)
        chosen = [bar for bar in chosen if headings[bar] > 0.9 or 4 * alike[0][bar.section] > alike[1][bar.section]]
    elif not needed:
        chosen = []
    else:
        chosen, evident = _on_top(level, headings, rough)
        note = GUESSED_CARRIERS if evident else NEED_CARRIERS
        remarks += [Remark(note.format(names=some(bar.name for bar in chosen)))] if chosen else []
    if not chosen:
        return DeckPlan(rough, [], [], 0.0, Family.UNKNOWN, 0.0, (0.0, 0.0), remarks)
    carriers = [Carrier(run, headings[run[0][0]] > 0.7) for run in runs_of(chosen, contacts)]
    resting = {slab for bar in chosen if bar in under for slab in under[bar][1]}
    along = rough.locate(np.concatenate([bar.points for bar in chosen]))[:, 0]
    slabs = [s for s in solids if s in resting and along.min() <= rough.locate(s.centroid)[0] <= along.max()]
    gap = float(np.median([under[bar][0] for bar in chosen if bar in under] or [0.0]))
    widest = max(slabs, key=lambda slab: slab.plan_area, default=None)
    depth = sum(slab.volume for slab in slabs) / sum(slab.plan_area for slab in slabs) if slabs else 0.0
    thickness, family = (0.0, Family.UNKNOWN) if widest is None or widest.surfacing else (depth, widest.family)
    if stated.slab_mm is not None:
        thickness, family, depth = stated.slab_mm, Family.CONCRETE, depth or stated.slab_mm
    line = _centre_line(rough, carriers, gap + depth)
    edges = stated.edges_m and (stated.edges_m[0] * 1e3, stated.edges_m[1] * 1e3)
    if edges is None:
        right, left = _edges(line, chosen, slabs)
        offsets = 1e3 * np.r_[stated.carriageway_m or (), np.ravel(stated.footways_m or ())]
        edges = float(offsets.min(initial=right)), float(offsets.max(initial=left))
        if slabs and max(right - edges[0], edges[1] - left) > _PAST_THE_SLAB_MM:
            raise InputError(model.project.path, _PAST_THE_SLAB.format(right=right / 1e3, left=left / 1e3), _WHERE)
    return DeckPlan(line, carriers, slabs, thickness, family, gap + depth / 2, edges, remarks)


def _passed_over(chosen: Sequence[Bar], bars: Sequence[Bar], solids: Sequence[Solid], line: Line) -> list[Remark]:
    """Girders like the chosen ones that touch the slab too: they would get none of its load."""
    own, depths = set(chosen), {round(bar.section.h, -2) for bar in chosen if _heading(bar, line) > 0.94}
    alike = [b for b in bars if b not in own and round(b.section.h, -2) in depths and is_level(b)]
    under = _under_slabs([bar for bar in alike if _heading(bar, line) > 0.94], solids) if alike else {}
    missed = [bar for bar, (gap, _) in under.items() if gap <= TOUCH_MM]
    return [about(PASSED_OVER, missed)] if missed else []


def _centre_line(rough: Line, carriers: Sequence[Carrier], rise: float) -> Line:
    places = [rough.locate(points_of(carrier.run)) for carrier in carriers]
    offsets = [
        np.median(p[:, 1]) * np.ones(1) if c.lengthwise else p[:, 1] for c, p in zip(carriers, places, strict=True)
    ]
    every = np.concatenate([own for c, own in zip(carriers, offsets, strict=True) if c.lengthwise] or offsets)
    start, end = min(p[:, 0].min() for p in places), max(p[:, 0].max() for p in places)
    along = np.linspace(start, max(end, start + 1), math.ceil((end - start + 1) / _STEP_MM) + 1)
    points = rough.at(along, (every.min() + every.max()) / 2)
    bars = [bar for carrier in carriers for bar, _ in carrier.run]
    tops = np.concatenate([_tops(bar, _samples(bar, _STEP_MM / 2)) for bar in bars])
    at = rough.locate(tops)[:, 0]
    for i, station in enumerate(along):  # a straight line through the tops nearby
        weights = np.exp(-(((at - station) / (2 * _STEP_MM)) ** 2) / 2) + 1e-30
        design = np.c_[np.ones(len(at)), (at - station) / _STEP_MM] * weights[:, None]
        points[i, 2] = np.linalg.lstsq(design, tops[:, 2] * weights, rcond=1e-4)[0][0] + rise
    return Line(points if bends(points, 5.0) else points[[0, -1]])


def _edges(line: Line, bars: Sequence[Bar], slabs: Sequence[Solid]) -> tuple[float, float]:
    if slabs:
        places = line.locate(np.concatenate([slab.mesh.vertices for slab in slabs]))
    else:
        rims = [b.at(x) + corners(b.section_at(x)) @ b.axes(x)[1:] for b in bars for x in (0.0, b.length)]
        places = line.locate(np.concatenate(rims))
    return round(float(places[:, 1].min()), 3), round(float(places[:, 1].max()), 3)


def ways(
    stated: Deck, edges: tuple[float, float], *, foot: bool
) -> tuple[tuple[float, float] | None, tuple[tuple[float, float], ...]]:
    """The carriageway and the footways."""
    footways = tuple(sorted((a * 1e3, b * 1e3) for a, b in stated.footways_m or ()))
    carriageway = stated.carriageway_m and (stated.carriageway_m[0] * 1e3, stated.carriageway_m[1] * 1e3)
    if foot:
        return carriageway, (edges,) if stated.footways_m is None else footways
    bounds = [edges[0], *(offset for way in footways for offset in way), edges[1]]
    return carriageway or max(list(pairwise(bounds))[::2], key=lambda strip: strip[1] - strip[0]), footways
