"""A member whose section varies is checked section by section, each with the force rows that lie at it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...checks.core import Floats, Forces, LimitState
from ...checks.mechanics.diagrams.interpolation import estimated
from ...checks.mechanics.diagrams.tangents import SAME_PLACE_MM
from ...checks.section.section import Section
from ...common.text import Note, need
from .member import PreparedMember, Varying

STRUT = 0.2  # the axial stress over that of bending, above which a member is no beam
TILT = 0.3  # radians

NEED_ROWS = need(
    "mapping.need_rows_along",
    "The section varies, and some lengths of it have no forces: give rows at both ends and along the member.",
    "Сечение переменное, и на части длины нет усилий: задайте строки на обоих концах и по длине элемента.",
)


Piece = tuple[Section, Section]  # a section, and the least stiff one that buckles together with it


def split(
    member: PreparedMember, varying: Varying, known: dict[tuple[Any, ...], Section]
) -> tuple[dict[Piece, dict[LimitState, Forces]], Note | None]:
    """For each piece all the rows, those in it marked `active`; and a blocker if the strongest stretch has none.

    If some rows are marked already, only their pieces are wanted. Like members share the sections in `known`.
    """
    forces, length = member.forces, varying.stretches[-1][1]
    steps = np.unique([*(stretch[0] for stretch in varying.stretches[1:]), *(bay.start for bay in member.bays[1:])])
    chosen = [rows.x_mm[rows.active] for rows in forces.values() if rows.active is not None]
    dense = forces if chosen else {state: estimated(rows, steps) for state, rows in forces.items()}
    whole, reach = tuple(section for stretch in varying.stretches for section in stretch[2:]), _reach(member)

    def softest(x: float) -> Section:
        bays = [bay for bay in member.bays if bay.start - SAME_PLACE_MM <= x <= bay.end + SAME_PLACE_MM]
        low = min([x - reach, *(bay.end - max(bay.lef, bay.end - bay.start) for bay in bays)]) + SAME_PLACE_MM
        high = max([x + reach, *(bay.start + max(bay.lef, bay.end - bay.start) for bay in bays)]) - SAME_PLACE_MM
        near = tuple(s for a, b, *pair in varying.stretches if a <= high and b >= low for s in pair)
        return _least_stiff(near or whole, whole, known)

    anywhere = _least_stiff(whole, whole, known)
    unplaced = not chosen and any(np.isnan(rows.x_mm).any() for rows in forces.values())
    places: dict[Piece, list[float]] = {}
    for x in np.unique(np.concatenate(chosen or [np.zeros(0), *(rows.x_mm for rows in dense.values())])).tolist():
        at = min(max(x, 0), length)
        for section in () if x != x else varying.at(at):
            places.setdefault((section, softest(at)), []).append(x)
    seen = {section for section, _ in places}
    ends = [] if chosen else [(section, anywhere) for section in whole if unplaced or section not in seen]
    pieces = {
        piece: {
            state: replace(rows, active=np.isin(rows.x_mm, at) | (np.isnan(rows.x_mm) & (piece in ends)))
            for state, rows in dense.items()
        }
        for piece, at in ({piece: [] for piece in ends} | places).items()
    }
    x = dense[LimitState.STRENGTH].x_mm if LimitState.STRENGTH in dense else np.array([np.nan])
    return pieces, NEED_ROWS if not np.isnan(x).any() and _misses_the_strongest(varying, x.clip(0, length)) else None


def _reach(member: PreparedMember) -> float:
    """How far from a row, besides its own bays, the sections lie that buckle sideways with it.

    With a length between braces and no places for them, its bay may lie to either side. A strut buckles as a whole.
    """
    section = member.section
    loaded = [rows.values for state, rows in member.forces.items() if state is not LimitState.FATIGUE]
    if section is None or section.Iz > section.Iy or abs(section.rotation) > TILT:
        return np.inf
    if any(-rows[:, 0].min() / section.A > STRUT * np.abs(rows[:, 4]).max() / section.Wy for rows in loaded):
        return np.inf
    return 0.0 if member.bays else member.lef_mm.get("lt", np.inf)


def _misses_the_strongest(varying: Varying, x: Floats) -> bool:
    """A stretch is made stronger for greater forces, which the rows of the weaker ones do not bound."""
    seen, unseen = [0.0], [0.0]
    for start, end, first, last in varying.stretches:
        has_rows = ((x >= start - SAME_PLACE_MM) & (x <= end + SAME_PLACE_MM)).any()
        (seen if has_rows else unseen).append(max(first.A, last.A))
    return max(unseen) > max(seen)


def _least_stiff(near: Sequence[Section], whole: Sequence[Section], known: dict[tuple[Any, ...], Section]) -> Section:
    """The section of least lateral stiffness, with the others at their least too: in its plane, along the member."""
    weakest = min(near, key=lambda section: (section.I_minor, section.I_major))
    least = {}
    for name, among in {"Iy": whole, "I_major": whole, "Iz": near, "It": near, "Iw": near}.items():
        values = [getattr(section, name) for section in among]
        least[name] = None if None in values else min(values)
    key = (weakest, *least.values())
    return known.get(key) or known.setdefault(key, replace(weakest, **least))
