"""Annex А: the buckling factor φ and the shape factor η."""

from __future__ import annotations

import numpy as np

from ..core import (
    Group,
    MemberInputs,
    Operand,
    Term,
    default,
    given,
    maximum,
    sqrt,
    step,
    where,
)
from ..mechanics.shape_factor import area_ratio, section_type, shape_factor
from ..section.section import Section, Shape
from . import STEEL
from .materials import strengths
from .members.inputs import BarInputs
from .phi_tables import PHI

LAST_SLENDERNESS = 200
LAST_ECCENTRICITY = 5
BEAM_ECCENTRICITY = 20  # beyond it a compressed member is a beam

RESIDUAL_STRESS = default(
    "steel.default_residual_stress",
    "Residual stress at the flange tips is taken as above 49 MPa (φ in brackets); else set residual_stress_MPa.",
    "Остаточные напряжения на кромках полок приняты выше 49 МПа (φ в скобках); иначе задайте residual_stress_MPa.",
)
CELLS = STEEL.erratum(
    "table_a1_cells",
    "A misprinted value of Table А.1 is corrected from its neighbours.",
    "Опечатка в таблице А.1 исправлена по соседним значениям.",
    place="Table А.1",
    printed="0.3 at λ = 180, e = 0.75; 0.15 at λ = 150, e = 2.5",
    reading="0.13; 0.14",
    reason="φ cannot rise with the eccentricity. Unsafe as printed.",
)
SHIFTED_COLUMN = STEEL.erratum(
    "table_a1_column",
    "Column e_ef = 1.5 of Table А.1 is read one row lower for λ from 70 to 130.",
    "В столбце e_ef = 1,5 таблицы А.1 при λ от 70 до 130 приняты значения строкой ниже.",
    place="Table А.1, e = 1.5, λ = 70 to 130",
    printed="0.32 to 0.19",
    reading="the value one row lower, 0.30 to 0.17; those in brackets likewise",
    reason="All seven values stand above the mean of their neighbours, where the curve is convex.",
)
GREAT_ECCENTRICITY = STEEL.erratum(
    "eccentricity_above_5",
    "The tables of φ end at e_ef = 5 and are continued by 1/φ = 1/φ(5) + e_ef − 5.",
    "Таблицы φ заканчиваются при e_ef = 5 и продолжены по зависимости 1/φ = 1/φ(5) + e_ef − 5.",
    place="Tables А.1, А.2",
    printed="e_ef up to 5",
    reading="1/φ = 1/φ(λ, 5) + e_ef − 5 up to e_ef = 20; above it the member is a beam, checked by (9.15) and (9.39)",
    reason="It is the tables' own trend, φ ≈ 1/(1 + e_ef) at λ = 0, and 20 is where Table 16 ends.",
)
GREAT_SLENDERNESS = STEEL.erratum(
    "slenderness_above_200",
    "The tables of φ end at λ = 200; beyond it φ falls as the Euler stress does.",
    "Таблицы φ заканчиваются при λ = 200; далее φ убывает как эйлерово напряжение.",
    place="Tables А.1, А.2",
    printed="λ up to 200",
    reading="φ = φ(200)·(200/λ)² can fail a member but not pass it; under a fifth of that, the stress is disregarded",
    reason="Buckling is elastic there. A trace of stress in a slender member must not leave it unchecked.",
)
SHAPE_FACTOR = STEEL.erratum(
    "shape_factor",
    "The norm takes η from SP 16.13330; for this section a value on the safe side of it is used. "
    "Set shape_factor_eta to give another.",
    "Норма отсылает за η к СП 16.13330; для этого сечения принято значение в запас. "
    "Другое можно задать ключом shape_factor_eta.",
    place="Annex А, η",
    printed="a reference to SP 16.13330",
    reading="its formulas for solid bars, tubes, and I and box sections with equal flanges; "
    "for the rest, the greater of η for an I and Wc/Wmin",
    reason="With Wc/Wmin the eccentricity is that of the fibre which yields first.",
)


def phi(
    group: Group[MemberInputs],
    slenderness: Term,
    eccentricity: Term | None = None,
    *,
    flange_plane: bool = False,
    symbol: str = "φ",
) -> Term:
    """φ for the group's steel. `flange_plane` is for buckling sideways, where an I takes the values in brackets.

    Beyond λ = 200 the value is an estimate that must not pass a check: see `GREAT_SLENDERNESS`.
    """
    steel = strengths(group)
    if steel.above_classes is not None:
        slenderness = step("λ_R", slenderness * sqrt(steel.above_classes))
    residual = group.inputs.residual_stress_MPa if isinstance(group.inputs, BarInputs) else None
    bracketed = flange_plane and group.section.shape is Shape.I and (residual is None or residual > 49)
    table = PHI[steel.c390, bracketed]
    row = np.minimum(slenderness.value, LAST_SLENDERNESS)
    column = np.minimum(0.0 if eccentricity is None else eccentricity.value, LAST_ECCENTRICITY)

    def entry(name: str) -> Term:
        uses = [slenderness] if eccentricity is None else [slenderness, eccentricity]
        notes = [RESIDUAL_STRESS] if bracketed and residual is None else []
        found = given(name, values, table=table.name, uses=uses, notes=notes)
        if steel.c390 or eccentricity is None:
            return found
        near_cell = ((abs(row - 180) < 10) & (abs(column - 0.75) < 0.25)) | (
            (abs(row - 150) < 10) & (abs(column - 2.5) < 0.5)
        )
        near_column = (abs(row - 100) < 40) & (abs(column - 1.5) < 0.5)
        return found.noting(CELLS.note, near_cell).noting(SHIFTED_COLUMN.note, near_column)

    values = table.at(row, column)
    inside, edge = slenderness <= LAST_SLENDERNESS, entry("φ_tab")
    if eccentricity is not None:
        continued = (1 / (1 / edge + eccentricity - LAST_ECCENTRICITY)).noting(GREAT_ECCENTRICITY.note)
        edge = where(eccentricity > LAST_ECCENTRICITY, continued, edge)
        inside = inside & (eccentricity <= LAST_ECCENTRICITY)
    elastic = (edge * (LAST_SLENDERNESS / slenderness) ** 2).noting(GREAT_SLENDERNESS.note)
    return where(inside, entry(symbol), step(symbol, where(slenderness > LAST_SLENDERNESS, elastic, edge)))


def conditional_slenderness(group: Group[MemberInputs], slenderness: Term) -> Term:
    """λ̄ of (А.1)."""
    value = 0.0412 if strengths(group).c390 else 0.0378 if group.section.t_max <= 32 else 0.0372
    return step("λ̄", slenderness * given("α_R", value, table="А.3"), formula="А.1")


def eta(section: Section, *, about_y: bool, e_rel: Term, slenderness: Term, asymmetry: Operand = 1.0) -> Term:
    """η of SP 16.13330. `slenderness` is λ̄, and `asymmetry` is Wc over the lesser modulus of that plane."""
    kind = None if section.shape is Shape.CHANNEL and not about_y else section_type(section, about_y, symmetric=True)
    value = shape_factor(kind or 5, m=e_rel, slenderness=slenderness, ratio=area_ratio(section, about_y) if kind else 1)
    if kind and not (kind == 5 and isinstance(asymmetry, Term)):
        return step("η", value)
    return step("η", maximum(value, asymmetry), notes=[SHAPE_FACTOR.note])
