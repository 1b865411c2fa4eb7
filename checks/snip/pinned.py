"""The lesser design moment of a pin-ended beam-column whose moment varies along it (SNiP 5.29, 5.31)."""

from __future__ import annotations

import numpy as np

from ..core import Condition, Floats, Term, given, maximum, minimum, step, where
from ..mechanics.connections.position import END_ZONE
from .member_state import BEAM_ECCENTRICITY, Basis, Bending
from .sources import secondary


def _pinned(basis: Basis, *lengths: Term) -> Condition:
    """Whether each of these effective lengths is the member's own, as between two hinges."""
    own = basis.rows.length
    return maximum(*(abs(length - own) for length in lengths)) <= 0.01 * own


def _middle_share(basis: Basis, plane: Bending) -> Floats:
    """The greatest moment in the middle third over that of the whole diagram; 1 unless the rows span the member.

    The load between two rows is the change in their shear, and is taken to stand where it lifts the moment most.
    """
    rows = basis.rows
    x, length, after = rows.forces.x_mm, rows.length.value, rows.following
    M = np.broadcast_to(plane.M.value, len(rows))
    shears = (rows.Vy, rows.Vz) if basis.section.skew else ((rows.Vz, rows.Vy)[plane.index],)
    load, run = sum(np.abs(V.value[after] - V.value) for V in shears), np.maximum(x[after] - x, 1e-6)
    start, end = np.maximum(x, length / 3), np.minimum(x[after], 2 * length / 3)
    line = np.maximum(*(np.abs(M + (M[after] - M) * (at - x) / run) for at in (start, end)))
    middle = rows.over_diagram(np.maximum, np.where(start <= end, line + load * run / 4, 0.0))
    share = middle / np.maximum(rows.over_diagram(np.maximum, np.abs(M)), 1)
    first, last = (rows.over_diagram(extreme, x) for extreme in (np.minimum, np.maximum))
    return np.where((first <= END_ZONE * length) & (last >= (1 - END_ZONE) * length), np.clip(share, 0.5, 1), 1.0)


def _capped(basis: Basis, plane: Bending, share: Term, pinned: Condition, clause: str) -> Term:
    """m of each row, with its moment no greater than `share` of the diagram's greatest."""
    moment = abs(plane.M)
    greatest = given("M_max", basis.rows.over_diagram(np.maximum, moment.value), "N·mm")
    design = step("M_ef", share * greatest, "N·mm", notes=[secondary(clause=clause)])
    return where(pinned & (design < moment), step(f"m_{plane.axis},ef", plane.m * design / moment), plane.m)


def in_plane_m(basis: Basis, plane: Bending) -> Term:
    """For (51), by Table 9. A doubly symmetric section has a table of its own, which is mostly more generous."""
    if not basis.group.inputs.pinned_ends:
        return plane.m
    middle = given("k_1", _middle_share(basis, plane))
    slender = step("k_2", 1 - minimum(plane.conditional, 4) / 4 * (1 - middle))
    share = slender + (minimum(maximum(plane.greatest_m, 3), BEAM_ECCENTRICITY) - 3) / 17 * (1 - slender)
    return _capped(basis, plane, step("k_M", share, table="9"), _pinned(basis, plane.length(basis.rows)), "5.29")


def out_of_plane_m(basis: Basis) -> Term:
    """For c of (56): the greatest moment in the middle third, and half the greatest at the least."""
    major, rows = basis.major, basis.rows
    if not basis.group.inputs.pinned_ends:
        return major.m
    pinned = _pinned(basis, basis.minor.length(rows), basis.unbraced(rows))
    return _capped(basis, major, given("k_1", _middle_share(basis, major)), pinned, "5.31")
