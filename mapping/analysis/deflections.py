"""The deflection of each span under traffic (5.43) and under the permanent loads, and the reactions of the supports."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ...analysis.frame import Floats, Indices, PointLoads
from ...analysis.placement import Grid
from ...analysis.solver import Solution, Solver
from ...checks.core import LimitState
from ...checks.loads.combinations import VERTICAL
from ...checks.structure.limits import overturning_factor
from .case_records import arrangement
from .combining import Block, LoadSet
from .deck_grid import DeckGrid
from .load_effects import Deflection, Reactions
from .loaded_frame import LoadedFrame
from .structural_model import NO_MEMBER, Stage, StructuralModel

LEAST_CANTILEVER_MM = 1500.0
_PLACES = np.array([0.25, 0.4, 0.45, 0.5, 0.55, 0.6, 0.75])  # in a span
_SUPPORTS_AT_ONCE = 12
_ONE_LINE_MM = 300.0


def reactions(frame: LoadedFrame) -> Reactions:
    structure = frame.structure
    count, along = len(structure.supports), np.array([support.along_mm for support in structure.named_supports])
    fixed = frame.of_fixed(lambda _, solution: solution.reactions, (count, 6))
    extremes = np.zeros((2, count, 6))
    states = [state for state in frame.loads.states if state in (LimitState.STRENGTH, LimitState.ERECTION)]
    holding = np.array([frame.loads.relieving(state) @ np.maximum(fixed[..., 2], 0) for state in states])
    lifting = np.zeros_like(holding)
    for rows in np.array_split(np.argsort(along), -(-count // _SUPPORTS_AT_ONCE)):

        def near(deck: DeckGrid, rows: Indices = rows) -> tuple[Grid, Indices, Floats]:
            grid, units = deck.around((along[rows].min(), along[rows].max()))
            return grid, units, deck.influence.reactions(rows, units)

        forms = np.diag(np.tile(np.repeat([1.0, 1e-3], 3), len(rows)))
        block = frame.block(forms, np.arange(len(forms)) // 6, fixed[:, rows], near)
        found = np.array([frame.loads.extremes(block, state).reached for state in states]).max(axis=0)
        extremes[:, rows] = (found.reshape(2, -1) / forms.diagonal() * [[1], [-1]]).reshape(2, -1, 6)
        still = _without_dynamics(frame, block)
        pulls = [frame.loads.extremes(still, state).reached[len(forms) + 2 :: 6] for state in states]
        lifting[:, rows] = holding[:, rows] + pulls
    erecting = np.array([state is LimitState.ERECTION for state in states])
    worst, every = (overturning_factor(erecting)[:, None] * lifting - holding).argmax(axis=0), np.arange(count)
    permanent = np.tensordot(frame.loads.weights(LimitState.SERVICE), fixed, 1)
    return Reactions(permanent, extremes[1], extremes[0], holding[worst, every], lifting[worst, every], erecting[worst])


def _without_dynamics(frame: LoadedFrame, block: Block) -> Block:
    """Table 6.2: overturning takes no dynamic factor."""
    if not (frame.traffic and (tandem := frame.traffic.tandem)):
        return block
    still = {LimitState.STRENGTH: frame.traffic.values.gamma_f_tandem}
    return replace(
        block, placed=[replace(p, factors=still) if p.factors is tandem.factors else p for p in block.placed]
    )


def overhangs(structure: StructuralModel) -> Iterator[tuple[int, tuple[float, float]]]:
    """The members that lead out beyond the last supports, and how far their start or their end lies beyond them."""
    held = np.array([(support.along_mm, support.across_mm) for support in structure.named_supports])
    drawn = [
        (i, m.record.start, m.record.end) for i, m in enumerate(structure.members) if m.record.start and m.record.end
    ]
    if not (len(held) and drawn):
        return
    places = structure.line.locate(np.array([ends for _, *ends in drawn], float))
    beyond = np.maximum(held[:, 0].min() - places[..., 0], places[..., 0] - held[:, 0].max())
    along = np.ptp(places[..., 0], axis=1) > np.ptp(places[..., 1], axis=1)
    for row in np.flatnonzero(along & (beyond.max(axis=1) > LEAST_CANTILEVER_MM)).tolist():
        nearest = [
            held[np.abs(held[:, 1] - across) <= np.abs(held[:, 1] - across).min() + _ONE_LINE_MM, 0]
            for across in places[row, :, 1]
        ]
        reach = np.array([np.abs(own - at).min() for own, at in zip(nearest, places[row, :, 0], strict=True)])
        outward = (places[row, :, 0] - places[row, ::-1, 0]) * (places[row, :, 0] - held[:, 0].mean()) > 0
        start, end = (reach * (outward & (beyond[row] > LEAST_CANTILEVER_MM))).tolist()
        yield drawn[row][0], (start, end)


def _spans(structure: StructuralModel) -> Iterator[tuple[tuple[float, float], bool, Floats]]:
    """Each span or cantilever, whether it is the latter, and the places along at which it is measured."""
    for start, end in structure.spans:
        yield (start, end), False, start + _PLACES * (end - start)
    along = np.array([support.along_mm for support in structure.named_supports])
    for root, tip in zip((along.min(), along.max()), structure.deck.along_mm if structure.deck else (), strict=False):
        if abs(tip - root) > LEAST_CANTILEVER_MM and not along.min() <= tip <= along.max():
            yield (float(root), tip), True, np.array([tip])


def _points(
    structure: StructuralModel, ends: Floats, span: tuple[float, float], along: Floats
) -> tuple[Indices, Floats]:
    """Elements, and shares of their lengths: on the members that run between the supports, nearest to the deck.

    A girder or a chord is measured, and not the floor that it carries. Of many lines, the outer and the middle serve.
    """
    places = np.array([(support.along_mm, support.across_mm) for support in structure.named_supports])
    nearness = np.abs(places[:, :1] - span).min(axis=1)
    lines = np.sort(places[nearness < nearness.min() + 0.3 * abs(span[1] - span[0]), 1])
    lines = lines[np.diff(lines, prepend=-np.inf) > _ONE_LINE_MM]
    lines = lines[np.unique([0, len(lines) // 2, len(lines) - 1])]
    run = ends[:, 1] - ends[:, 0]
    lengthwise = np.flatnonzero((structure.member != NO_MEMBER) & (np.abs(run[:, 0]) > 2 * np.abs(run[:, 1]) + 1))
    share = (along[:, None] - ends[lengthwise, 0, 0]) / run[lengthwise, 0]
    at = ends[lengthwise, 0] + np.clip(share, 0, 1)[..., None] * run[lengthwise]
    miss = 10 * np.abs(at[..., 0] - along[:, None]) + np.abs(at[..., 2] - structure.line.at(along)[:, 2:]) / 4
    miss = miss + np.abs(run[lengthwise, 2] / run[lengthwise, 0]) * 2e3  # a chord, before a diagonal that meets it
    if not len(lengthwise):
        return lengthwise, np.zeros(0)
    best = (miss + np.abs(at[..., 1] - lines[:, None, None])).argmin(axis=2)
    return lengthwise[best].ravel(), np.clip(share[np.arange(len(along)), best], 0, 1).ravel()


def deflections(frame: LoadedFrame) -> Iterator[Deflection]:
    structure, solver, traffic = frame.structure, frame.solvers.of(), frame.traffic
    if structure.deck is None:
        return
    world = solver.frame.ends
    ends = np.concatenate([structure.line.locate(world), world[..., 2:]], axis=-1)
    vertical = [load for load in frame.loads.variables if load.kind in VERTICAL]
    live = LoadSet((), (), vertical, frame.loads.values)
    permanent, steel = frame.loads.weights(LimitState.SERVICE), frame.loads.on_steel
    aging = np.array([load.stage in (Stage.LONG_TERM, Stage.SHRINKAGE) for load in frame.loads.fixed], dtype=bool)
    for span, cantilever, along in _spans(structure):
        elements, share = _points(structure, ends, span, along)
        if not len(elements):
            continue
        x = share * solver.frame.lengths[elements]
        near = partial(_sag_ordinates, span, PointLoads.of(elements, x, [0, 0, -1, 0, 0, 0]))
        every = np.arange(len(x))
        block = frame.block(np.eye(len(x)), every, np.zeros((0, len(x))), near)
        extremes = live.extremes(block, LimitState.SERVICE)
        sags = frame.of_fixed(partial(_sag, elements, share), (len(x),))
        moving = extremes.reached[every]
        point = int((moving if traffic and moving.any() else permanent @ sags).argmax())
        element, sag = int(elements[point]), sags[:, point]
        yield Deflection(
            span,
            cantilever,
            world[element, 0] + x[point] * solver.frame.axes[element, 0],
            int(structure.member[element]),
            float(moving[point]),
            float((permanent * steel) @ sag),
            float((permanent * ~steel) @ sag),
            float(np.maximum(sag[aging], 0).sum()),
            arrangement(live, block, extremes, LimitState.SERVICE, point).description,
            frame.traffic_of("Traffic", block, extremes, point),
        )


def _sag_ordinates(span: tuple[float, float], points: PointLoads, deck: DeckGrid) -> tuple[Grid, Indices, Floats]:
    grid, units = deck.around((min(span), max(span)))
    units = units[: len(grid.along) * len(grid.across)]
    return grid, units, deck.influence.displacements(points, units)


def _sag(elements: Indices, share: Floats, solver: Solver, solution: Solution) -> Floats:
    return -solution.displacements_at(elements, share * solver.frame.lengths[elements])[..., 2]
