"""The plastic capacity of an I or a box under an axial force and a moment about y, which no method may exceed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from ..core import Check, Floats, Outcome, Rule, Term, given, minimum, step
from ..section.section import Section
from . import SNIP
from .member_state import Basis
from .strength import at_holes, net_area, net_modulus

LEVELS = 48

STATICS = SNIP.erratum(
    "plastic_hinge",
    "The axial force and the moment must also lie within the plastic capacity of the section.",
    "Продольная сила и момент не должны также превышать несущую способность пластического шарнира.",
    place="Manual (107), (151)",
    printed="no such limit",
    reason="As printed, (107) passes about 10 % above that capacity, and (151) with an axial force about 5 %.",
)


def plastic_stress(section: Section, N: Floats, M: Floats, web: float = 1.0) -> Floats:
    """The least yield stress of the flanges that carries N and M together, if the web has the share `web` of it.

    Each place of the neutral axis gives a point of the convex yield curve. The polygon through them lies inside it.
    """
    low, high = section.z_min, section.z_max
    foot, head = low + section.tf_bottom, high - section.tf_top
    levels = np.concatenate([np.linspace(low, foot, 5), np.linspace(foot, head, LEVELS + 1)[1:-1]])
    levels = np.concatenate([levels, np.linspace(head, high, 5)])
    slices = shapely.intersection(
        section.outline, [shapely.box(section.y_min, a, section.y_max, b) for a, b in pairwise(levels)]
    )
    z = shapely.get_y(shapely.centroid(slices))
    force = shapely.area(slices) * np.where((z > foot) & (z < head), web, 1.0)
    below = np.cumsum(np.stack([force, -force * z], axis=1), axis=0)
    points = np.concatenate([2 * below - below[-1], below[-1] - 2 * below])  # the part below is stretched, then pressed
    stress = np.zeros(np.broadcast(N, M).shape)
    for (n0, m0), (n1, m1) in zip(points, np.roll(points, -1, axis=0), strict=True):
        stress = np.maximum(stress, (N * (m1 - m0) - M * (n1 - n0)) / (n0 * m1 - n1 * m0))
    return stress


def plastic_hinge(basis: Basis, rule: Rule, *, web: float = 1.0, added: Term | None = None) -> Iterator[Outcome]:
    """`added` is an elastic stress that uses up a part of the resistance."""
    rows, bending = basis.rows, basis.planes[0]
    N, M = rows.N * basis.A / net_area(basis), rows.My * bending.W / net_modulus(basis, bending)
    stress = plastic_stress(basis.section, N.value, M.value, web)
    stress = given("σ_pl", stress, "MPa", uses=[N, M], notes=[STATICS.note])
    stress = stress if added is None else step("σ", stress + added, "MPa")
    capacity = basis.Ry * minimum(basis.gamma_c.strength, 1)
    yield at_holes(basis, Check(rule, rows, stress, capacity, applies=bending.bent))
