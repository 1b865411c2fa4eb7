"""7.2: strength of the composite section, by cases А to В of Table 7.4 and Г, Д of Table 7.6."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ..core import Condition, Note, Term, given, info, limit, maximum, minimum, step, where
from ..steel.materials import E
from .cracking import cracked_bar_stress
from .errata import BOTTOM_FLANGE_SIGN, CASE_B_STRAIN, ETA_INTERPOLATION, SHEARED_FLANGE, SLAB_FORCE_FACTORS, STIFF_SLAB
from .eta import ADDING_IN_LARGER_FLANGE, ADDING_IN_SMALLER_FLANGE, FORCE_RATIOS
from .long_term_states import Age

ULTIMATE_STRAIN = given("ε_b,lim", 0.0016, table="7.4")

BARS_YIELD_FIRST = limit(
    "composite.bars_yield_first",
    "The bars reach their strength before the concrete, and Table 7.4 has no such case: check by another method.",
    "Арматура достигает расчётного сопротивления раньше бетона, такого случая в таблице 7.4 нет: выполните проверку "
    "другим способом.",
)
CASE = info("composite.case", "Design case {letter} of Table {table}.", "Расчётный случай {letter} таблицы {table}.")


def case_note(letter: str) -> Note:
    return CASE.format(letter=letter, table="7.4" if letter in "АБВ" else "7.6")


@dataclass(frozen=True, eq=False)
class Steelwork:
    """What the steel norm says of the girder alone: net properties, m·Ry and æ."""

    A: Term
    I: Term
    W_bottom: Term
    W_top: Term
    R: Term
    plastic_factor: Term


class Bending:
    """The formulas of both tables in one state of the girder.

    `lenient` gives a value that the truth is not below where the tables end, so that an overload still fails there.
    """

    def __init__(self, age: Age, steel: Steelwork, *, lenient: bool = False) -> None:
        self.age, self.steel, self.lenient = age, steel, lenient
        self.g = g = age.g
        self.M = step("M", g.M1 + g.M2, "N·mm")
        self.Rb, self.Rr = g.mb * g.Rb, g.mr * g.Rr
        self.sigma_b = step("σ_b", g.M2 / (g.nb * g.W_b) - age.sigma_bi, "MPa", table="7.4")
        self.sigma_r = step("σ_r", g.M2 / (g.nr * g.W_b) + age.sigma_ri, "MPa", table="7.4")
        self.elastic = self.sigma_b < self.Rb
        self.bars_elastic = self.sigma_r < self.Rr
        self.cracked = self.sigma_b <= 0.1 * self.Rb

    def _force(self, symbol: str, value: Term) -> Term:
        factored = (abs(self.g.mb - 1) > 0) | (abs(self.g.mr - 1) > 0)
        return step(symbol, value, "N", table="7.4").noting(SLAB_FORCE_FACTORS.note, factored)

    @cached_property
    def _bar_limit_force(self) -> Term | float:
        return 0.0 if self.g.slab.rebar_area_mm2 == 0 else self.g.Ar * self.Rr

    @cached_property
    def N_br(self) -> Term:
        g = self.g
        bars = self.sigma_r if self.lenient else self.sigma_r.only(self.bars_elastic, BARS_YIELD_FIRST)
        return step("N_br", g.b.A * self.sigma_b + g.Ar * bars, "N", table="7.4")

    @cached_property
    def N_brR(self) -> Term:
        return self._force("N_br,R", self.g.b.A * self.Rb + self._bar_limit_force)

    def eta(self, N: Term, *, adds_in_bottom: bool) -> Term:
        """`adds_in_bottom`: whether the stresses from the axial force and the moment add up in the bottom flange."""
        g, steel = self.g, self.steel
        bottom_larger = bool(g.A_bottom >= g.A_top)
        flanges = step("A_s2/A_s1", g.A_top / g.A_bottom if bottom_larger else g.A_bottom / g.A_top)
        force = abs(N) / (steel.A * steel.R)
        force = step("N/(A_s·m·R_y)", minimum(force, FORCE_RATIOS[-1]) if self.lenient else force)
        table = ADDING_IN_LARGER_FLANGE if adds_in_bottom == bottom_larger else ADDING_IN_SMALLER_FLANGE
        return table("η", flanges, force, notes=[ETA_INTERPOLATION.note])

    def ae3(self, N: Term, *, adds_in_bottom: bool = True, may_reverse: bool = False) -> Term:
        """A slab force of the other sign moves the sum to the other flange; the lesser factor covers both."""
        factor = 1 + self.eta(N, adds_in_bottom=adds_in_bottom) * (self.steel.plastic_factor - 1)
        if may_reverse:
            other = 1 + self.eta(N, adds_in_bottom=not adds_in_bottom) * (self.steel.plastic_factor - 1)
            factor = where(N >= 0, factor, minimum(factor, other))
        return step("æ_3", maximum(factor, minimum(self.steel.plastic_factor, 1) / 100), table="7.4")

    def _relief(self, symbol: str, spare: Term) -> Term:
        return step(symbol, minimum(1 + spare / self.steel.R * self.g.b.A / self.g.A_top, 1.2), table="7.4")

    @cached_property
    def _elastic_moment(self) -> Term:
        """M − Z·N of cases А and Г, which hand the slab's own bending to the steel."""
        g = self.g
        moment = self.M - g.b.z * self.N_br
        if self.lenient:
            return where(g.thin_slab, moment, moment - g.M2 * g.b.I / (g.nb * g.stb.I))
        return moment.noting(STIFF_SLAB.note, ~g.thin_slab)

    def _lettered(self, value: Term) -> Term:
        plastic = ~self.elastic
        cases = (("А", self.elastic), ("Б", plastic & self.bars_elastic), ("В", plastic & ~self.bars_elastic))
        for letter, test in cases:
            value = value.noting(case_note(letter), test)
        return value

    def _stress(self, symbol: str, value: Term, table: str) -> Term:
        return step(symbol, value, "MPa", table=table)

    def sagging_top(self) -> tuple[Term, Term]:
        steel, N, N_R = self.steel, self.N_br, self.N_brR
        m1 = self._relief("m_1", self.Rb - self.sigma_b)
        ae4 = step("æ_4", self._at_least_one(self.ae3(N, may_reverse=True), m1), table="7.4")
        elastic = abs(self._elastic_moment / (ae4 * steel.W_top) - N / steel.A)
        plastic = maximum((self.M - self.g.b.z * N_R) / (self.ae3(N_R) * steel.W_top) - N_R / steel.A, 0)
        stress = self._stress("σ_s2", where(self.elastic, elastic, plastic), "7.4")
        return self._lettered(stress), where(self.elastic, m1 * steel.R, steel.R)

    def _at_least_one(self, ae3: Term, m: Term) -> Term:
        """æ4 and æ5. The floor of 1 must not hand back what high shear has taken from æ3."""
        return maximum(ae3 / m, minimum(ae3, 1)).noting(SHEARED_FLANGE.note, ae3 < 1)

    def sagging_bottom(self) -> tuple[Term, Term]:
        g, steel = self.g, self.steel
        N_r = self._force("N_br,r", g.b.A * self.Rb + g.Ar * self.sigma_r)
        N = where(self.elastic, self.N_br, where(self.bars_elastic, N_r, self.N_brR))
        moment = where(self.elastic, self._elastic_moment, self.M - g.b.z * N)
        stress = abs(moment / (self.ae3(N, may_reverse=True) * steel.W_bottom) + N / steel.A)
        return self._lettered(self._stress("σ_s1", stress, "7.4").noting(BOTTOM_FLANGE_SIGN.note)), steel.R

    def concrete(self) -> tuple[Term, Term]:
        """The criterion of case А, and the check of the strain in cases Б and В."""
        steel, N, Z = self.steel, self.N_brR, self.g.b.z
        yielding = step("σ_y", steel.R + N / steel.A, "MPa")
        beyond = maximum((self.M - Z * N) / steel.W_top / yielding - 1, 0)
        share = where(beyond > 0, minimum(beyond / maximum(self.ae3(N) - 1, 1e-9), 1), 0)
        k = step("k", 1 + 0.0009 * E / steel.R * share, table="7.4")
        W = step("W_bs", steel.I / Z, "mm³")
        strain = step("ε_b", k / E * ((self.g.M2 - Z * N) / W - N / steel.A), table="7.4")
        strain = strain.noting(CASE_B_STRAIN.note, self.bars_elastic)
        demand = maximum(where(self.elastic, self.sigma_b, strain), 0)
        return self._lettered(demand), where(self.elastic, self.Rb, ULTIMATE_STRAIN)

    @property
    def surface_stress(self) -> Term:
        g = self.g
        return step("σ_bf", g.concrete_stress(g.M2, g.z_surface) - self.age.concrete(g.z_surface), "MPa")

    def compressed_bars(self) -> tuple[Term, Term]:
        stress = self.sigma_r.only(self.bars_elastic, BARS_YIELD_FIRST)
        return self._lettered(maximum(stress, 0)), self.Rr

    @property
    def bars_compressed(self) -> Condition:
        """Where the bars' stress is a criterion: in case В they yield by design."""
        return self.elastic | self.bars_elastic

    @cached_property
    def bar_tension(self) -> Term:
        return cracked_bar_stress(self.g, self.age)

    def stretched_bars(self) -> tuple[Term, Term]:
        return maximum(self.bar_tension, 0).noting(case_note("Д")), self.Rr

    def _hogging(self, whole: Term, cracked: Term, symbol: str) -> Term:
        choice = where(self.cracked, cracked.noting(case_note("Д")), whole.noting(case_note("Г")))
        return self._stress(symbol, choice, "7.6")

    def _cracked_force(self, symbol: str, stress: Term) -> Term:
        return self._force(symbol, self.g.Ar * stress) if self.g.slab.bars_continuous else given(symbol, 0.0, "N")

    def hogging_top(self) -> tuple[Term, Term]:
        steel, N, N_R = self.steel, self.N_br, self._cracked_force("N_r,R", self.Rr)
        m2 = self._relief("m_2", self.sigma_b)
        ae5 = step("æ_5", self._at_least_one(self.ae3(N, adds_in_bottom=False), m2), table="7.6")
        whole = -self._elastic_moment / (ae5 * steel.W_top) + N / steel.A
        cracked = (-self.M - self.g.z_bars * N_R) / (self.ae3(N_R) * steel.W_top) - N_R / steel.A
        return self._hogging(abs(whole), maximum(cracked, 0), "σ_s2"), where(self.cracked, steel.R, m2 * steel.R)

    def hogging_bottom(self) -> tuple[Term, Term]:
        steel, N, N_r = self.steel, self.N_br, self._cracked_force("N_r", minimum(self.bar_tension, self.Rr))
        whole = -self._elastic_moment / (self.ae3(N, adds_in_bottom=False) * steel.W_bottom) - N / steel.A
        cracked = (-self.M - self.g.z_bars * N_r) / (self.ae3(N_r, may_reverse=True) * steel.W_bottom) + N_r / steel.A
        return self._hogging(abs(whole), abs(cracked), "σ_s1"), steel.R

    def hogging_concrete(self) -> tuple[Term, Term]:
        return self.sigma_b.noting(case_note("Г")), self.Rb
