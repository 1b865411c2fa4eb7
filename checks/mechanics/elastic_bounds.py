"""Lower bounds of a member's elastic critical loads, for any section and any moment diagram.

Of an unrecognised section only the torsional stiffness of its thinnest wall is counted on.
"""

from __future__ import annotations

import numpy as np

from ..core import Source, Term, given
from .critical_loads import critical_force, critical_moment, euler_force, torsional_stiffness
from .diagrams.moment_gradient import LEAST_WAGNER, SIMPLE_LOAD
from .member_state import MemberState

POINT_LOAD_C1 = 1.35  # the gradient factor under which the height of the load counts the most


def twisting_stiffness(bar: MemberState, length: Term, *, E: Term, G: Term) -> Term:
    """G·It plus the warping term, in N·mm²."""
    section = bar.stiff.section
    It = given("I_t", section.It or section.A * section.t_min**2 / 4, "mm⁴", Source.MODEL)
    return torsional_stiffness(E=E, G=G, It=It, Iw=given("I_ω", section.Iw or 0.0, "mm⁶", Source.MODEL), length=length)


def _sideways_force(bar: MemberState, length: Term, E: Term) -> Term:
    inertia = given("I_min", bar.stiff.planes[1 - bar.axes.major].inertia, "mm⁴", Source.MODEL)
    return euler_force("N_E", E=E, inertia=inertia, length=length)


def least_critical_moment(bar: MemberState, length: Term, *, E: Term, G: Term) -> Term:
    """Mcr about the major axis in N·mm, for a uniform moment and a load on top. `length` is between restraints."""
    plane, M = bar.stiff.planes[bar.axes.major], bar.first_order[bar.axes.major].value
    depth = plane.high - plane.low
    if plane.wagner is None or plane.shear_centre is None:
        lever = given("z_a", 2 * depth, "mm")
    else:
        wagner = np.where(M < 0, -plane.wagner, plane.wagner)
        height = max(plane.high - plane.shear_centre, depth / 2)
        if plane.axis != "y" or abs(bar.section.rotation) > np.pi / 4:  # it has no top: load the compressed side
            height = np.maximum(np.where(M < 0, plane.shear_centre - plane.low, height), depth / 2)
        lever = given("z_a", SIMPLE_LOAD * height + np.maximum(wagner, LEAST_WAGNER * wagner), "mm")
    torsional = twisting_stiffness(bar, length, E=E, G=G)
    return critical_moment(lateral=_sideways_force(bar, length, E), torsional=torsional, lever=lever)


def least_critical_force(bar: MemberState, twist_length: Term, *, E: Term, G: Term) -> Term:
    """The centric force at flexural, torsional or flexural-torsional buckling, in N."""
    section, force = bar.stiff.section, given("N_1", 1.0, "N")
    offsets = [
        plane.high - plane.low if plane.shear_centre is None else plane.shear_centre for plane in bar.stiff.planes
    ]
    polar = given("i_p²", (section.Iy + section.Iz) / section.A + sum(at**2 for at in offsets), "mm²", Source.MODEL)
    pairs = [
        (
            euler_force(
                f"N_E,{plane.axis}", E=E, inertia=given(f"I_{plane.axis}", plane.inertia, "mm⁴"), length=length
            ),
            at,
        )
        for plane, length, at in zip(bar.stiff.planes, bar.lengths, offsets[::-1], strict=True)
    ]
    first, second = ((euler, force * given("a_s", at, "mm", Source.MODEL)) for euler, at in pairs)
    torsional = twisting_stiffness(bar, twist_length, E=E, G=G)
    return critical_force(
        force=force,
        lateral=first[0],
        torsional=torsional,
        twisting=force * polar,
        lateral_coupling=first[1],
        in_plane=second,
    )


def raised_load_factor(bar: MemberState, length: Term, *, E: Term, G: Term) -> Term | None:
    """Mcr under a load at `load_height_mm` over that under a load on top; None if the load is no higher."""
    plane = bar.stiff.planes[bar.axes.major]
    top = min(plane.high - (plane.shear_centre or 0), (plane.high - plane.low) / 2)
    if (bar.group.inputs.load_height_mm or 0) <= top:
        return None
    lateral, torsional = _sideways_force(bar, length, E), twisting_stiffness(bar, length, E=E, G=G)
    heights = bar.group.input("load_height_mm", "z_g", "mm"), given("z_top", top, "mm", Source.MODEL)
    raised, usual = (
        critical_moment(lateral=lateral, torsional=torsional, gradient=POINT_LOAD_C1, lever=SIMPLE_LOAD * height).value
        for height in heights
    )
    return given("k_g", raised / usual, uses=(lateral, torsional, *heights))
