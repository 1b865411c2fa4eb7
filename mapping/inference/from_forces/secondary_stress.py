"""The bending stress of 10.1.1 in steel truss bars whose force rows have no moments."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from ....checks.core import LimitState, Role, default
from ....checks.steel.members.strength import LATTICE_ROLES
from ...frame.bars import SQUARE, Element, Node, dot, inertia, is_turned, minus, normal
from ...frame.plane_trusses import Plane
from ...members.model_view import InferredInput
from .end_fixity import least_moment
from .truss_roles import Place

WEIGHT = 1.1 * 78.5e-6  # N/mm³, with its load factor
E_MPA = 206_000
STOCKY = 1 / 15
# Bending stress over h/l times the greatest axial stress in the truss. Frame analyses of Warren and Pratt trusses give
# about 3, and over 6 in one bar of ten; 10.1.1 takes 0.8 of it.
RIGID_NODES = 0.8 * 6
SLIGHT_MPA = 5.0

ESTIMATED = default(
    "mapping.secondary_stress",
    "The rows have no moments, so the bending stress of 10.1.1 is estimated: from the bar's own weight, from nodes "
    "drawn off centre, and from rigid nodes if it is in a main truss and deeper than 1/15 of its length.",
    "В строках усилий нет моментов, поэтому напряжение изгиба по 10.1.1 оценено приближённо: от собственного веса и "
    "расцентровки узлов, а в главной ферме при высоте сечения более 1/15 длины — и от жёсткости узлов.",
)


def secondary_stresses(
    roles: Mapping[Element, str | None], trusses: Mapping[Element, Place]
) -> Iterator[InferredInput]:
    unbent = [bar for bar, role in roles.items() if role in LATTICE_ROLES and _has_no_moments(bar)]
    greatest: dict[Plane, float] = defaultdict(float)
    for bar, place in trusses.items() if unbent else ():
        if rows := bar.member.forces.get(LimitState.STRENGTH):
            greatest[place.plane] = max(greatest[place.plane], float(np.abs(rows.values[:, 0]).max()) / bar.area)
    for bar in unbent:
        place, length = trusses.get(bar), bar.length
        rigid = 0.0
        if place:
            at = [at for at, node in bar.stations if node in place.plane.nodes]
            panels = np.diff(at).tolist() or [length]
            length, depth = max(panels), bar.extent(normal(place.plane.normal, bar.x)) / min(panels)
            if depth > STOCKY and place.role != "bracing":
                rigid = RIGID_NODES * depth * greatest[place.plane]
        eccentric = max((_off_centre(bar, node, place, trusses) for _, node in bar.stations), default=0) if place else 0
        if (stress := rigid + eccentric + _from_weight(bar, length)) > SLIGHT_MPA:
            yield InferredInput(bar.member.record.step_id, "secondary_stress_MPa", math.ceil(stress), (ESTIMATED,))


def _has_no_moments(bar: Element) -> bool:
    rows = bar.member.forces.get(LimitState.STRENGTH) if bar.member.norm == "steel" else None
    return rows is not None and np.abs(rows.values[:, 4:]).max() <= 0.1 * least_moment(bar)


def _off_centre(bar: Element, node: Node, place: Place, trusses: Mapping[Element, Place]) -> float:
    """9.1.3: web bars that meet a chord's axis at different points turn the node, which its bars share by I/l."""
    own = [other for other in node.bars if other in trusses and trusses[other].plane is place.plane]
    chord = next((other for other in own if trusses[other].role is Role.CHORD), None)
    section = bar.member.section
    if chord is None or section is None:
        return 0.0
    across, thrusts = normal(place.plane.normal, chord.x), []
    for web in own:
        rows, sine = web.member.forces.get(LimitState.STRENGTH), dot(web.x, across)
        if rows and trusses[web].role is not Role.CHORD and abs(sine) > SQUARE:
            meets = web.at(dot(minus(chord.start, web.start), across) / sine)
            thrusts.append((dot(minus(meets, chord.start), chord.x), abs(sine) * np.abs(rows.values[:, 0]).max()))
    if len(thrusts) < 2:
        return 0.0
    at, force = np.array(thrusts).T
    moment = float(force @ np.abs(at - force @ at / max(force.sum(), 1)))

    def stiffness(other: Element) -> float:
        sides = (abs(there - node.bars[other]) for there, far in other.stations if far is not node)
        return inertia(other, normal(place.plane.normal, other.x)) / min(sides, default=other.length)

    inward = normal(place.plane.normal, bar.x)
    total = sum(stiffness(other) * (1 if node in other.ends else 2) for other in own)
    modulus = section.Wy if (abs(dot(inward, bar.z)) > 0.7) != is_turned(bar.member) else section.Wz
    return moment * stiffness(bar) / total / modulus


def _from_weight(bar: Element, length: float) -> float:
    """Under 0.6 of the moment of a simple span. (9.16) relieves a slender tie, least so if its ends are clamped."""
    section, moment = bar.member.section, 0.6 * WEIGHT * bar.area * length**2 / 8
    if section is None:
        return 0.0
    along_z, along_y = (bar.y[2], bar.z[2]) if is_turned(bar.member) else (bar.z[2], bar.y[2])
    tension = max(float(bar.member.forces[LimitState.STRENGTH].values[:, 0].min()), 0.0)

    def relief(inertia: float) -> float:
        slender = length > 60 * math.sqrt(inertia / section.A)
        return 1 + tension * length**2 / (4 * math.pi**2 * E_MPA * inertia) if slender else 1.0

    about_y, about_z = section.Wy * relief(section.Iy), section.Wz * relief(section.Iz)
    return moment * (abs(along_z) / about_y + abs(along_y) / about_z)
