"""The inner supports and the overhangs of a girder, told by its moments. Positions are along its chain, in mm."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ....checks.core import Floats, LimitState
from ...frame.bars import Element, dot
from ...frame.chains import Chain
from ...members.model_view import MemberView
from .end_fixity import AT_THE_END, least_moment

NIL = 0.05  # of the greatest moment
MARKED = 0.1  # of it: a lesser hogging moment shows no support
STRUT = 0.2  # the axial stress over that of bending, above which a bar is no girder
SMOOTH = 0.25  # of the change of slope at a peak, at the rows beside it
SAME_MM = 5.0
STEEP = 0.25


class Supports(NamedTuple):
    inner: list[float]  # those that stand in every stage
    overhangs: tuple[float, float]  # the longest at each end; zero where the end is held


class _Diagrams(NamedTuple):
    """Sorted by case and position. Sagging is positive."""

    case: np.ndarray
    x: Floats
    M: Floats

    def take(self, chosen: np.ndarray) -> _Diagrams:
        return _Diagrams(*(column[chosen] for column in self))


def member_ends(chain: Chain) -> dict[MemberView, tuple[float, float]]:
    """The positions of the start and of the end of each member."""
    bars: dict[MemberView, list[Element]] = {}
    for bar in chain.bars:
        bars.setdefault(bar.member, []).append(bar)
    ends = {}
    for member, own in bars.items():
        first, last = (own[0], own[-1]) if chain.origins[own[0]][1] > 0 else (own[-1], own[0])
        ends[member] = chain.position(first, 0), chain.position(last, last.length)
    return ends


def is_strut(member: MemberView) -> bool:
    """Whether compression stresses it by a good share of what bending does."""
    rows, section = member.forces.get(LimitState.STRENGTH), member.section
    if rows is None or section is None:
        return False
    bending = np.abs(rows.values[:, 4]) / section.Wy + np.abs(rows.values[:, 5]) / section.Wz
    return bool(-rows.values[:, 0].min() / section.A > STRUT * bending.max())


def supports(chain: Chain) -> Supports:
    """A support shows as a peak of the hogging moment. Each erection case may stand on supports of its own."""
    least = least_moment(chain.bars[0])
    service, erection = (_diagrams(chain, state) for state in (LimitState.STRENGTH, LimitState.ERECTION))
    stages = [service, *(erection.take(erection.case == case) for case in np.unique(erection.case))]
    found = [_supports(stage, chain.length, least) for stage in stages if len(stage.x)]
    if not found:
        return Supports([], (0.0, 0.0))
    near = chain.bars[0].size
    inner = [at for at in found[0].inner if all(any(abs(at - x) <= near for x in s.inner) for s in found)]
    if any(is_strut(bar.member) for bar in chain.bars):
        inner = []
    hung = list(_hangers_and_posts(chain))
    first, last = (max(*(stage.overhangs[side] for stage in found), _past_the_supports(chain, side)) for side in (0, 1))
    return Supports([at for at in inner if all(abs(at - x) > near for x in hung)], (first, last))


def _past_the_supports(chain: Chain, side: int) -> float:
    """The overhang that the analysis knows of at this end. Cross-beams can give a tip the moments of a span."""
    reaches = (
        reach
        for member, ends in member_ends(chain).items()
        for at, reach in zip(ends, member.overhangs_mm, strict=True)
        if abs(at - side * chain.length) <= 2 * chain.bars[0].size
    )
    return min(max(reaches, default=0.0), chain.length)


def bearings_of_blocks(chain: Chain) -> Iterator[tuple[MemberView, list[float]]]:
    """For each member that is only a part of its girder: all the girder's supports, from the member's start.

    A girder ends at a hinge, where no case has a moment and both sides sag. Nothing is said unless all its members
    have rows, and its ends have no moment.
    """
    ends, rows = member_ends(chain), _diagrams(chain, LimitState.STRENGTH)
    if len(ends) < 2 or not len(rows.x):
        return
    near, nil = chain.bars[0].size, NIL * np.abs(rows.M).max()

    def is_free(at: float) -> bool:
        there = np.abs(rows.M[np.abs(rows.x - at) <= near / 4])
        return bool(len(there) and there.max() <= nil)

    def sags_beside(at: float, side: int) -> bool:
        bent = np.flatnonzero((side * (rows.x - at) > 0) & (np.abs(rows.M) > nil))
        return bool(len(bent) and rows.M[bent[np.abs(rows.x[bent] - at).argmin()]] > 0)

    splices = sorted(max(pair) for pair in ends.values())[:-1]
    hinges = [at for at in splices if is_free(at) and sags_beside(at, -1) and sags_beside(at, 1)]
    for low, high in pairwise([0.0, *hinges, chain.length]):
        blocks = {member: pair for member, pair in ends.items() if low < sum(pair) / 2 < high}
        loaded = all(
            ((rows.x > min(pair) + SAME_MM) & (rows.x < max(pair) - SAME_MM)).any() for pair in blocks.values()
        )
        if len(blocks) < 2 or not (loaded and is_free(low) and is_free(high)):
            continue
        own = rows.take((rows.x > low - near / 4) & (rows.x < high + near / 4))
        shown = _supports(own._replace(x=own.x - low), high - low, least_moment(chain.bars[0]))
        if not shown.inner and own.M.min() < -MARKED * np.abs(own.M).max():
            continue
        first, last = ([] if reach else [at] for reach, at in zip(shown.overhangs, (low, high), strict=True))
        places = [*first, *(low + at for at in shown.inner), *last]
        for member, (start, end) in blocks.items() if len(places) > 1 else ():
            yield member, sorted(float((at - start) * np.sign(end - start)) for at in places)


def _diagrams(chain: Chain, state: LimitState) -> _Diagrams:
    parts, names = [np.zeros((3, 0))], {}
    up = {bar.member: np.sign(bar.z[2]) for bar in chain.bars}
    for member, (start, end) in member_ends(chain).items():
        if (rows := member.forces.get(state)) and (length := member.length_mm or member.record.length_mm):
            case = np.array([names.setdefault(name, len(names)) for name in rows.case_names])[rows.case]
            parts.append(np.array([case, start + (end - start) * rows.x_mm / length, up[member] * rows.values[:, 4]]))
    found = _Diagrams(*np.concatenate(parts, axis=1))
    found = found.take(np.isfinite(found.x + found.M))
    found = found.take(np.lexsort((found.x, found.case)))
    return found.take((np.diff(found.case, prepend=-1) != 0) | (np.diff(found.x, prepend=0) > SAME_MM))


def _supports(rows: _Diagrams, length: float, least: float) -> Supports:
    case, x, M = rows
    greatest = np.abs(M).max()
    inner = case[:-2] == case[2:]
    turn = np.pad(np.diff(np.diff(M) / np.maximum(np.diff(x), SAME_MM)) * inner, 1)
    pointed = np.minimum(turn[:-2], turn[2:]) < SMOOTH * turn[1:-1]  # a spread load that lifts gives a round peak
    lowest = inner & pointed & (M[1:-1] < M[:-2]) & (M[1:-1] <= M[2:])
    peaks = 1 + np.flatnonzero(lowest & (-M[1:-1] > max(MARKED * greatest, least)))
    sagging = np.unique(x[NIL * greatest < M])
    deepest: dict[int, float] = {}  # by the number of sagging rows before it: one support between two spans
    for at in x[peaks[np.argsort(M[peaks])]].tolist():
        if not (np.abs(sagging - at) <= SAME_MM).any():
            deepest.setdefault(int(sagging.searchsorted(at)), at)
    places = sorted(deepest.values())
    if not places or not len(sagging):
        return Supports([], (0.0, 0.0))

    def overhang(reach: float, from_the_end: Floats, sags_from: float) -> float:
        """Nothing sags between the end and the support, and the moment at the end is nil."""
        tip = np.abs(M[from_the_end <= AT_THE_END * length])
        return reach if sags_from > reach and not (tip > NIL * greatest).any() else 0.0

    first = overhang(places[0], x, sagging[0])
    return Supports(places, (first, overhang(length - places[-1], length - x, length - sagging[-1])))


def _hangers_and_posts(chain: Chain) -> Iterator[float]:
    """Where a stay, a hanger or a post bears the girder. It holds it up, but not sideways."""
    own = set(chain.bars)
    for at, node, bar in chain.stations:
        for other in node.bars.keys() - own:
            if abs(other.x[2]) > STEEP > abs(dot(other.x, bar.y)) and other.length > 1.2 * bar.depth:
                yield at
