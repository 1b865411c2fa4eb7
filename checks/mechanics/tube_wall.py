"""Buckling of the wall of a round tube in shear, for which none of the norms has a rule."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Bound, Check, Rule, Source, Term, given, info, limit, maximum, sqrt, step
from ..section.section import Shape
from .member_state import TRACE_MPA, MemberState

IMPERFECTION = 0.65  # the share of the elastic stress that real tubes reach (EN 1993-1-6, Table D.6, class B)

BY_THEORY = info(
    "core.tube_in_shear",
    "The norm sets no limit, but a thin tube buckles in shear before it yields: 0.65 of the elastic critical stress "
    "of a long tube is allowed.",
    "Норма не даёт предела, но тонкая труба теряет устойчивость при сдвиге раньше, чем достигает текучести: допущено "
    "0,65 упругого критического напряжения длинной трубы.",
)
MAY_BUCKLE = limit(
    "core.thin_tube_in_shear",
    "The tube's wall may buckle in torsion or shear unless diaphragms hold it round: thicken it, or check it as a "
    "shell and waive this.",
    "Стенка трубы может потерять устойчивость при кручении или срезе, если её не держат диафрагмы: увеличьте толщину "
    "либо проверьте трубу как оболочку и отмените эту проверку.",
)


def tube_in_shear(rule: Rule, bar: MemberState, *, E: Term, Rs: Term) -> Iterator[Check]:
    """The greatest shear stress against that at buckling, in MPa, if the wall is so thin that this is below `Rs`.

    It passes as a long tube, and fails above the elastic stress of one that is held round at its ends (Donnell).
    """
    section, rows = bar.section, bar.rows
    if section.shape is not Shape.TUBE or rows.absent:
        return
    r, t = given("r", (section.h - section.tw) / 2, "mm", Source.MODEL), given("t", section.tw, "mm", Source.MODEL)
    long = step("τ_cr", 0.25 * E * (t / r) ** 1.5, "MPa", notes=[BY_THEORY])
    short = step("τ_cr,l", maximum(0.75 * E * (t / r) ** 1.25 * sqrt(r / rows.length), long), "MPa")
    stress = step("τ", (abs(rows.T) / r + 2 * sqrt(rows.Vy**2 + rows.Vz**2)) / bar.A, "MPa")
    applies = (stress > TRACE_MPA) & ~(IMPERFECTION * long >= Rs)
    yield Check(rule, rows, stress, IMPERFECTION * long, applies=applies, best=Bound(stress, short, MAY_BUCKLE))
