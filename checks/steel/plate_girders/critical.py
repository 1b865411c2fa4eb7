"""Б.3 to Б.7: the critical stresses of a rectangular panel, and the conditions that combine them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...core import Operand, Source, Term, given, maximum, minimum, sqrt, step, where
from ..materials import E, Strengths
from .errata import BEYOND_TABLE, CELLS, LONG_PANEL_PRESSURE, SHEAR_TERM
from .tables_b import DELTA_EDGE, DELTA_INNER, EPSILON, OMEGA_1, ZETA, Z, nearest

HINGED = given("χ", 1.0, source=Source.TABLE)

# Table Б.3, for С325 to С345 and for С390: the two bounds, the parabola and the straight line.
_CURVES = {
    False: (207, 524, (201.2, 1.024, 0.0795e-3), (0.03572, 1.290e-3)),
    True: (229, 591, (215.8, 1.238, -0.1091e-3), (0.03677, 1.561e-3)),
}


@dataclass(frozen=True, eq=False)
class Panel:
    a: Term  # along the member
    h: Term
    t: Term

    @cached_property
    def mu(self) -> Term:
        return step("μ", self.a / self.h)

    @cached_property
    def pressed(self) -> Panel:
        """The panel for σy,cr, whose tables start at μ = 0.5. A shorter panel is stronger."""
        half = step("a_y", 0.5 * self.h, "mm", notes=[BEYOND_TABLE.note])
        return Panel(where(self.mu < 0.5, half, self.a), self.h, self.t)

    def euler(self, coefficient: Operand, side: Term) -> Term:
        """The coefficient times π²E/(12(1 − ν²))·(t/side)²."""
        return 9.05e-5 * coefficient * (100 * self.t / side) ** 2 * E


def inelastic(elastic: Term, *, steel: Strengths, m: Term) -> Term:
    """Table Б.3."""
    scale = steel.over_class
    stress = elastic if scale is None else elastic / scale
    low, high, (a, b, c), (d, e) = _CURVES[steel.c390]
    strain = stress / E
    curve = where(stress <= high, -a * strain**2 + b * strain + c, d * strain + e) * E
    return where(stress <= low, 0.9 * elastic, curve if scale is None else curve * scale) * m


def normal_critical(symbol: str, elastic: Term, *, steel: Strengths, m: Term) -> Term:
    return step(symbol, inelastic(elastic, steel=steel, m=m), "MPa", table="Б.3")


def shear_critical(elastic: Term, *, steel: Strengths, m: Term) -> Term:
    return step("τ_xy,cr", 0.6 * inelastic(elastic / 0.6, steel=steel, m=m), "MPa", table="Б.3")


def stress_ratio(*, greatest: Term, least: Term) -> Term:
    """ξ of Б.1. Beyond 4, where the tables end, a plate is only stronger; so too if nothing is compressed."""
    return step("ξ", where(greatest > 0, minimum(1 - least / greatest, 4), 4))


def omega_1(xi: Term) -> Term:
    return nearest(OMEGA_1, "ω_1", xi)


def omega_2(*, hw: Term, t: Term) -> Term:
    """For road bridges."""
    return step("ω_2", where(hw / t > 100, 1 + 0.5 * (hw / (200 * t) - 0.5), 1))


def sigma_x_elastic(panel: Panel, *, xi: Term, chi: Term) -> Term:
    near_misprint = (abs(panel.mu.value - 0.5) < 0.1) & (xi.value > 0.8) & (xi.value < 1.33)
    epsilon = nearest(EPSILON, "ε", xi, panel.mu).noting(CELLS.note, near_misprint)
    return step("σ_x,cr,ef", panel.euler(chi * epsilon, panel.h), "MPa", formula="Б.12")


def shear_elastic(panel: Panel, *, chi: Operand, base: float = 1020, rise: float = 760, formula: str = "Б.14") -> Term:
    d = step("d", minimum(panel.a, panel.h), "mm")
    mu_1 = step("μ_1", maximum(panel.mu, 1 / panel.mu))
    value = 0.476e-6 * chi * (base + rise / mu_1**2) * (100 * panel.t / d) ** 2 * E
    return step("τ_xy,cr,ef", value, "MPa", formula=formula)


def patch_factor(panel: Panel, *, length: Term | None) -> Term:
    """The coefficient of Table Б.6, which the norm also calls ξ. With no `length`, at ρ = 0.35."""
    rho = given("ρ", 0.35, source=Source.TABLE) if length is None else step("ρ", 1.04 * length / panel.h)
    mu = panel.pressed.mu
    entry = nearest(ZETA, "ζ", mu, rho).noting(CELLS.note, (rho.value > 0.3) & (mu.value > 0.7) & (mu.value < 1.2))
    return where(rho <= 0.35, entry, maximum(entry * 0.35 / rho, 1))


def _at_least(printed: Term, endless: Term) -> Term:
    return where(printed >= endless, printed, endless.noting(LONG_PANEL_PRESSURE.note))


def sigma_y_fading(panel: Panel, *, chi: Term, zeta: Operand = 1.0) -> Term:
    """(Б.13): the pressure dies out over the depth of the panel."""
    panel = panel.pressed
    z = nearest(Z, "z", panel.mu).noting(CELLS.note, (panel.mu.value > 1.8) & (panel.mu.value < 2.5))
    value = _at_least(panel.euler(zeta * chi * z, panel.a), panel.euler(1.8 * zeta, panel.h))
    return step("σ_y,cr,ef", value, "MPa", formula="Б.13")


def sigma_y_through(panel: Panel, *, chi: Term, length: Term | None = None) -> Term:
    """(Б.16): the pressure passes through the panel. `length` is that of a concentrated load."""
    panel = panel.pressed

    def stress(mu: Term) -> Term:
        i = step("i", where(mu >= 0.7, 1, 2))
        return panel.euler(chi * (1 + mu**2 * i**2) ** 2 / (mu**2 * i**2), panel.a)

    value = stress(panel.mu)
    if length is not None:
        value = _at_least(1.55 * stress(step("μ_F", minimum(panel.a, 2 * panel.h + 2 * length) / panel.h)), value)
    return step("σ_y,cr,ef", value, "MPa", formula="Б.16")


def sigma_y_in_tension(panel: Panel, *, at_flange: bool) -> Term:
    panel = panel.pressed
    delta = nearest(DELTA_EDGE if at_flange else DELTA_INNER, "δ", panel.mu)
    value = _at_least(0.476e-6 * delta * (100 * panel.t / panel.a) ** 2 * E, panel.euler(1, panel.h))
    return step("σ_y,cr,ef", value, "MPa", formula="Б.18")


@dataclass(frozen=True, eq=False)
class Ratios:
    """Each stress over its critical one. `pressure` is None with no local load."""

    sigma: Term
    sigma_cr: Term
    tau: Term
    tau_cr: Term
    pressure: Term | None = None

    def _normal(self, omega: Term | None) -> Term:
        along = self.sigma / (self.sigma_cr if omega is None else omega * self.sigma_cr)
        return along if self.pressure is None else along + self.pressure

    def _shear(self, omega: Term | None) -> Term:
        return 0.9 * self.tau / (self.tau_cr if omega is None else omega * self.tau_cr)

    def in_bending(self, *, omega_1: Term | None, omega_2: Term | None) -> Term:
        """(Б.11)."""
        return sqrt(self._normal(omega_1) ** 2 + self._shear(omega_2) ** 2).noting(SHEAR_TERM.note)

    def in_compressed_zone(self, *, omega_1: Term, omega_2: Term | None) -> Term:
        """(Б.15)."""
        return (self._normal(omega_1) + self._shear(omega_2) ** 2).noting(SHEAR_TERM.note)

    def in_tension_zone(self) -> Term:
        """(Б.17)."""
        shear = self._shear(None)
        return shear if self.pressure is None else sqrt(self.pressure + shear**2)

    def wholly_compressed(self, *, omega_1: Term | None) -> Term:
        """(Б.21)."""
        return 1.1 * self._normal(omega_1) + (self.tau / self.tau_cr) ** 2
