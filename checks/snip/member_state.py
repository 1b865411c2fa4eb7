"""What the SNiP's base checks stand on. Another rule set runs them by supplying its own `Basis`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any

import numpy as np

from ..core import (
    CheckFunction,
    Condition,
    Group,
    Outcome,
    Rows,
    Rule,
    Source,
    Term,
    Text,
    default,
    given,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ..core.group import Axis
from ..mechanics.principal_axes import Plane, Principal
from ..section.section import Section, Shape
from .bar_inputs import BaseInputs
from .materials import E
from .sources import secondary

TRACE_MPA = 0.1  # a stress below this is a solver's noise
BEAM_ECCENTRICITY = 20  # beyond it a compressed member is a beam (5.27*)

SINGLE_ANGLE = default(
    "snip.single_angle",
    'The angle is taken as attached by one leg, so γc = 0.75 in compression; else set attached_by = "whole".',
    'Уголок принят прикреплённым одной полкой, при сжатии γc = 0,75; иначе задайте attached_by = "whole".',
)
AS_STRUT = default(
    "snip.lt_as_strut",
    "The length for lateral buckling is taken as that for sideways buckling; set lef_lt_m if it is shorter.",
    "Расчётная длина для общей устойчивости принята равной длине из плоскости; если она меньше, задайте lef_lt_m.",
)


@dataclass(frozen=True, eq=False)
class Conditions:
    """All that multiplies a resistance. It leaves λ̄ and φ alone, which follow the steel's own Ry."""

    strength: Term
    buckling: Term
    lateral: Term  # of a beam whose φb is below 1

    def over(self, divisor: Term) -> Conditions:
        return Conditions(self.strength / divisor, self.buckling / divisor, self.lateral / divisor)


def conditions(group: Group[BaseInputs]) -> Conditions:
    """γc as stated, and the items of Table 6* that follow from the section. Factors below 1 do not multiply."""
    stated = group.input("gamma_c", "γ_c", default=1.0)
    buckling = stated if stated <= 1 else given("γ_c", 1.0, table="6*")
    lateral, table = buckling, secondary(table="6*")
    if stated > 0.95:
        lateral = given("γ_c", 0.95, table="6*", notes=[table])
    if group.section.shape is Shape.ANGLE and group.inputs.attached_by != "whole" and stated > 0.75:
        assumed = [SINGLE_ANGLE] if group.inputs.attached_by is None else []
        buckling = given("γ_c", 0.75, table="6*", notes=[*assumed, table])
    return Conditions(stated, buckling, lateral)


@dataclass(frozen=True, eq=False)
class Basis:
    norm: str  # the first word of the rule ids
    group: Group[BaseInputs]
    rows: Rows  # design forces of one limit state
    Ry: Term
    Rs: Term
    gamma_c: Conditions
    lef: Callable[[Rows, Axis], Term] = Rows.lef
    decked: bool = True  # whether `held_flange` holds under these forces

    def rule(self, name: str, clause: str, formula: str, en: str, ru: str, *, detailing: bool = False) -> Rule:
        return Rule(f"{self.norm}.{name}", clause, formula, Text(en, ru), detailing=detailing)

    @property
    def section(self) -> Section:
        return self.group.section

    @cached_property
    def principal(self) -> Principal:
        return Principal(self.section)

    @cached_property
    def A(self) -> Term:
        return given("A", self.section.A, "mm²", Source.MODEL)

    @cached_property
    def root(self) -> Term:
        """Turns a slenderness into a conditional one."""
        return sqrt(self.Ry / E)

    @cached_property
    def compression(self) -> Term:
        return step("N_c", maximum(-self.rows.N, 0), "N")

    @cached_property
    def compressed(self) -> Condition:
        return self.compression > TRACE_MPA * self.section.A

    @cached_property
    def axial(self) -> Condition:
        return abs(self.rows.N) > TRACE_MPA * self.section.A

    @cached_property
    def planes(self) -> tuple[Bending, Bending]:
        """About y and z, or about u and v if the section is skew."""
        return Bending(self, 0), Bending(self, 1)

    @property
    def major(self) -> Bending:
        return self.planes[self.principal.major]

    @property
    def minor(self) -> Bending:
        return self.planes[1 - self.principal.major]

    @cached_property
    def beam(self) -> Condition:
        """Whether bending rules the row's whole diagram, so that the ends of a girder are not taken for a strut."""
        bending = self.rows.over_diagram(np.maximum, sum(plane.stress.value for plane in self.planes) + np.zeros(1))
        axial = self.rows.over_diagram(np.maximum, np.abs(self.rows.N.value)) / self.section.A
        return Condition(bending > BEAM_ECCENTRICITY * axial, bending <= BEAM_ECCENTRICITY * axial)

    @cached_property
    def strut(self) -> Condition:
        return self.compressed & ~self.beam

    @cached_property
    def slenderness(self) -> Term:
        return step("λ", maximum(*(plane.slenderness for plane in self.planes)))

    @cached_property
    def conditional(self) -> Term:
        return step("λ̄", self.slenderness * self.root)

    def unbraced(self, rows: Rows) -> Term:
        """The length for lateral buckling. Unless it is given, a bar is held no more often than it is as a strut."""
        length = self.lef(rows, "lt")
        if "lt" in self.group.lef_mm:
            return length
        sideways = self.minor.length(rows)
        return where(sideways > length, sideways.noting(AS_STRUT), length)

    def compression_at(self, point: tuple[float, float]) -> Term:
        """The normal stress at (y, z) of the gross section; compression is positive."""
        u, v = self.principal.turn(point)
        stress = -self.rows.N / self.A
        for bending, fibre in zip(self.planes, (v, u), strict=True):
            stress = stress + bending.M * given(bending.plane.across, fibre, "mm") / bending.I
        return stress

    @cached_property
    def greatest_compression(self) -> Term:
        return step("σ_c", self._extreme(1), "MPa")

    @cached_property
    def greatest_stress(self) -> Term:
        """The greatest normal stress of either sign in the gross section."""
        return step("σ", maximum(self._extreme(1), self._extreme(-1)), "MPa")

    def _extreme(self, sign: int) -> Term:
        first, second = self.planes
        slopes = [np.nan_to_num(sign * plane.M.value / plane.plane.inertia) for plane in self.planes]
        a, b = self.principal.farthest((slopes[0], slopes[1]))
        stress = first.M * a / first.I + second.M * b / second.I - self.rows.N / self.A
        return stress if sign > 0 else -stress


class Bending:
    """One principal plane of a bar: its moment, slenderness and relative eccentricity."""

    def __init__(self, basis: Basis, index: int) -> None:
        self.basis, self.index = basis, index
        self.plane: Plane = basis.principal.planes[index]
        self.axis = self.plane.axis
        self.M = basis.principal.moments(basis.rows.My, basis.rows.Mz)[index]
        self.I = given(f"I_{self.axis}", self.plane.inertia, "mm⁴", Source.MODEL)
        self.W = given(f"W_{self.axis}", self.plane.inertia / self.plane.reach, "mm³", Source.MODEL)
        self.stress = abs(self.M) / self.W
        self.bent = self.stress > TRACE_MPA
        self.part = Text(f"about {self.axis}", f"относительно оси {self.axis}")

    @cached_property
    def Wc(self) -> Term:
        """The modulus of the most compressed fibre."""
        fibre = np.where(self.M.value < 0, -self.plane.low, self.plane.high)
        return given(f"W_c,{self.axis}", self.plane.inertia / fibre, "mm³", Source.MODEL)

    @cached_property
    def least(self) -> Plane:
        """This plane of the least stiff section along the member."""
        return Principal(self.basis.group.buckling_section).planes[self.index]

    def length(self, rows: Rows) -> Term:
        lef = self.basis.lef
        if self.basis.section.skew:
            return step("l_ef", maximum(lef(rows, "y"), lef(rows, "z")), "mm")
        return lef(rows, "z" if self.index else "y")

    def slenderness_in(self, rows: Rows) -> Term:
        radius = (min(self.least.inertia, self.plane.inertia) / self.basis.section.A) ** 0.5
        return step(f"λ_{self.axis}", self.length(rows) / given(f"i_{self.axis}", radius, "mm", Source.MODEL))

    @cached_property
    def slenderness(self) -> Term:
        return self.slenderness_in(self.basis.rows)

    @cached_property
    def conditional(self) -> Term:
        return step(f"λ̄_{self.axis}", self.slenderness * self.basis.root)

    @cached_property
    def m(self) -> Term:
        """The relative eccentricity; as good as infinite where there is no compression."""
        basis = self.basis
        force = where(basis.compression > 1, basis.compression, 1)
        return step(f"m_{self.axis}", abs(self.M) / force * basis.A / self.Wc)

    @cached_property
    def greatest_m(self) -> Term:
        """Among the compressed rows of the row's case."""
        values = np.where(self.basis.compressed.no, 0.0, self.m.value)
        return given(f"m_max,{self.axis}", self.basis.rows.over_diagram(np.maximum, values))

    @cached_property
    def member_m(self) -> Term:
        """The greatest moment over the greatest compression in the row's case, which decides what the plates are."""
        rows, force = self.basis.rows, np.where(self.basis.compressed.no, 0.0, self.basis.compression.value)
        share = force / np.maximum(rows.over_diagram(np.maximum, force), 1)
        return given(f"m_0,{self.axis}", rows.over_diagram(np.maximum, share * self.m.value))


def clip(value: Term, low: float, high: float) -> Term:
    return minimum(maximum(value, low), high)


BasisCheck = Callable[[Basis], Iterable[Outcome]]


def bind(check: BasisCheck, bases: Callable[[Any], Iterable[Basis]]) -> CheckFunction:
    """A rule set's check function: `check` on each basis of a group. Cache `bases` with `per_group`."""

    @wraps(check)
    def run(group: Group[Any]) -> Iterator[Outcome]:
        for basis in bases(group):
            yield from check(basis)

    return run
