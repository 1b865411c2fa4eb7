"""Members of welded trusses with wide-flange chords, whose joints bend them (manual 16.3 to 16.5)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import Field

from ..core import (
    Check,
    Floats,
    NonNegative,
    Outcome,
    Role,
    Status,
    Strict,
    Verdict,
    given,
    limit,
    minimum,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Shape
from .joints.common import Keys, reversing, too_cold
from .member_state import Basis
from .plasticity import plastic_hinge
from .sources import manual
from .strength import at_holes, net_area, net_modulus

MARKED = 0.03  # of Ry: a smaller stress from Mz, or from a load along the member beyond its own weight, is noise
OWN_WEIGHT = 1.1 * 78.5e-6  # N/mm³

AXIAL = manual("truss_axial", "16.4", "", "Axial force in a truss member", "Элемент фермы при осевой силе")
JOINT_MOMENTS = manual(
    "truss_moments", "16.3", "107", "Moments from the joints", "Моменты от жёсткости и расцентровки узлов"
)
HINGE = manual("truss_hinge", "16.3", "", "Plastic capacity at a joint", "Пластический шарнир у узла")
OFFSET = manual("truss_offset", "16.3", "108", "Moment from a joint's offset", "Момент от расцентровки узла")

NOT_FOR_IT = limit(
    "snip.rigid_truss_scope",
    "rigid_truss is for an I or a box under a static force of one sign, with no load along it and no marked Mz, in "
    "steel of up to 380 MPa at −40 °C or above: remove it.",
    "Ключ rigid_truss дан для двутавра или коробки при статическом усилии одного знака без поперечной нагрузки и "
    "заметного Mz, для стали до 380 МПа при температуре от −40 °C: уберите его.",
)


class RigidTruss(Strict):
    """The member's My comes from the rigidity and the offsets of its joints alone."""

    offset_moment_kNm: NonNegative = Field(description="The part of My that is due to the offsets, before γn.")
    stiffened: bool = Field(default=False, description="The joints of this chord have stiffening plates.")


def as_strut(basis: Basis) -> Basis:
    """16.5: γc of a compressed chord with bare joints. A member with no role may be one."""
    inputs: Any = basis.group.inputs
    if not inputs.rigid_truss or inputs.rigid_truss.stiffened or inputs.role not in (None, Role.CHORD):
        return basis
    buckling = minimum(basis.gamma_c.buckling, given("γ_c", 0.85))
    return replace(basis, gamma_c=replace(basis.gamma_c, buckling=buckling))


def _span_moment(basis: Basis) -> Floats:
    """What a load between the joints adds, beyond the member's weight: as the shears show it, or the moments."""
    rows = basis.rows
    x, M, shear, length = rows.forces.x_mm, rows.My.value, rows.Vz.value, rows.length.value
    first, last = (rows.over_diagram(end, np.arange(len(rows), dtype=float)).astype(int) for end in (np.fmin, np.fmax))
    line = M[first] + (M[last] - M[first]) * (x - x[first]) / np.maximum(x[last] - x[first], 1)
    weight = OWN_WEIGHT * basis.section.A * length
    load = rows.over_diagram(np.maximum, shear) - rows.over_diagram(np.minimum, shear)
    return np.maximum(np.fmax((load - weight) * length / 4, np.abs(M - line) - weight * length / 8), 0)


def truss_member(basis: Basis) -> Iterator[Outcome]:
    rows, (bending, sideways) = basis.rows, basis.planes
    W, gamma_c = net_modulus(basis, bending), basis.gamma_c.strength
    axial = step("σ_N", abs(rows.N) / net_area(basis), "MPa")
    unbent = rows.over_member(np.maximum, bending.stress.value) <= TRACE_MPA
    pinned_lacing = (rows.N > 0) & unbent & (basis.group.inputs.role is not Role.CHORD)
    yield at_holes(basis, Check(AXIAL, rows, axial, basis.Ry * where(pinned_lacing, minimum(gamma_c, 0.85), gamma_c)))
    stress = step(
        "σ", axial + abs(bending.M) / W + abs(sideways.M) / net_modulus(basis, sideways), "MPa", formula="107"
    )
    yield at_holes(basis, Check(JOINT_MOMENTS, rows, stress, 1.3 * basis.Ry * gamma_c))
    plated = basis.section.shape in (Shape.I, Shape.BOX)
    if plated:
        yield from plastic_hinge(basis, HINGE, added=abs(sideways.M) / net_modulus(basis, sideways))
    offset = Keys(basis.group, "rigid_truss")("offset_moment_kNm", "M_e")
    offset = offset if rows.factor is None else offset * rows.factor
    spare = W * (basis.Ry - at_holes(basis, Check(OFFSET, rows, axial, basis.Ry)).demand)
    yield Check(OFFSET, rows, offset, spare, applies=offset > 0)
    if not rows.absent:
        bent = given("M_q", _span_moment(basis), "N·mm") / W + sideways.stress > MARKED * basis.Ry
        foreign = too_cold(basis.group) or bool(basis.group.inputs.dynamic_load) or not plated
        beyond = bent | reversing(rows) | (basis.Ry > 375) | foreign
        yield Verdict(JOINT_MOMENTS, Status.NOT_CHECKED, NOT_FOR_IT, rows=rows, applies=beyond)
