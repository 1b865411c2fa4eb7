"""The weight of all that is modelled, as loads on the elements. N and mm."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import GRAVITY, Floats, Frame, Indices, LineLoads, PointLoads
from ...common.names import some
from ...common.text import default, info
from .bars import core
from .deck_loads import deck_loads, smeared
from .deck_surface import DeckPlan
from .elements import Piece, family_of, mass_per_mm
from .solids import METALS, Solid
from .structural_model import DeckSurface, Remark, Weight, WeightKind

DOWN = np.array([0.0, 0.0, -1.0])
BESIDE_MM = 1000.0  # a kerb or a railing may stand this far outside the deck
FIXED_MM = 300.0  # a plate this near a member is fixed to it
_STEP_MM = 200.0

ASSUMED_DENSITY = default(
    "analysis.assumed_density",
    "These parts are weighed as concrete, {weight:.1f} kN in all, since their material does not tell: {names}. "
    "Give family under [materials], or analyse = false in a rule that selects them.",
    "Эти части взвешены как бетонные, всего {weight:.1f} кН, так как по материалу плотность не определить: {names}. "
    "Задайте family в [materials] или analyse = false в выбирающем их правиле.",
)
NOT_WEIGHED = info(
    "analysis.not_weighed",
    "These parts stand neither on the deck nor on a member, and their weight is not on the frame: {names}.",
    "Эти части не стоят ни на настиле, ни на элементах, и их вес к схеме не приложен: {names}.",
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
    slab_MPa: float,
) -> tuple[tuple[Weight, ...], list[Remark]]:
    """`frame` is of the bare steel. `slab_MPa` is the weight of a slab that the model lacks."""
    loads: dict[WeightKind, list[LineLoads | PointLoads]] = defaultdict(list)
    metal = np.array([family_of(piece.bar) in METALS for piece in pieces])
    for kind, own in ((WeightKind.METAL, metal), (WeightKind.OTHER, ~metal)):
        loads[kind] += _of_bars(frame, pieces, np.flatnonzero(own)) if own.any() else ()
    nearest, lowest = _Nearest(frame, pieces), frame.ends[: len(pieces), :, 2].min()
    on_deck: dict[WeightKind, list[tuple[Floats, Floats]]] = defaultdict(list)
    hung: dict[WeightKind, list[tuple[Indices, Floats]]] = defaultdict(list)
    assumed, left_out = [], []
    for solid in solids:
        kind = _kind(solid, plan)
        small = np.ptp(solid.mesh.vertices, axis=0).max() < 2500
        corners = solid.mesh.vertices[:: len(solid.mesh.vertices) // 50 + 1]
        gaps = nearest.of(np.vstack([solid.centroid, corners]))[1]
        fixed = gaps[0] < FIXED_MM or np.median(gaps) < FIXED_MM
        hangs = fixed and solid.family in METALS
        decked = deck is not None and (solid in plan.slabs or (not hangs and stands_on(plan, solid)))
        if not decked and not (
            fixed or (solid.family in METALS and gaps.min() < FIXED_MM and _is_within(deck, plan, solid))
        ):
            left_out += [solid] if solid.centroid[2] > lowest and _is_within(deck, plan, solid) else []
            continue
        points, shares = (solid.centroid[None], np.ones(1)) if small and not decked else (solid.cloud[0], solid.shares)
        points, shares = points[shares > 1e-12], shares[shares > 1e-12] * solid.weight
        if decked:
            on_deck[kind].append((plan.line.locate(points), shares))
        else:
            hung[kind].append((nearest.of(points)[0], shares))
        assumed += [solid] if solid.assumed else []
    if deck is not None and slab_MPa:
        on_deck[WeightKind.SLAB].append(_spread(deck, slab_MPa))
    for kind, found in on_deck.items():
        places, weight = (np.concatenate(column) for column in zip(*found, strict=True))
        assert deck is not None
        carried, lost = deck_loads(frame, plan.line, deck, places[:, 0], places[:, 1], weight)
        loads[kind] += carried
        hung[kind] += [(nearest.of(plan.line.at(*places[lost].T))[0], weight[lost])] if lost.any() else []
    for kind, found in hung.items():
        if found:
            place, weight = (np.concatenate(column) for column in zip(*found, strict=True))
            forces = np.outer(weight, np.r_[DOWN, 0, 0, 0])
            loads[kind] += smeared(frame, PointLoads.of(nearest.element[place], nearest.x[place], forces))
    remarks = [Remark(NOT_WEIGHED.format(names=some(dict.fromkeys(s.name for s in left_out))))] if left_out else []
    if assumed:
        weight = sum(solid.weight for solid in assumed) / 1e3
        remarks.append(
            Remark(ASSUMED_DENSITY.format(weight=weight, names=some(dict.fromkeys(s.name for s in assumed))))
        )
    first = (WeightKind.METAL, WeightKind.SLAB)
    weights = (Weight(k, 1 if k in first else 2, tuple(own), _total(frame, own)) for k, own in loads.items() if own)
    return tuple(weights), remarks


def _is_within(deck: DeckSurface | None, plan: DeckPlan, solid: Solid) -> bool:
    return deck is None or bool(deck.along_mm[0] <= plan.line.locate(solid.centroid)[0] <= deck.along_mm[1])


def _kind(solid: Solid, plan: DeckPlan) -> WeightKind:
    if solid.family in METALS:
        return WeightKind.METAL
    return WeightKind.SURFACING if solid.surfacing else WeightKind.SLAB if solid in plan.slabs else WeightKind.OTHER


def _spread(deck: DeckSurface, pressure: float) -> tuple[Floats, Floats]:
    sides = []
    for low, high in (deck.along_mm, deck.edges_mm):
        bounds = np.linspace(low, high, int((high - low) / _STEP_MM) + 2)
        sides.append((bounds[1:] + bounds[:-1]) / 2)
    places = np.stack(np.meshgrid(*sides), axis=-1).reshape(-1, 2)
    return places, np.full(len(places), pressure * np.ptp(deck.along_mm) * np.ptp(deck.edges_mm) / len(places))


def _total(frame: Frame, loads: Sequence[LineLoads | PointLoads]) -> float:
    total = 0.0
    for load in loads:
        if isinstance(load, LineLoads):
            total -= load.force[:, 2] @ (np.minimum(load.end, frame.lengths[load.element]) - load.start)
        else:
            total -= load.load[:, 2].sum()
    return float(total)
