"""Bounds on the St Venant torque and the bimoment of an open section, from its torque, by Vlasov. N and mm."""

from __future__ import annotations

from itertools import product

import numpy as np

from ..core import Floats, Rows
from ..core.term import Mask

_WHOLE = 0.98  # of the member's length
_MOST_PLACES = 2000
_LONG = 12.0  # decay lengths: in a longer bar the simple bounds are nearly reached


def torque_and_bimoment(rows: Rows, decay: float) -> tuple[Floats, Floats]:
    """For each row, the most that they can be, whether each end is free to warp or not. `decay` is √(E·Iω/(G·It)).

    Neither can exceed T_max and T_max·min(a, l). A case that does not run along the whole member takes the greatest
    torques of all the cases.
    """
    T, x, length = rows.T.value, rows.forces.x_mm, rows.length.value
    whole = rows.over_diagram(np.maximum, x) - rows.over_diagram(np.minimum, x) >= _WHOLE * length
    greatest = np.where(whole, rows.over_diagram(np.maximum, np.abs(T)), rows.over_member(np.maximum, np.abs(T)))
    nearby = np.where(whole, greatest, _smoothed(rows, decay, ~whole, greatest))
    simple = nearby, np.minimum(nearby * decay, greatest * length)
    if not (solved := whole & (length < _LONG * decay)).any():
        return simple
    ends = np.where(solved, length / max(decay, 1e-9), 1.0)
    at = np.where(solved, x / max(decay, 1e-9), 0.0)
    free, bimoment = _envelope(rows, np.where(solved, T, 0.0), at, ends)
    # The torque may change anywhere between two rows.
    slack = rows.over_diagram(np.add, np.abs(T[rows.following] - T) * (at[rows.following] - at)) / 2
    found = free + slack / np.tanh(ends), decay * (bimoment + slack)
    torque, bimoment = (np.where(solved, np.minimum(a, b), b) for a, b in zip(found, simple, strict=True))
    return torque, bimoment


def _smoothed(rows: Rows, decay: float, wanted: Mask, greatest: Floats) -> Floats:
    """The greatest torque at each place, averaged with weights that fade over `decay` and are mirrored at the ends."""
    found, starts = greatest.copy(), rows.member_starts.tolist()
    for own in map(slice, starts, [*starts[1:], len(rows)]):
        x, at = np.unique(rows.forces.x_mm[own] / decay, return_inverse=True)
        length = rows.length.value[own.start] / decay
        if not (wanted[own].any() and np.ptp(x) >= _WHOLE * length and len(x) <= _MOST_PLACES):
            continue
        T = np.zeros(len(x))
        np.maximum.at(T, at, np.abs(rows.T.value[own]))
        T, x = np.maximum(T[1:], T[:-1]), (x - x[0]) * length / np.ptp(x)
        apart, beyond = np.abs(x[:, None] - x), x[:, None] + x
        images = (apart, beyond, 2 * length - beyond, 2 * length - apart)
        weights = sum(np.abs(np.diff(np.exp(-distance), axis=1)) for distance in images)
        found[own] = (weights @ T / (2 - 2 * np.exp(-2 * length)))[at]
    return found


def _envelope(rows: Rows, T: Floats, x: Floats, length: Floats) -> tuple[Floats, Floats]:
    """|u| and |u′| of u − u″ = T, with u′ = 0 at an end that is free to warp and u = 0 at one that is not."""
    onward, starts = rows.following, rows.diagram_starts
    half, first = (T + T[onward]) / 4, np.repeat(starts, np.diff(starts, append=len(T)))

    def before(parts: Floats) -> Floats:
        sums = np.cumsum(parts) - parts
        return sums - sums[first]

    rising, falling = half * (np.exp(x[onward]) - np.exp(x)), half * (np.exp(-x) - np.exp(-x[onward]))
    k = np.exp(-length)
    at_start, at_end = rows.over_diagram(np.add, falling), k * rows.over_diagram(np.add, rising)
    behind, ahead = np.exp(-x) * before(rising), np.exp(x) * (at_start - before(falling))
    torque, bimoment = np.zeros((2, len(T)))
    for start, end in product((1, -1), repeat=2):
        echo = start * (at_start + end * k * at_end) / (1 - start * end * k**2)
        left, right = behind + echo * np.exp(-x), ahead + end * (at_end + echo * k) * np.exp(x - length)
        torque, bimoment = np.maximum(torque, np.abs(left + right)), np.maximum(bimoment, np.abs(right - left))
    return torque, bimoment
