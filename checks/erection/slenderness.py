"""Limits of slenderness (7.2.4, Table 5)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from ..core import Bound, Check, Group, Outcome, Role, Term, given, maximum, need, step
from ..snip.member_state import Basis, clip
from ..snip.phi import phi
from ..snip.slenderness import BEAMS, NEED_FORCES
from . import ERECTION

Kind = Literal[
    "mast",
    "tube_mast",
    "lacing",
    "spreader_chord",
    "runway_chord",
    "chord",
    "web_member",
    "vertical_bracing",
    "bracing",
]

# In compression (None: 180 falling to 150 with the stress) and in tension.
TABLE_5: dict[Kind, tuple[float | None, float]] = {
    "mast": (150, 250),
    "tube_mast": (None, 250),
    "lacing": (None, 300),
    "spreader_chord": (150, 250),
    "runway_chord": (120, 200),
    "chord": (120, 250),
    "web_member": (150, 300),
    "vertical_bracing": (150, 350),
    "bracing": (200, 350),
}

STRUT = ERECTION.rule("strut_slenderness", "7.2.4", "", "Slenderness in compression", "Гибкость сжатого элемента")
TIE = ERECTION.rule("tie_slenderness", "7.2.4", "", "Slenderness in tension", "Гибкость растянутого элемента")

NEED_KIND = need(
    "erection.need_role",
    "The limit depends on what the member does: give role or slenderness_as.",
    "Предельная гибкость зависит от назначения элемента: задайте role или slenderness_as.",
)
WITH_PHI = ERECTION.erratum(
    "stress_ratio",
    "The stress that sets the limit of slenderness includes φ.",
    "Напряжение, от которого зависит предельная гибкость, вычислено с учётом φ.",
    place="Table 5, items 2 and 4",
    printed="“stress”, undefined",
    reason="It is the stricter reading, and that of Table 19* of the SNiP.",
)


def falling_limit(usage: Term) -> Term:
    """180 up to half of the resistance, 150 at the whole."""
    return step("λ_u", 210 - 60 * clip(usage, 0.5, 1), table="5", notes=[WITH_PHI.note])


def _kind(group: Group[Any]) -> Kind | None:
    inputs, role = group.inputs, group.inputs.role
    if inputs.slenderness_as or role is None:
        return inputs.slenderness_as
    if role in (Role.COLUMN, Role.ARCH, *BEAMS):
        return "tube_mast" if group.section.closed else "mast"
    if role in (Role.CHORD, Role.END_POST, Role.CROSS_FRAME_CHORD):
        return "runway_chord" if inputs.dynamic_load else "chord"
    if role in (Role.CROSS_BRACING, Role.SUPPORT_BRACING):
        return "vertical_bracing"
    return "bracing" if role in (Role.BRACING, Role.SECONDARY) else "web_member"


def _in_compression(kind: Kind, usage: Term) -> Term:
    value = TABLE_5[kind][0]
    return falling_limit(usage) if value is None else given("λ_u", value, table="5")


def slenderness_limits(basis: Basis) -> Iterator[Outcome]:
    group, rows, kind = basis.group, basis.rows, _kind(basis.group)
    worst, best = kind or "runway_chord", kind or "bracing"
    strictest, loosest = (given("λ_u", TABLE_5[k][1], table="5") for k in (worst, best))
    if rows.absent:
        slenderness = step("λ", maximum(*(plane.slenderness_in(group.each) for plane in basis.planes)))
        if group.inputs.role not in BEAMS:
            bound = Bound(slenderness, loosest, NEED_FORCES)
            yield Check(STRUT, group.each, slenderness, _in_compression(worst, given("α", 1.0)), best=bound)
        return
    slenderness, capacity = basis.greatest_slenderness, basis.Ry * basis.gamma_c.buckling
    stress = basis.compression / (phi(slenderness=basis.conditional, Ry=basis.Ry) * basis.A)
    usage = step("α", maximum(stress, basis.greatest_compression) / capacity)
    bound = Bound(slenderness, _in_compression(best, usage), NEED_KIND)
    yield Check(STRUT, rows, slenderness, _in_compression(worst, usage), applies=basis.strut, best=bound)
    pulled = basis.axial & ~basis.compressed & ~basis.beam
    yield Check(TIE, rows, slenderness, strictest, applies=pulled, best=Bound(slenderness, loosest, NEED_KIND))
