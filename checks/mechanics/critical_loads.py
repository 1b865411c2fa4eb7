"""Elastic critical loads of thin-walled bars on fork supports, by Vlasov's theory. No norm enters here.

The bar bends about its major axis and buckles sideways, about the minor one. Compression is positive in this module.
"""

from __future__ import annotations

import numpy as np

from ..core import PI, Floats, Operand, Term, given, sqrt, step

_DEGREE = 10
_CONVERGED = 0.98  # the series comes from above, and most slowly for a section that does not warp


def euler_force(symbol: str, *, E: Term, inertia: Term, length: Term) -> Term:
    return step(symbol, PI**2 * E * inertia / length**2, "N")


def torsional_stiffness(*, E: Term, G: Term, It: Term, Iw: Term, length: Term) -> Term:
    """The resistance to twisting in one half wave: the torsional critical force times the polar radius squared."""
    return step("C_t", G * It + PI**2 * E * Iw / length**2, "N·mm²")


def critical_moment(*, lateral: Term, torsional: Term, gradient: Operand = 1.0, lever: Operand = 0.0) -> Term:
    """The greatest moment of the diagram at buckling.

    `lateral` is the Euler force sideways and `gradient` is C1. `lever` is what the twist gains from the moment, per
    unit of it: the height of the load above the shear centre and Wagner's β, each times its diagram integral.
    """
    arm = step("z_e", gradient * lever / 2, "mm")
    return step("M_cr", gradient * lateral * (sqrt(torsional / lateral + arm**2) - arm), "N·mm")


def cantilever_moment(*, lateral: Term, torsion: Term, warping: Term, height: Term, length: Term) -> Term:
    """The root moment at which a built-in cantilever of symmetric section tips under a load on its tip, in N·mm.

    The stiffnesses are E·Iz, G·It and E·Iω, and `height` is that of the load above the shear centre. By Ritz's
    method, with the twist as a polynomial; the sideways bending follows from it by statics.
    """
    nodes, weights = np.polynomial.legendre.leggauss(_DEGREE + 4)
    xi, weights = (nodes + 1) / 2, weights / 2
    shapes = [np.polynomial.Legendre.basis(k, domain=(0, 1)).integ(2, lbnd=0) for k in range(_DEGREE)]
    twist, rate, bend = (np.array([shape.deriv(order)(xi) for shape in shapes]) for order in range(3))
    tip = np.array([shape(1.0) for shape in shapes])

    def solve(span: float) -> float:
        stiffness = float(torsion) / span * (rate * weights) @ rate.T
        stiffness += float(warping) / span**3 * (bend * weights) @ bend.T
        root = np.linalg.inv(np.linalg.cholesky(stiffness))
        sideways = root @ (twist * (1 - xi) * np.sqrt(weights * span / float(lateral)))
        raised = float(height) / span * np.outer(root @ tip, root @ tip)
        both = np.block([[raised, sideways], [sideways.T, np.zeros((len(xi), len(xi)))]])
        return _CONVERGED / np.linalg.eigvalsh(both)[-1]

    spans, of_row = np.unique(length.value, return_inverse=True)
    moments = np.array([solve(span) for span in spans.tolist()])[of_row]
    return given("M_cr", moments, "N·mm", uses=[lateral, torsion, warping, height, length])


def critical_force(
    *,
    force: Term,
    lateral: Term,
    torsional: Term,
    twisting: Term,
    lateral_coupling: Term,
    in_plane: tuple[Term, Term] | None = None,
) -> Term:
    """The compression at buckling when it grows in step with the moments: the least root of Vlasov's determinant.

    `twisting` is N·i_p² plus each moment times its lever. A coupling is N times the offset of the shear centre less
    the moment. `in_plane` is the other Euler force with its coupling, where that bending takes part.
    """
    other, other_coupling = (in_plane[0].value, in_plane[1].value) if in_plane else (np.inf, 0.0)
    with np.errstate(all="ignore"):
        share = _greatest_eigenvalue(
            force.value / lateral.value,
            force.value / other,
            twisting.value / torsional.value,
            lateral_coupling.value**2 / (lateral.value * torsional.value),
            other_coupling**2 / (other * torsional.value),
        )
        uses = [force, lateral, torsional, twisting, lateral_coupling, *(in_plane or ())]
        return given("N_cr", force.value / share, "N", uses=uses)


def _greatest_eigenvalue(a: Floats, b: Floats, c: Floats, p2: Floats, q2: Floats) -> Floats:
    """Of the symmetric matrix [[a, 0, p], [0, b, q], [p, q, c]], by the trigonometric solution of its cubic."""
    mean = (a + b + c) / 3
    a, b, c = a - mean, b - mean, c - mean
    radius = np.sqrt((a**2 + b**2 + c**2 + 2 * (p2 + q2)) / 6)
    determinant = a * b * c - a * q2 - b * p2
    cosine = np.clip(determinant / np.maximum(2 * radius**3, 1e-300), -1, 1)
    return mean + 2 * radius * np.cos(np.arccos(cosine) / 3)
