"""The weight of all that is modelled, as loads on the elements. N and mm."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from itertools import groupby

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import GRAVITY, Floats, Frame, Indices, LineLoads, PointLoads
from ...checks.core import Family
from ...common.names import some
from ...common.text import default, info, need
from .bars import core
from .deck_loads import deck_loads, smeared
from .deck_surface import DeckPlan
from .elements import Piece, family_of, mass_per_mm
from .solids import DENSITY, METALS, Solid, unit_weight
from .structural_model import DeckSurface, Remark, Weight, WeightKind

DOWN = np.array([0.0, 0.0, -1.0])
BESIDE_MM = 1000.0  # a kerb or a railing may stand this far outside the deck
FIXED_MM = 300.0  # a plate this near a member is fixed to it
HUNG_MM = 1500.0  # a pipe or a gantry may hang this far below the members
PIER_MM = 5000.0  # what lies this near a support, and below it, is substructure
_STEP_MM = 200.0

ASSUMED_DENSITY = default(
    "analysis.assumed_density",
    "These parts are weighed as concrete, {weight:.1f} kN in all, since their material does not tell: {names}. "
    "Give family under [materials], or analyse = false in a rule that selects them.",
    "Эти части взвешены как бетонные, всего {weight:.1f} кН, так как по материалу плотность не определить: {names}. "
    "Задайте family в [materials] или analyse = false в выбирающем их правиле.",
)
PROXY_BARS = need(
    "analysis.proxy_bars",
    "These proxies look like bars of the structure, and are not in the frame: {names}. Select them in a [[members]] "
    'rule, such as select = "IfcBuildingElementProxy", and add analyse = "weight" if they carry nothing.',
    "Эти элементы-заместители похожи на стержни конструкции, но в схему не вошли: {names}. Выберите их правилом "
    '[[members]], например select = "IfcBuildingElementProxy", а если они не несущие, добавьте analyse = "weight".',
)
NOT_WEIGHED = info(
    "analysis.not_weighed",
    "These parts reach far below the members, so they are taken to stand on the ground: {names}.",
    "Эти части уходят далеко ниже элементов, поэтому принято, что они стоят на грунте: {names}.",
)

Loads = tuple[LineLoads | PointLoads, ...]


def _of_bars(frame: Frame, pieces: Sequence[Piece], chosen: Indices) -> Loads:
    """A bar weighs over its own length: not where it is carried on to a node, and also where a stub is left off."""
    x = np.array([(pieces[i].start.x, pieces[i].end.x) for i in chosen])
    length = np.array([pieces[i].bar.length for i in chosen])
    start, end = ((x.clip(0, length[:, None]) - x[:, :1]) / np.diff(x) * frame.lengths[chosen, None]).T
    weight = frame.elements.mass[chosen] * GRAVITY
    stubs = []
    for bar, own in groupby(chosen.tolist(), key=lambda i: pieces[i].bar):
        first, *_, last = [*own] * 2
        for i, at, stub in (
            (first, 0.0, pieces[first].start.x),
            (last, frame.lengths[last], bar.length - pieces[last].end.x),
        ):
            stubs += [(i, at, stub * mass_per_mm(bar, pieces[i].section) * GRAVITY)] if stub > 1 else []
    element, at, force = np.array(stubs).reshape(-1, 3).T
    lines = LineLoads.of(chosen, weight[:, None] * DOWN, start=start, end=end).take(end > start)
    return lines, PointLoads.of(element, at, np.outer(force, np.r_[DOWN, 0, 0, 0]))


class _Nearest:
    """The places on the members that parts hang from."""

    def __init__(self, frame: Frame, pieces: Sequence[Piece]) -> None:
        counts = np.ceil(frame.lengths[: len(pieces)] / _STEP_MM).astype(np.intp)
        self.element = np.repeat(np.arange(len(pieces)), counts)
        share = (np.arange(len(self.element)) - (np.cumsum(counts) - counts)[self.element] + 0.5) / counts[self.element]
        self.x = share * frame.lengths[self.element]
        self._points = frame.ends[self.element, 0] + self.x[:, None] * frame.axes[self.element, 0]
        self._tree, self._axes = KDTree(self._points), frame.axes[self.element]
        boxes = np.array([core(piece.section) for piece in pieces])[self.element]
        step = np.full(len(boxes), _STEP_MM)
        self._low, self._high = np.c_[-step / 2, boxes[:, 0::2]], np.c_[step / 2, boxes[:, 1::2]]
        self.underside = self._points[:, 2] + self._low[:, 2] * np.abs(self._axes[:, 2, 2])
        self._reach = np.array([piece.section.b / 2 for piece in pieces])[self.element]

    def of(self, points: Floats) -> tuple[Indices, Floats]:
        """For each point a place, and the distance to the member's body there, a wide flange included."""
        near = np.reshape(self._tree.query(points, min(12, len(self._points)))[1], (len(points), -1))
        local = np.einsum("nkij,nkj->nki", self._axes[near], points[:, None] - self._points[near])
        gaps = np.linalg.norm(local - local.clip(self._low[near], self._high[near]), axis=2)
        best, every = (gaps + 1e-3 * np.linalg.norm(local, axis=2)).argmin(axis=1), np.arange(len(points))
        place = near[every, best]
        return place, gaps[every, best] - np.maximum(self._reach[place] - self._high[place, 1], 0)


def stands_on(plan: DeckPlan, solid: Solid) -> bool:
    corners = solid.mesh.vertices[:: len(solid.mesh.vertices) // 200 + 1]
    along, across = plan.line.locate(corners).T
    rise = corners[:, 2] - plan.line.at(along)[:, 2]
    right, left = plan.edges[0] - BESIDE_MM, plan.edges[1] + BESIDE_MM
    middle = plan.line.locate(solid.centroid)
    within = 0 < middle[0] < plan.line.length and right < np.median(across) < left
    slope = 0.08 * np.abs(across).max()
    return bool(within and -2 * plan.rise - 300 - slope < rise.min() < 2000 + slope)


def weigh(
    frame: Frame,
    pieces: Sequence[Piece],
    solids: Sequence[Solid],
    plan: DeckPlan,
    deck: DeckSurface | None,
    *,
    slab_MPa: float,
    cores: Floats,
) -> tuple[tuple[Weight, ...], list[Remark]]:
    """`frame` is of the bare steel. The model lacks a slab of `slab_MPa`, and cores of `cores` mm² in its tubes."""
    loads: dict[WeightKind, list[LineLoads | PointLoads]] = defaultdict(list)
    metal = np.array([family_of(piece.bar) in METALS for piece in pieces])
    for kind, own in ((WeightKind.METAL, metal), (WeightKind.OTHER, ~metal)):
        loads[kind] += _of_bars(frame, pieces, np.flatnonzero(own)) if own.any() else ()
    if len(filled := np.flatnonzero(cores)):
        concrete = unit_weight(DENSITY[Family.CONCRETE])
        loads[WeightKind.OTHER].append(LineLoads.of(filled, np.outer(cores[filled] * concrete, DOWN)))
    nearest, borne = _Nearest(frame, pieces), defaultdict(list)
    for solid in solids:
        borne[_borne_by(solid, frame, nearest, plan)].append(solid)
    for kind in WeightKind:
        on_deck, hung = ([s for s in borne[by] if _kind(s, plan) is kind] for by in (_Borne.DECK, _Borne.MEMBERS))
        points, weight = _clouds(on_deck)
        if deck is not None and slab_MPa and kind is WeightKind.SLAB:
            points, weight = _spread(plan, slab_MPa)
        lost = np.zeros(len(weight), bool)
        if deck is not None and len(weight):
            along, across = plan.line.locate(points).T
            carried, lost = deck_loads(frame, plan.line, deck, along, across, weight)
            loads[kind] += carried
        points, weight = map(np.concatenate, zip(_clouds(hung, lumped=True), (points[lost], weight[lost]), strict=True))
        if len(weight):
            place, forces = nearest.of(points)[0], np.outer(weight, np.r_[DOWN, 0, 0, 0])
            loads[kind] += smeared(frame, PointLoads.of(nearest.element[place], nearest.x[place], forces))
    first = (WeightKind.METAL, WeightKind.SLAB)
    weights = (Weight(k, 1 if k in first else 2, tuple(own), _total(frame, own)) for k, own in loads.items() if own)
    assumed = [solid for solid in (*borne[_Borne.DECK], *borne[_Borne.MEMBERS]) if solid.assumed]
    proxies = [(solid, solid.bar_ends) for solid in solids if solid.proxy]
    bars = [solid for solid, ends in proxies if ends is not None and nearest.of(ends)[1].min() < FIXED_MM]
    remarks = [
        Remark(note.format(weight=sum(s.weight for s in named) / 1e3, names=some(dict.fromkeys(s.name for s in named))))
        for note, named in ((ASSUMED_DENSITY, assumed), (NOT_WEIGHED, borne[_Borne.GROUND]), (PROXY_BARS, bars))
        if named
    ]
    return tuple(weights), remarks


class _Borne(Enum):
    DECK = auto()
    MEMBERS = auto()
    GROUND = auto()  # under or in the span, but reaching far below it
    ELSEWHERE = auto()  # a pier, an abutment, or something off the bridge


def _borne_by(solid: Solid, frame: Frame, nearest: _Nearest, plan: DeckPlan) -> _Borne:
    if solid in plan.slabs:
        return _Borne.DECK
    corners = solid.mesh.vertices[:: len(solid.mesh.vertices) // 50 + 1]
    places, gaps = nearest.of(np.vstack([solid.centroid, corners]))
    fixed = gaps[0] < FIXED_MM or np.median(gaps) < FIXED_MM
    if fixed and solid.family in METALS:
        return _Borne.MEMBERS
    if plan.carriers and stands_on(plan, solid):
        return _Borne.DECK
    bearings = frame.nodes[frame.supports.node] + frame.supports.offset
    away = np.linalg.norm(bearings[:, :2] - solid.centroid[:2], axis=1)
    if len(away) and away.min() < PIER_MM and solid.centroid[2] < bearings[away.argmin(), 2]:
        return _Borne.ELSEWHERE
    along = plan.line.locate(solid.centroid)[0]
    if not fixed and not (0 < along < plan.line.length and gaps[0] < PIER_MM):
        return _Borne.ELSEWHERE
    drop = nearest.underside[places[1:]] - corners[:, 2]
    return _Borne.MEMBERS if fixed or drop.max() < HUNG_MM else _Borne.GROUND


def _clouds(solids: Sequence[Solid], *, lumped: bool = False) -> tuple[Floats, Floats]:
    """Points and their weights. With `lumped`, a small part is one point."""
    points, weights = [np.zeros((0, 3))], [np.zeros(0)]
    for solid in solids:
        small = lumped and np.ptp(solid.mesh.vertices, axis=0).max() < 2500
        own, shares = (solid.centroid[None], np.ones(1)) if small else (solid.cloud[0], solid.shares)
        points.append(own[shares > 1e-12])
        weights.append(shares[shares > 1e-12] * solid.weight)
    return np.concatenate(points), np.concatenate(weights)


def _kind(solid: Solid, plan: DeckPlan) -> WeightKind:
    if solid.family in METALS:
        return WeightKind.METAL
    return WeightKind.SURFACING if solid.surfacing else WeightKind.SLAB if solid in plan.slabs else WeightKind.OTHER


def _spread(plan: DeckPlan, pressure: float) -> tuple[Floats, Floats]:
    sides = []
    for low, high in ((0.0, plan.line.length), plan.edges):
        bounds = np.linspace(low, high, int((high - low) / _STEP_MM) + 2)
        sides.append((bounds[1:] + bounds[:-1]) / 2)
    points = plan.line.at(*np.meshgrid(*sides)).reshape(-1, 3)
    return points, np.full(len(points), pressure * plan.line.length * np.ptp(plan.edges) / len(points))


def _total(frame: Frame, loads: Sequence[LineLoads | PointLoads]) -> float:
    total = 0.0
    for load in loads:
        if isinstance(load, LineLoads):
            total -= load.force[:, 2] @ (np.minimum(load.end, frame.lengths[load.element]) - load.start)
        else:
            total -= load.load[:, 2].sum()
    return float(total)
