"""(А.5): the stress that bonded tendons lose to creep."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import Bound, Check, LimitState, Outcome, Term, maximum, minimum, need, step, where
from ..steel.materials import E
from . import COMPOSITE, creep_shrinkage_thermal
from .errata import CREEP_SIGNS
from .girder import girder
from .inputs import CompositeGroup
from .long_term_states import ALL_PERMANENT, THICK_SLAB, creep_factor, permanent_moment

LOSS = COMPOSITE.rule(
    "tendon_loss",
    "А.1",
    "А.5",
    "Loss of prestress from creep",
    "Потери предварительного напряжения от ползучести",
    detailing=True,
)
NEED_PERMANENT = need(
    "composite.need_permanent_moment",
    "The loss depends on the permanent part of the stage 2 moment: give slab.permanent_case or slab.permanent_share.",
    "Потери зависят от постоянной части момента второй стадии: задайте slab.permanent_case или slab.permanent_share.",
)


def tendon_loss(group: CompositeGroup) -> Iterator[Outcome]:
    """The tendons count in the steel part of the section, as the other bars do."""
    g = girder(group, LimitState.STRENGTH)
    if g.slab.tendons is None:
        return
    n = step("n_p", E / g.input("tendons.Ep_MPa", "E_p", "MPa"))
    level = step("Z_ps", g.z_surface - g.input("tendons.depth_mm", "a_p", "mm"), "mm")
    steel = g.st.plus("st,p", A=g.input("tendons.area_mm2", "A_p", "mm²") / n, z=level)
    whole = steel.plus("stb,p", A=g.b.A / g.nb, z=g.b.z, I=g.b.I / g.nb)
    phi = creep_shrinkage_thermal.creep_characteristic(g, creep_factor(g, LimitState.STRENGTH))
    nu = step("ν", steel.stress(N=g.b.A / g.nb, at=g.b.z, z=g.b.z), formula="А.11")
    alpha = creep_shrinkage_thermal.relaxation(phi=phi, nu=nu).only(g.thin_slab, THICK_SLAB)
    stated, allowed = permanent_moment(g), g.input("tendons.creep_loss_MPa", "σ_p,lim", "MPa")

    def loss(assumed: Term) -> Term:
        M = where(np.isnan(stated.value), assumed, stated)
        initial = g.input("tendons.precompression_MPa", "σ_b,p", "MPa") + M * (g.b.z - whole.z) / (g.nb * whole.I)
        shed = step("σ_b,kr", alpha * step("σ_b1", maximum(initial, 0), "MPa"), "MPa", formula="А.1")
        return step("σ_p,kr", steel.stress(N=shed * g.b.A, at=g.b.z, z=level) / n, "MPa", formula="А.5")

    greatest = loss(step("M_2,g", maximum(g.M2, 0), "N·mm", notes=[ALL_PERMANENT]))
    least = Bound(loss(step("M_2,g", minimum(g.M2, 0), "N·mm")), allowed, NEED_PERMANENT)
    yield Check(LOSS, g.rows, greatest, allowed, notes=(CREEP_SIGNS.note,), best=least)
