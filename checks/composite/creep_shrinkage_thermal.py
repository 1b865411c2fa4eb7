"""Annexes А and Б: stresses that balance within the section, from creep, shrinkage and temperature.

Each effect is a `SelfStress`, whose stresses are tension-positive functions of the level z.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core import Operand, Source, Term, default, given, maximum, minimum, sqrt, step
from ..steel.materials import E
from .errata import ANNEX_A_UNITS, CREEP_MODULUS, CREEP_SIGNS, TEMPERATURE_INTEGRALS
from .girder import Girder, Transformed

THERMAL_EXPANSION = given("α_t", 1e-5, "1/°C", formula="Б.2")
HOT_SLAB_DEPTH_MM = 500  # of the diagram (7.2)

DEFAULT_CAST = default(
    "composite.default_cast",
    "The slab is taken as cast in place; set slab.precast if it is not.",
    "Плита принята монолитной; для сборной задайте slab.precast.",
)

Field = Callable[[Term], Term]


@dataclass(frozen=True, eq=False)
class SelfStress:
    concrete: Field
    bars: Field
    steel: Field
    restraint: Term  # the hogging moment that would cancel its curvature, N·mm


def _restrained(section: Transformed, A: Term, S: Term) -> Field:
    """The bracket of (Б.1) and (Б.2) without its last term. The norm's Z points down from the centroid."""
    return lambda z: A / section.A + S / section.I * (section.z - z)


def shrinkage_strain(g: Girder) -> Term:
    precast = g.slab.precast is not None
    return given("ε_shr", 1e-4 if precast else 2e-4, notes=[] if precast else [DEFAULT_CAST])


def shrinkage_section(g: Girder) -> tuple[Term, Transformed, Term]:
    """Eef,shr, the section reduced with it, and S_shr."""
    modulus = step("E_ef,shr", 0.5 * g.Eb, "MPa")
    section = g.with_concrete("stb,shr", E / modulus)
    return modulus, section, step("S_shr", g.st.A * (section.z - g.st.z), "mm³")


def shrinkage(g: Girder) -> SelfStress:
    strain = shrinkage_strain(g)
    modulus, section, S = shrinkage_section(g)
    share = _restrained(section, g.st.A, S)
    return SelfStress(
        lambda z: step("σ_b,shr", strain * modulus * share(z), "MPa", formula="Б.1"),
        lambda z: step("σ_r,shr", strain * g.Er * (share(z) - 1), "MPa", formula="Б.1"),
        lambda z: step("σ_s,shr", strain * E * (share(z) - 1), "MPa", formula="Б.1"),
        strain * E * S,
    )


def web_ordinate(depth_over_hw: Operand) -> Term:
    """v of (7.1), for a depth below the top of the web."""
    return sqrt(3.91 * depth_over_hw - 3.82 * depth_over_hw**2)


def _web_integrals() -> tuple[float, float]:
    """∫v dξ and ∫v·ξ dξ over the web; ξ = u² removes the root's steep start."""
    u, weights = np.polynomial.legendre.leggauss(48)
    u = (u + 1) / 2
    v = web_ordinate(given("ξ", u**2)).value * u * weights
    return float(v.sum()), float((v * u**2).sum())


WEB_AREA, WEB_MOMENT = _web_integrals()
BOTTOM_ORDINATE = 0.3  # (7.1) at the foot of the web


def _thermal(
    g: Girder, t: Term, *, A: Term, S: Term, slab: Callable[[Term], Operand], steel: Callable[[Term], Operand]
) -> SelfStress:
    share, strain = _restrained(g.stb, A, S), THERMAL_EXPANSION * t
    return SelfStress(
        lambda z: step("σ_b,t", strain * g.Eb * (share(z) - slab(z)), "MPa", formula="Б.2"),
        lambda z: step("σ_r,t", strain * g.Er * (share(z) - slab(z)), "MPa", formula="Б.2"),
        lambda z: step("σ_s,t", strain * E * (share(z) - steel(z)), "MPa", formula="Б.2"),
        strain * E * S,
    )


def heated_web(g: Girder, t: Term) -> SelfStress:
    """7.1.6, item а: the steel is hotter than the slab by `t` along the curve (7.1)."""
    section = g.group.section
    hw = given("h_w", section.hw, "mm", Source.MODEL)
    A_w = given("A_wt", sum(web.t * web.width for web in section.webs), "mm²", Source.MODEL)
    web_top = section.z_max - section.tf_top
    Z_b1 = step("Z_b1,stb", web_top - g.stb.z, "mm")
    Z_s1 = step("Z_s1,stb", g.stb.z - g.z_bottom - section.tf_bottom / 2, "mm")
    notes = [TEMPERATURE_INTEGRALS.note]
    A = step("A_t", WEB_AREA * A_w + BOTTOM_ORDINATE * g.A_bottom, "mm²", formula="Б.3", notes=notes)
    S = step(
        "S_t", (WEB_MOMENT * hw - WEB_AREA * Z_b1) * A_w + BOTTOM_ORDINATE * g.A_bottom * Z_s1, "mm³", formula="Б.4"
    )
    return _thermal(
        g, t, A=A, S=S, slab=lambda _: 0, steel=lambda z: web_ordinate(minimum(maximum((web_top - z) / hw, 0), 1))
    )


def heated_steel(g: Girder, t: Term) -> SelfStress:
    """7.1.6, items б and в: all of the steel is hotter than the slab by `t`."""
    S = step("S_t", g.s.A * g.stb.z, "mm³")
    return _thermal(g, t, A=g.s.A, S=S, slab=lambda _: 0, steel=lambda _: 1)


def heated_slab(g: Girder, t: Term) -> SelfStress:
    """7.1.6, item г: the top of the slab is hotter than the steel by `t`, fading along the parabola (7.2)."""
    depth = HOT_SLAB_DEPTH_MM

    def left(z: Term) -> Term:
        return maximum(1 - (g.z_surface - z) / depth, 0)

    A = g.Ar / g.nr * left(g.z_bars) ** 2
    S = A * (g.stb.z - g.z_bars)
    for b, h, top in g.layers:
        cubes, fourths = ((left(top) ** n - left(top - h) ** n) / n for n in (3, 4))
        A = A + b / g.nb * depth * cubes
        S = S + b / g.nb * depth * ((g.stb.z - g.z_surface + depth) * cubes - depth * fourths)
    A = step("A_t", A, "mm²", formula="Б.5", notes=[TEMPERATURE_INTEGRALS.note])
    return _thermal(g, t, A=A, S=step("S_t", S, "mm³", formula="Б.6"), slab=lambda z: left(z) ** 2, steel=lambda _: 0)


def compliance(g: Girder) -> Term:
    return step("ν", g.b.A / g.nb * (1 / g.st.A + (g.b.z - g.st.z) ** 2 / g.st.I), formula="А.11")


def creep_characteristic(g: Girder, gamma_f: Operand) -> Term:
    """φkr, with the squeeze of the joints where the bars do not cross them (А.5)."""
    phi = step("φ_kr", gamma_f * g.Eb * g.input("creep_cn_per_MPa", "c_n", "1/MPa"))
    if g.slab.precast != "unspliced" or g.slab.tendons:
        return phi
    gap = g.input("joint_width_mm", "b_d", "mm")
    squeeze = step("Δ_d", 0.05 + 0.00035 * gap, "mm", formula="А.16", notes=[ANNEX_A_UNITS.note])
    return step("φ_kr,d", phi + g.Eb * squeeze / (0.2 * g.Rb * g.input("block_length_mm", "L", "mm")), formula="А.15")


def vibro_creep_characteristic(*, phi: Term, rho: Term, cn: Term, Eb: Term) -> Term:
    value = 2 * rho / (1 + rho) * phi + (1 - rho) * (0.388 * cn - 0.35e-6) * Eb
    return step("φ_vkr", value, formula="А.17", notes=[ANNEX_A_UNITS.note])


def relaxation(*, phi: Term, nu: Term) -> Term:
    """α: the share of its stress that the concrete sheds, which cannot be more than all of it."""
    return step("α", minimum(phi / (0.5 * phi + nu + 1), 1), formula="А.9")


def effective_modulus(*, phi: Term, nu: Term, Eb: Term) -> Term:
    fraction = maximum(nu - 0.5 * phi + 1, 1e-6) / (nu * (1 + phi) + 0.5 * phi + 1)
    return step("E_ef,kr", fraction * Eb, "MPa", formula="А.13", notes=[CREEP_MODULUS.note])


def creep(g: Girder, *, M: Term, alpha: Term) -> SelfStress:
    """From a permanent stage 2 moment `M` that compresses the slab."""
    sigma_b1 = step("σ_b1", g.concrete_stress(M, g.b.z), "MPa")
    shed = step("σ_b,kr", alpha * sigma_b1, "MPa", formula="А.1").noting(CREEP_SIGNS.note, alpha > 0)

    def as_steel(z: Term) -> Term:
        return g.st.stress(N=-shed * g.b.A, at=g.b.z, z=z)

    def concrete(z: Term) -> Term:
        if z is g.b.z:
            return shed
        crept = alpha * (1 + compliance(g)) * g.concrete_stress(M, z)
        return step("σ_bf,kr", crept + as_steel(z) / g.nb, "MPa", formula="А.6")

    return SelfStress(
        concrete,
        lambda z: step("σ_r,kr", as_steel(z) / g.nr, "MPa", formula="А.4"),
        lambda z: step("σ_s,kr", as_steel(z), "MPa", formula="А.2"),
        shed * g.b.A * (g.b.z - g.st.z) * g.stb.I / g.st.I,
    )
