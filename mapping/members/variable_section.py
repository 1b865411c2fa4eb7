"""A member whose section varies is checked section by section, each with the force rows that lie at it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...checks.core import Floats, Forces, LimitState
from ...checks.mechanics.diagrams.interpolation import estimated
from ...checks.mechanics.diagrams.tangents import SAME_PLACE_MM
from ...checks.section.section import Section
from ...common.text import Note, need
from .member import Varying

NEED_ROWS = need(
    "mapping.need_rows_along",
    "The section varies, and some lengths of it have no forces: give rows at both ends and along the member.",
    "Сечение переменное, и на части длины нет усилий: задайте строки на обоих концах и по длине элемента.",
)


def split(
    varying: Varying, forces: Mapping[LimitState, Forces]
) -> tuple[dict[Section, dict[LimitState, Forces]], Note | None]:
    """For each section all the rows, those at it marked `own`; and a doubt if the strongest stretch has none.

    If some rows are marked `own` already, only their sections are wanted.
    """
    steps = np.array([stretch[0] for stretch in varying.stretches[1:]])
    chosen = [rows.x_mm[rows.active] for rows in forces.values() if rows.active is not None]
    dense = forces if chosen else {state: estimated(rows, steps) for state, rows in forces.items()}
    ends = [] if chosen else [section for stretch in varying.stretches for section in stretch[2:]]
    length = varying.stretches[-1][1]
    places: dict[Section, list[float]] = {section: [] for section in ends}
    for x in np.unique(np.concatenate(chosen or [np.zeros(0), *(rows.x_mm for rows in dense.values())])).tolist():
        for section in () if x != x else varying.at(min(max(x, 0), length)):
            places.setdefault(section, []).append(x)
    pieces = {
        section: {
            state: replace(rows, active=np.isin(rows.x_mm, at) | (np.isnan(rows.x_mm) & (section in ends)))
            for state, rows in dense.items()
        }
        for section, at in places.items()
    }
    x = dense[LimitState.STRENGTH].x_mm if LimitState.STRENGTH in dense else np.array([np.nan])
    return pieces, NEED_ROWS if not np.isnan(x).any() and _misses_the_strongest(varying, x.clip(0, length)) else None


def _misses_the_strongest(varying: Varying, x: Floats) -> bool:
    """A stretch is made stronger for greater forces, which the rows of the weaker ones do not bound."""
    seen, unseen = [0.0], [0.0]
    for start, end, first, last in varying.stretches:
        has_rows = ((x >= start - SAME_PLACE_MM) & (x <= end + SAME_PLACE_MM)).any()
        (seen if has_rows else unseen).append(max(first.A, last.A))
    return max(unseen) > max(seen)


def least_stiff(varying: Varying) -> Section:
    """The section of least lateral stiffness, with every other stiffness also at its least along the member."""
    sections = [section for stretch in varying.stretches for section in stretch[2:]]
    weakest = min(sections, key=lambda section: (section.I_minor, section.I_major))
    least = {}
    for name in ("Iy", "Iz", "I_major", "It", "Iw"):
        values = [getattr(section, name) for section in sections]
        least[name] = None if None in values else min(values)
    return replace(weakest, **least)
