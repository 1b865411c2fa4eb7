"""Cantilevers whose support is not in the model, told by their force rows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal

import numpy as np

from ....checks.core import Floats, Forces, LimitState
from ...frame.bars import Element, parallel
from ...frame.chains import Chain
from ...frame.nodes import near_points
from .end_fixity import AT_THE_END, least_moment
from .free_lengths import stops
from .structure import CLEAR_MM, Structure

NIL = 0.05  # of the greatest moment or shear
LEVEL = 0.9  # the upward share of a section's axis
Axis = Literal["y", "z"]
_COLUMNS: dict[Axis, tuple[int, int]] = {"y": (4, 2), "z": (5, 1)}


def bent_as_cantilever(bar: Element, side: int) -> dict[Axis, bool]:
    """The axes about which the bar bends as if free at this end, and whether that end has no shear either."""
    found: dict[Axis, bool] = {}
    for state in (LimitState.STRENGTH, LimitState.ERECTION):
        if rows := bar.member.forces.get(state):
            for axis in _COLUMNS:
                if (unloaded := _cantilever(bar, rows, axis, side)) is not None:
                    found[axis] = found.get(axis, False) or unloaded
    return found


def _cantilever(bar: Element, rows: Forces, axis: Axis, side: int) -> bool | None:
    """None if any case shows that the end is held: by a moment there, or by one in the span."""
    moment, shear = _COLUMNS[axis]
    M, length = rows.values[:, moment], bar.member.length_mm or bar.length
    top = int(np.abs(M).argmax())
    peak = abs(M[top])
    if not abs(rows.x_mm[top] - (1 - side) * length) <= AT_THE_END * length or peak <= least_moment(bar):
        return None
    V, from_tip = np.abs(rows.values[:, shear]), np.abs(rows.x_mm / length - side)
    tip, root = from_tip <= AT_THE_END, from_tip >= 1 - AT_THE_END
    sags = M[top] * (bar.z if axis == "y" else bar.y)[2] > LEVEL * peak  # then a force on the tip is a reaction
    if root.all():  # rows at the root alone tell only of a load on the tip
        return False if abs(V[top] * length - peak) <= 0.01 * peak and not sags else None
    if not tip.any() or np.abs(M[tip]).max() > NIL * peak or not (V.any() or (axis == "y" and M[top] < 0)):
        return None
    at_root, shear_at_root = (_of_case(rows, values, root) for values in (M, V))
    beyond = (np.minimum(at_root, 0) - NIL * peak > M) | (np.maximum(at_root, 0) + NIL * peak < M)
    if beyond.any() or (tip & (shear_at_root + NIL * V.max() < V)).any():
        return None
    unloaded = bool(V[tip].max() < NIL * V.max())
    return None if sags and not unloaded else unloaded


def _of_case(rows: Forces, values: Floats, chosen: np.ndarray) -> Floats:
    """For each row, the value in the chosen row of its case; NaN if there is none."""
    by_case = np.full(len(rows.case_names), np.nan)
    by_case[rows.case[chosen]] = values[chosen]
    return by_case[rows.case]


def overhangs(structure: Structure, chains: list[Chain]) -> Iterator[tuple[Element, float]]:
    """Each bar of a cantilever, with the length from its root to its tip.

    A tip with a shear force may rest on what touches it. A stated length that ends at the tip says that it is held.
    """
    tips = []
    for chain in chains:
        for first, bar in ((True, chain.bars[0]), (False, chain.bars[-1])):
            side = int(not first) if len(chain.bars) == 1 else int(bar.ends[0] in chain.splices)
            axes = {} if bar.curved else bent_as_cantilever(bar, side)
            axes = {axis: unloaded for axis, unloaded in axes.items() if not _said_to_be_held(bar, axis)}
            if any(axes.values()) or (axes and bar.ends[side] is None):
                tips.append((chain, first, bar, bar.at(side * bar.length), any(axes.values())))
    near = near_points([tip[3] for tip in tips], CLEAR_MM, structure.everything)
    for (chain, first, bar, _, unloaded), around in zip(tips, near, strict=True):
        if unloaded or all(parallel(other.x, bar.x) for other in around):
            places = stops(structure, chain)
            low, high = places[:2] if first else places[-2:]
            pieces = zip(chain.bars, chain.extents, strict=True)
            yield from ((piece, high - low) for piece, extent in pieces if low < sum(extent) / 2 < high)


def _said_to_be_held(bar: Element, axis: Axis) -> bool:
    stated = bar.member.stated.get(f"lef_{axis}_m")
    return isinstance(stated, int | float) and stated * 1e3 <= (1 + AT_THE_END) * bar.length
