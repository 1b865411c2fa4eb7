"""Bounds on the St Venant torque and the bimoment of an open section, from its torque, by Vlasov. N and mm."""

from __future__ import annotations

from itertools import product

import numpy as np

from ..core import Floats, Rows

_WHOLE = 0.98  # of the member's length
_LONG = 12.0  # decay lengths: in a longer bar the simple bounds are nearly reached


def torque_and_bimoment(rows: Rows, decay: float) -> tuple[Floats, Floats]:
    """For each row, the most that they can be, whether each end is free to warp or not. `decay` is √(E·Iω/(G·It)).

    Neither can exceed T_max and T_max·min(a, l), which serve where a case does not run along the whole member.
    """
    T, x, length = rows.T.value, rows.forces.x_mm, rows.length.value
    whole = rows.over_diagram(np.maximum, x) - rows.over_diagram(np.minimum, x) >= _WHOLE * length
    greatest = np.where(whole, rows.over_diagram(np.maximum, np.abs(T)), rows.over_member(np.maximum, np.abs(T)))
    simple = greatest, greatest * np.minimum(decay, length)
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
