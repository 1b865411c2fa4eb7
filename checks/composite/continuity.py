"""The spans of a girder as its hogging moments show them, and the moments that its supports add (6.4)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core import Floats, LimitState, Rows, per_group
from ..core.term import Mask
from .inputs import CompositeGroup
from .places import neighbours

NOTABLE = 0.1  # of the member's greatest moment
SAME_PLACE = 0.02  # of the member's length
GREATEST_RESTRAINT = 1.5  # over the pier of two equal spans


class Spans(NamedTuple):
    """Of one member. An end that hogs runs on into a span that the member does not show."""

    supports_mm: Floats  # with both ends, except the tip of a cantilever
    runs_on: tuple[bool, bool]

    def beyond(self, length: float) -> tuple[bool, bool]:
        """Whether the girder goes on past the start and the end of the member."""
        first, last = self.supports_mm[[0, -1]] / length
        return self.runs_on[0] or first < -SAME_PLACE, self.runs_on[1] or last > 1 + SAME_PLACE

    def length_at(self, x: Floats) -> Floats:
        """The span at each place: the shorter one over a pier, and the shortest where the place is unknown."""
        lengths = np.diff(self.supports_mm)
        slack = SAME_PLACE * lengths.min()
        left, right = (np.searchsorted(self.supports_mm[1:-1], x + side) for side in (-slack, slack))
        return np.where(np.isnan(x), lengths.min(), np.minimum(lengths[left], lengths[right]))

    def restraint(self) -> Floats:
        """The hogging moment at each support from a uniform sagging curvature κ, over EI·κ.

        By the three-moment equation. An end that runs on has one more span like its last.
        """
        own = np.diff(self.supports_mm)
        first, last = self.runs_on
        lengths = np.concatenate((own[:1] if first else [], own, own[-1:] if last else []))
        pairs, inner = lengths[:-1] + lengths[1:], lengths[1:-1]
        moments = (
            np.linalg.solve(np.diag(2 * pairs) + np.diag(inner, 1) + np.diag(inner, -1), 3 * pairs)
            if len(pairs)
            else []
        )
        return np.concatenate(([] if first else [0.0], moments, [] if last else [0.0]))


def hogging_peaks(rows: Rows) -> Mask:
    """The rows at which a diagram hogs notably, and no less than in the rows beside them."""
    M = rows.My.value
    before, after = neighbours(rows, M)
    return (-NOTABLE * rows.over_member(np.fmax, np.abs(M)) > M) & ~(before < M) & ~(after < M)


@per_group
def spans(group: CompositeGroup) -> dict[int, Spans]:
    """By the member's place in its group; only those whose supports are known, or that the rows show to hog."""
    if len(known := np.unique(group.inputs.supports_m or ())) > 1:
        return dict.fromkeys(range(group.size), Spans(1e3 * known, (False, False)))
    if not group.has(LimitState.STRENGTH):
        return {}
    rows = group.rows()
    forces, peaks = rows.forces, hogging_peaks(rows)
    before, after = neighbours(rows, forces.x_mm)
    found = {}
    for member in np.unique(forces.member[peaks & np.isfinite(forces.x_mm)]).tolist():
        own = np.flatnonzero((forces.member == member) & np.isfinite(forces.x_mm))
        x, M = forces.x_mm[own], rows.My.value[own]
        found[member] = _spans_of(x, M, peaks[own], before[own], after[own], float(group.length_mm[member]))
    return found


@per_group
def adrift(group: CompositeGroup) -> Mask:
    """The members that sag at an end and show no support: blocks of a girder that may be continuous."""
    if not group.has(LimitState.STRENGTH):
        return np.zeros(group.size, dtype=bool)
    rows = group.rows()
    x, M, length = rows.forces.x_mm, rows.My.value, rows.length.value
    sags = (np.minimum(x, length - x) <= SAME_PLACE * length) & (NOTABLE * rows.over_member(np.fmax, np.abs(M)) < M)
    return np.isin(np.arange(group.size), np.setdiff1d(rows.forces.member[sags], list(spans(group))))


def _spans_of(x: Floats, M: Floats, peaks: Mask, before: Floats, after: Floats, length: float) -> Spans:
    """A peak of a sparse diagram is no support of its own if a greater one lies between the rows beside it."""
    slack, piers = SAME_PLACE * length, []
    for row in sorted(np.flatnonzero(peaks), key=lambda row: M[row]):
        low = min(np.nan_to_num(before[row], nan=-np.inf), x[row] - slack)
        high = max(np.nan_to_num(after[row], nan=np.inf), x[row] + slack)
        at_end = min(x[row], length - x[row]) <= slack
        enclosed = np.isfinite(low) and np.isfinite(high)
        if at_end or (enclosed and not any(low < pier < high for pier in piers)):
            piers.append(x[row])
    runs_on = any(pier <= slack for pier in piers), any(pier >= length - slack for pier in piers)
    supports = [0.0, *sorted(pier for pier in piers if slack < pier < length - slack), length]
    sags = x[0.01 * np.abs(M).max() < M]
    if len(supports) > 2 and not runs_on[0] and not (sags < supports[1]).any():
        del supports[0]
    if len(supports) > 2 and not runs_on[1] and not (sags > supports[-2]).any():
        del supports[-1]
    return Spans(np.array(supports), runs_on)


def span_lengths(rows: Rows) -> Floats:
    """The span of each row in mm; NaN in a member that shows no pier."""
    lengths = np.full(len(rows), np.nan)
    for member, found in spans(rows.group).items():
        own = rows.forces.member == member
        if np.ptp(found.supports_mm) != rows.group.length_mm[member] or len(found.supports_mm) > 2:
            lengths[own] = found.length_at(rows.forces.x_mm[own])
    return lengths


def restraint_diagram(rows: Rows) -> tuple[Floats, Floats]:
    """`Spans.restraint` at each row, and its slope in 1/mm on the side where the row's own shear lies."""
    share, slope = np.zeros((2, len(rows)))
    share[adrift(rows.group)[rows.forces.member]] = GREATEST_RESTRAINT
    for member, found in spans(rows.group).items():
        own, at, moments = rows.forces.member == member, found.supports_mm, found.restraint()
        x = rows.forces.x_mm[own]
        share[own] = np.where(np.isnan(x), moments.max(), np.interp(x, at, moments))
        span = np.searchsorted(at, np.nan_to_num(x) + np.sign(rows.Vz.value[own]) * 2 * SAME_PLACE * np.diff(at).min())
        slope[own] = np.concatenate(([0.0], np.diff(moments) / np.diff(at), [0.0]))[span]
    return share, slope
