"""What the force table tells of a bar and its joints."""

from __future__ import annotations

from typing import Literal

import numpy as np

from ....checks.core import LimitState
from ...frame.bars import Element

TRACE_MPA = 1.0
AGREE = 0.1
UPRIGHT = 0.95
AT_THE_END = 0.02  # of the length


def compression(bar: Element) -> float:
    """The greatest in the strength rows, in N; zero for a trace."""
    forces = bar.member.forces.get(LimitState.STRENGTH)
    greatest = 0.0 if forces is None else float(np.fmax.reduce(-forces.values[:, 0], initial=0.0))
    return greatest if greatest > TRACE_MPA * bar.area else 0.0


def least_moment(bar: Element) -> float:
    """A lesser one is a trace."""
    return TRACE_MPA * bar.area * bar.size / 4


def _at_end(bar: Element, side: int) -> dict[tuple[LimitState, str], tuple[float, float]]:
    """The compression and the moment at an end, in each case that has a row there. Traces are zero."""
    found, length = {}, bar.member.length_mm or bar.length
    for state, forces in bar.member.forces.items():
        at_end = np.abs(forces.x_mm - side * length) <= AT_THE_END * length
        (axial, _, _, _, My, Mz), trace = forces.values[at_end].T, TRACE_MPA * bar.area
        least, moments = least_moment(bar), np.hypot(My, Mz).tolist()
        for case, N, moment in zip(forces.case[at_end].tolist(), axial.tolist(), moments, strict=True):
            found[state, forces.case_names[case]] = -N * (-trace > N), moment * (moment > least)
    return found


def has_end_rows(bar: Element) -> bool:
    return bool(_at_end(bar, 0) and _at_end(bar, 1))


def is_clamped(bar: Element, side: int) -> bool:
    return any(moment for _, moment in _at_end(bar, side).values())


def bends(bar: Element, axis: Literal["y", "z"], side: int | None = None) -> bool:
    """Whether any row has a moment about this axis: anywhere, or at one end."""
    length = bar.member.length_mm or bar.length
    for forces in bar.member.forces.values():
        moments = np.abs(forces.values[:, 4 if axis == "y" else 5])
        if side is not None:
            moments = moments[np.abs(forces.x_mm - side * length) <= AT_THE_END * length]
        if (moments > least_moment(bar)).any():
            return True
    return False


def may_be_spliced(first: tuple[Element, int], second: tuple[Element, int]) -> bool:
    """Whether two loaded bars in a row may be one: they have the same compression, or moments and no row to deny it."""
    ours, theirs = _at_end(*first), _at_end(*second)
    if ours and theirs:
        pairs = ((ours[case][0], theirs[case][0]) for case in ours.keys() & theirs.keys())
        return any(abs(a - b) < AGREE * max(a, b) for a, b in pairs)
    if any(at_end and not any(map(any, at_end.values())) for at_end in (ours, theirs)):
        return False
    return all(compression(bar) or bends(bar, "y") for bar, _ in (first, second))


def act_as_one(first: tuple[Element, int], second: tuple[Element, int]) -> bool:
    """Whether a moment passes between two ends, or one upright bar stands on the other and bears its force."""
    ours, theirs = _at_end(*first), _at_end(*second)
    kinds = (0, 1) if min(abs(first[0].x[2]), abs(second[0].x[2])) > UPRIGHT else (1,)
    pairs = ((ours[case][kind], theirs[case][kind]) for case in ours.keys() & theirs.keys() for kind in kinds)
    return any(abs(a - b) < AGREE * max(a, b) for a, b in pairs)
