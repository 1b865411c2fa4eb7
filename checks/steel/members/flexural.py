"""9.3.1.1: flexural buckling of a solid member, in each principal plane."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Check,
    Condition,
    Outcome,
    Rule,
    Source,
    Term,
    Text,
    given,
    limit,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ...mechanics.member_state import possible
from ...section.section import Shape
from ..buckling import BEAM_ECCENTRICITY, LAST_SLENDERNESS, conditional_slenderness, eta, phi
from .end_moments import with_end_moments
from .member_state import MemberState, in_ultimate_states

NEGLIGIBLE = 0.2  # of the estimated capacity beyond the tables of φ

FLEXURAL = Rule(
    "steel.flexural_buckling", "9.3.1.1", "9.28", Text("Flexural buckling", "Устойчивость при плоской форме")
)
TOO_SLENDER = limit(
    "steel.too_slender",
    "The slenderness is over 200, where the tables of φ end: give the real effective lengths (lef_y_m, lef_z_m, "
    "lef_lt_m) or held_flange, or brace the member.",
    "Гибкость больше 200, где заканчиваются таблицы φ: задайте действительные расчётные длины (lef_y_m, lef_z_m, "
    "lef_lt_m) или held_flange либо раскрепите элемент.",
)


def buckling_check(
    rule: Rule,
    bar: MemberState,
    stress: Term,
    capacity: Term,
    *,
    slenderness: Term,
    applies: Condition,
    part: Text | None = None,
) -> Check:
    """Beyond the tables of φ a row fails, or is too lightly stressed to count, or is not checked. It never passes."""
    beyond = slenderness > LAST_SLENDERNESS * (1 + 1e-9)
    if beyond.yes.any():
        applies = applies & ~(beyond & (stress <= NEGLIGIBLE * capacity))
        capacity = capacity.only(~beyond | (stress > capacity), TOO_SLENDER)
    return Check(rule, bar.rows, stress, capacity, applies=applies, part=part)


def shape_factor(bar: MemberState, index: int, *, e_rel: Term, slenderness: Term, Wc: Term) -> Term:
    if bar.group.inputs.shape_factor_eta:
        return bar.group.input("shape_factor_eta", "η")
    reduced = conditional_slenderness(bar.group, slenderness)
    asymmetry = 1.0 if bar.axes.planes[index].symmetric else Wc / bar.modulus(index)
    return eta(bar.section, about_y=index == 0, e_rel=e_rel, slenderness=reduced, asymmetry=asymmetry)


@in_ultimate_states(FLEXURAL)
def flexural_buckling(bar: MemberState) -> Iterator[Outcome]:
    """Each row's moment meets the greatest compression of its case, so the greatest moment governs by itself."""
    bar = bar.in_active_diagrams or bar
    if not possible(bar.compressed):
        return
    N = bar.peak_compression
    stress = step("σ_N", N / bar.A, "MPa")
    for index in (0,) if any(bar.held) else (0, 1):
        slenderness, applies = bar.slenderness[index], bar.in_compressed_case
        e_ef = reduced_eccentricity(bar, index) if possible(bar.bent[index]) else None
        if e_ef is not None:
            greatest = bar.rows.over_diagram(np.fmax, np.where(applies.yes, e_ef.value, 0.0))
            applies = applies & ~(greatest > BEAM_ECCENTRICITY)
        capacity = phi(bar.group, slenderness, e_ef, flange_plane=index == 1) * bar.R
        yield buckling_check(
            FLEXURAL, bar, stress, capacity, slenderness=slenderness, applies=applies, part=bar.about(index)
        )


def reduced_eccentricity(bar: MemberState, index: int) -> Term:
    M, slenderness = bar.first_order[index], bar.slenderness[index]
    Wc = bar.compressed_modulus(index, M)
    core = step("ρ", Wc / bar.A, "mm", formula="9.32")
    e = step("e", _design_moment(bar, index, core) / bar.peak_compression, "mm", formula="9.31")
    e_rel = step("e_rel", e / core)
    e_ef = step("e_ef", shape_factor(bar, index, e_rel=e_rel, slenderness=slenderness, Wc=Wc) * e_rel, formula="9.30")
    if bar.group.inputs.buckling_moment != "pinned" or not all(plane.symmetric for plane in bar.axes.planes):
        return e_ef
    across = bar.rows.over_diagram(np.maximum, np.where(bar.bent[1 - index].no, 0.0, 1.0))
    return with_end_moments(bar, index, e_ef, applies=(across == 0) | (not _takes_resultant(bar, index)))


def _takes_resultant(bar: MemberState, index: int) -> bool:
    return bar.section.shape in (Shape.TUBE, Shape.ROUND_BAR) and possible(bar.bent[1 - index])


def _design_moment(bar: MemberState, index: int, core: Term) -> Term:
    """The row's moment, held down to the one that the user's choice of 9.3.1.1 allows."""
    rule, M = bar.group.inputs.buckling_moment, abs(bar.first_order[index])
    if _takes_resultant(bar, index):
        M = where(bar.bent[index], step("M_res", sqrt(bar.rows.My**2 + bar.rows.Mz**2), "N·mm"), M)
    if rule in (None, "greatest") or (rule == "pinned" and bar.axes.planes[index].symmetric):
        return M
    greatest = given("M_max", bar.rows.over_diagram(np.maximum, M.value), "N·mm", Source.FORCES)
    one_panel = np.abs(bar.lengths[index].value / bar.rows.length.value - 1) < 0.4
    middle = given(
        "M_1/3", np.where(one_panel, in_middle_third(bar, M, greatest), greatest.value), "N·mm", Source.FORCES
    )
    if rule == "middle_third":
        return step("M", minimum(M, middle), "N·mm")
    M_1 = step("M_1", maximum(middle, 0.5 * greatest), "N·mm")
    reduced = conditional_slenderness(bar.group, bar.slenderness[index])
    M_2 = step("M_2", where(reduced < 4, greatest - reduced / 4 * (greatest - M_1), M_1), "N·mm")
    e_rel = step("e_rel,max", greatest / (bar.peak_compression * core))
    return step("M", minimum(M, where(e_rel <= 3, M_2, M_2 + (e_rel - 3) / 17 * (greatest - M_2))), "N·mm", table="16")


def in_middle_third(bar: MemberState, M: Term, greatest: Term) -> np.ndarray:
    """The greatest moment from the last row at or before the middle third to the first at or after it."""
    rows, (origin, length) = bar.rows, bar.rows.bay
    at = (rows.forces.x_mm - origin) / length
    start = rows.over_diagram(np.maximum, np.where(at <= 1 / 3 + 1e-3, at, -np.inf))
    end = rows.over_diagram(np.minimum, np.where(at >= 2 / 3 - 1e-3, at, np.inf))
    inside = (at >= start) & (at <= end)
    described = np.isfinite(start) & np.isfinite(end) & (end - start < 0.7)
    return np.where(described, rows.over_diagram(np.maximum, np.where(inside, M.value, 0.0)), greatest.value)
