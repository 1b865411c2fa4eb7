"""Limits of slenderness (SNiP Tables 19* and 20*)."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Bound, Check, Outcome, Role, Term, given, maximum, need, step
from .member_state import Basis, clip
from .phi import phi
from .sources import secondary

BRACING = (Role.BRACING, Role.CROSS_BRACING, Role.SECONDARY)
BEAMS = (Role.GIRDER, Role.FLOOR_BEAM, Role.STRINGER)
MAIN = (Role.CHORD, Role.END_POST, Role.CROSS_FRAME_CHORD, Role.COLUMN, Role.ARCH, *BEAMS)

NEED_ROLE = need(
    "snip.need_role",
    "The limit depends on what the member does: give role, and dynamic_load for a tie.",
    "Предельная гибкость зависит от назначения элемента: задайте role, а для растянутого — dynamic_load.",
)
NEED_FORCES = need(
    "snip.need_sign",
    "The limit depends on the axial force: add rows for this member to the force table.",
    "Предельная гибкость зависит от продольной силы: добавьте строки этого элемента в таблицу усилий.",
)


def strut_limit(role: Role, usage: Term) -> Term:
    value = 200.0 if role in BRACING else (180 if role in MAIN else 210) - 60 * usage
    return step("λ_u", value, table="19*", notes=[secondary(table="19*")])


def tie_limit(role: Role, *, dynamic: bool) -> Term:
    value = 400 if role in BRACING or not dynamic else 250 if role in MAIN else 350
    value = 300 if role is Role.SUPPORT_BRACING else value  # as the vertical bracing between columns
    return given("λ_u", value, table="20*", notes=[secondary(table="20*")])


def slenderness_limits(basis: Basis) -> Iterator[Outcome]:
    rows, inputs = basis.rows, basis.group.inputs
    worst, best = inputs.role or Role.CHORD, inputs.role or Role.BRACING
    strut = basis.rule("strut_slenderness", "6.15*", "", "Slenderness in compression", "Гибкость сжатого элемента")
    loosest = tie_limit(best, dynamic=bool(inputs.dynamic_load))
    if rows.absent:
        each = basis.group.each
        slenderness = step("λ", maximum(*(plane.slenderness_in(each) for plane in basis.planes)))
        if inputs.role not in BEAMS:
            bound = Bound(slenderness, loosest, NEED_FORCES)
            yield Check(strut, each, slenderness, strut_limit(worst, given("α", 1.0)), best=bound)
        return
    slenderness = basis.greatest_slenderness
    capacity = phi(slenderness=basis.conditional, Ry=basis.Ry) * basis.A * basis.Ry * basis.gamma_c.buckling
    usage = step("α", clip(basis.compression / capacity, 0.5, 1))
    bound = Bound(slenderness, strut_limit(best, usage), NEED_ROLE)
    yield Check(strut, rows, slenderness, strut_limit(worst, usage), applies=basis.strut, best=bound)
    tie = basis.rule("tie_slenderness", "6.16*", "", "Slenderness in tension", "Гибкость растянутого элемента")
    strictest = tie_limit(worst, dynamic=inputs.dynamic_load is not False)
    if inputs.role is None:
        strictest = min(strictest, tie_limit(Role.SUPPORT_BRACING, dynamic=False), key=float)
    pulled = basis.axial & ~basis.compressed & ~basis.beam
    yield Check(tie, rows, slenderness, strictest, applies=pulled, best=Bound(slenderness, loosest, NEED_ROLE))
