"""The section of a filled tube: confined strengths (9.2), limit forces (9.4.9, 9.4.11) and stiffness (Annex Е)."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ...core import PI, Floats, Operand, Source, Term, exp, given, limit, maximum, minimum, sin, sqrt, step, where
from ...steel.factors import factor_m
from ...steel.materials import E, strengths
from ..errata import ANNEX_E_SYMBOLS, CONFINED_CONCRETE
from ..inputs import CompositeGroup
from ..materials import constant_term
from .inputs import Fill

WALL_RANGE = limit(
    "composite.wall_range",
    "The formulas hold for 0.0064 ≤ t/D ≤ 0.046; outside that the core's strength must come from tests.",
    "Формулы применимы при 0,0064 ≤ t/D ≤ 0,046; вне этих пределов прочность ядра определяют испытаниями.",
)


def bisect(rising: Callable[[Floats], Floats], low: Floats, high: Floats, steps: int = 40) -> Floats:
    """Where a rising function crosses zero in each row, or the nearer end if it does not."""
    for _ in range(steps):
        middle = (low + high) / 2
        below = rising(middle) < 0
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return (low + high) / 2


class Tube:
    """In the norm's names: p is the tube, b the core, s its bars. Ry includes m (9.2.2)."""

    def __init__(self, group: CompositeGroup) -> None:
        self.group = group
        self.fill = group.inputs.fill or Fill()
        self.D = given("D_p", group.section.h, "mm", Source.MODEL)
        self.t = given("t_p", group.section.tw, "mm", Source.MODEL)
        self.rb = step("r_b", self.D / 2 - self.t, "mm")
        self.rp = step("r_p", (self.D - self.t) / 2, "mm")
        self.Ab = step("A_b", PI * self.rb**2, "mm²")
        self.Ap = step("A_p", 2 * PI * self.rp * self.t, "mm²")
        self.Ib = step("I", PI * self.rb**4 / 4, "mm⁴", formula="Е.5")
        self.Ip = step("I_p", PI * (self.D**4 - (2 * self.rb) ** 4) / 64, "mm⁴", formula="Е.6")
        self.Ry = step("R_p", factor_m(group) * strengths(group).Ry, "MPa")
        self.Rb, self.Eb = self.input("Rb_MPa", "R_b", "MPa"), self.input("Eb_MPa", "E_b", "MPa")
        self.wall_in_range = (self.t / self.D >= 0.0064) & (self.t / self.D <= 0.046)

    def input(self, key: str, symbol: str, unit: str = "", *, default: float | None = None) -> Term:
        return constant_term(self.group, "fill", key, symbol, unit, default)

    @cached_property
    def rs(self) -> Term:
        return self.input("bars.radius_mm", "r_s", "mm")

    @cached_property
    def As(self) -> Term:
        return step("A_s", self.input("bars.count", "n_s") * PI * self.input("bars.d_mm", "d_s", "mm") ** 2 / 4, "mm²")

    @cached_property
    def bar_stiffness(self) -> tuple[Operand, Operand]:
        """Es·As and Es·Is of the bars, spread into a ring."""
        if self.fill.bars is None:
            return 0, 0
        t = step("t_s,red", self.As / (2 * PI * self.rs), "mm", formula="Е.10")
        Is = step("I_s", PI * ((2 * self.rs + t) ** 4 - (2 * self.rs - t) ** 4) / 64, "mm⁴", formula="Е.7")
        Es = self.input("bars.Es_MPa", "E_s", "MPa")
        return Es * self.As, Es * Is

    def reduced(self, Eb1: Term) -> tuple[Term, Term]:
        """The area and moment of inertia reduced to the tube's steel."""
        EA, EI = self.bar_stiffness
        A = step("A_red(p)", self.Ap + (EA + Eb1 * self.Ab) / E, "mm²", formula="Е.16")
        return A, step("I_red(p)", self.Ip + (EI + Eb1 * self.Ib) / E, "mm⁴", formula="Е.15")

    def radius_of_gyration(self, Eb1: Term) -> Term:
        A, I = self.reduced(Eb1)
        return step("i_red", sqrt(I / A), "mm", formula="Е.19")

    def core_tension(self, *, N: Term, M: Term, Eb1: Term) -> Term:
        """(9.45), with tension positive."""
        A, I = self.reduced(Eb1)
        return step("σ_bt,max", (N / A + M / I * self.rb) * Eb1 / E, "MPa", formula="9.45")

    def confinement(self, e: Term) -> Term:
        return step("k_e", maximum(1 - 7.5 * e / (self.D - 2 * self.t), 0))

    def tube_strength(self, confinement: Term) -> Term:
        return step("R_pc", self.Ry - 0.25 * self.Ry * confinement, "MPa", formula="9.1")

    def core_strength(self, confinement: Term) -> Term:
        squash = self.Ry * self.Ap + self.Rb * self.Ab
        gain = step(
            "ΔR", (2 + 2.52 * exp(-squash / 25e6)) * self.t / (self.D - 2 * self.t) * self.Ry, "MPa", formula="9.3"
        )
        confined = (self.Rb + gain * confinement).only(self.wall_in_range, WALL_RANGE).noting(CONFINED_CONCRETE.note)
        return step("R_bp", where(confinement > 0, confined, self.Rb), "MPa", formula="9.2")

    @cached_property
    def bar_strengths(self) -> tuple[Term, Term]:
        return self.input("bars.Rs_MPa", "R_s", "MPa"), self.input("bars.Rsc_MPa", "R_sc", "MPa")

    def axial_force(self, alpha: Term, *, Rbp: Term, Rpc: Term) -> Term:
        """The left side of (9.8) and (9.13): compression, when the compressed zone spans the angle 2α."""
        share = alpha / PI
        N = self.rb**2 * (alpha - 0.5 * sin(2 * alpha)) * Rbp + share * self.Ap * Rpc - (1 - share) * self.Ap * self.Ry
        if self.fill.bars is None:
            return N
        Rs, Rsc = self.bar_strengths
        return N + share * self.As * Rsc - (1 - share) * self.As * Rs

    def limit_moment(self, *, N: Term, Rbp: Term, Rpc: Term, formulas: tuple[str, str]) -> Term:
        """The moment resisted together with the compression `N`; `formulas` number α and the moment."""
        squash = self.axial_force(PI, Rbp=Rbp, Rpc=Rpc)
        excess = (squash - N).value
        root = bisect(
            lambda alpha: (self.axial_force(Term(alpha), Rbp=Rbp, Rpc=Rpc) - N).value,
            np.zeros_like(excess),
            np.full_like(excess, np.pi),
        )
        alpha = given("α", root, formula=formulas[0], uses=[N, squash])
        M = 2 / 3 * self.rb**3 * Rbp * sin(alpha) ** 3 + self.Ap * self.rp * (self.Ry + Rpc) * sin(alpha) / PI
        if self.fill.bars is not None:
            Rs, Rsc = self.bar_strengths
            M = M + self.As * self.rs * (Rs + Rsc) * sin(alpha) / PI
        return step("M_ult", where(squash > N, M, 0), "N·mm", formula=formulas[1])

    def critical_force(self, *, l0: Term, e0: Term, Eb1: Term, Rpc: Term, long_term: Term) -> Term:
        least = step("δ_min", 0.5 - 0.01 * l0 / self.D - 0.01 * self.Rb, formula="Е.4")
        delta = step("δ", maximum(e0 / self.D, least), notes=[ANNEX_E_SYMBOLS.note])
        kb = step("k_b", 0.15 / (step("φ_l", 1 + long_term, formula="Е.3") * (0.3 + delta)), formula="Е.2")
        steel = minimum(0.7 * E * self.Ip, l0**2 / PI**2 * Rpc * self.Ap)
        D = step("D", kb * Eb1 * self.Ib + 0.7 * self.bar_stiffness[1] + steel, "N·mm²", formula="Е.1")
        return step("N_cr", PI**2 * D / l0**2, "N", formula="9.5")
