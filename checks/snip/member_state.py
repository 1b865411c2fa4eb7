"""A group under the SNiP's base checks. Another rule set runs them by supplying its own `Basis`."""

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
from ..core.shared_inputs import Net
from ..mechanics.member_state import MemberState
from ..mechanics.net_section import weakened
from ..section.section import Shape
from .bar_inputs import BaseInputs
from .materials import E
from .sources import secondary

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


@dataclass(eq=False)
class Basis(MemberState):
    norm: str
    group: Group[BaseInputs]
    rows: Rows  # design forces of one limit state
    Ry: Term
    Rs: Term
    gamma_c: Conditions
    lef: Callable[[Rows, Axis], Term] = Rows.lef
    decked: bool = True  # whether `held_flange` holds under these forces

    def __post_init__(self) -> None:
        super().__init__(self.group, self.rows)

    def effective_length(self, rows: Rows, axis: Axis) -> Term:
        return self.lef(rows, axis)

    def held_at_lateral_restraints(self) -> Condition:
        """Nowhere: it is the sideways length that stands in for `lef_lt_m`. See `unbraced`."""
        return Condition(False, True)

    @property
    def built_in_at(self) -> float | None:
        """Of a member that is declared a cantilever: 0 if its start is built in, 1 if its end."""
        return None

    def radius(self, index: int) -> float:
        """The least stiffness along the member, over the area of this section."""
        return (min(self.stiff.planes[index].inertia, self.axes.planes[index].inertia) / self.section.A) ** 0.5

    def rule(self, name: str, clause: str, formula: str, en: str, ru: str, *, detailing: bool = False) -> Rule:
        return Rule(f"{self.norm}.{name}", clause, formula, Text(en, ru), detailing=detailing)

    @cached_property
    def net(self) -> Net | None:
        """The net section as stated, else that which the declared holes leave."""
        net, holes = self.group.inputs.net, self.group.inputs.holes
        if holes is None:
            return net
        left = weakened(self.group, self.norm, net=net, holes=holes)
        Wy, Wz = map(float, left.moduli)
        web = 1.0 if left.web_share is None else max(float(left.web_share), 1e-3)
        return Net(area_mm2=max(float(left.area), 1.0), Wy_mm3=Wy, Wz_mm3=Wz, web_share=web)

    @cached_property
    def root(self) -> Term:
        """Turns a slenderness into a conditional one."""
        return sqrt(self.Ry / E)

    @cached_property
    def compression(self) -> Term:
        return step("N_c", maximum(-self.rows.N, 0), "N")

    @cached_property
    def planes(self) -> tuple[Bending, Bending]:
        """About y and z, or about u and v if the section is skew."""
        return Bending(self, 0), Bending(self, 1)

    @property
    def major(self) -> Bending:
        return self.planes[self.axes.major]

    @property
    def minor(self) -> Bending:
        return self.planes[1 - self.axes.major]

    @cached_property
    def beam(self) -> Condition:
        """Whether bending rules the row's whole diagram, so that the ends of a girder are not taken for a strut."""
        return self.bending_dwarfs(self.major.stress.value + self.minor.stress.value, BEAM_ECCENTRICITY)

    @cached_property
    def strut(self) -> Condition:
        return self.compressed & ~self.beam

    @cached_property
    def conditional(self) -> Term:
        return step("λ̄", self.greatest_slenderness * self.root)

    def unbraced(self, rows: Rows) -> Term:
        """The length for lateral buckling. Unless it is given, a bar is held no more often than it is as a strut."""
        length = self.lef(rows, "lt")
        if "lt" in self.group.lef_mm:
            return length
        sideways = self.minor.length(rows)
        return where(sideways > length, sideways.noting(AS_STRUT), length)

    @cached_property
    def greatest_compression(self) -> Term:
        return step("σ_c", self.extreme_stress(-1), "MPa")


class Bending:
    """One principal plane of a bar: its moment, slenderness and relative eccentricity."""

    def __init__(self, basis: Basis, index: int) -> None:
        self.basis, self.index = basis, index
        self.plane, self.least = basis.axes.planes[index], basis.stiff.planes[index]  # the least stiff along the member
        self.axis, self.part = self.plane.axis, basis.about(index)
        self.M, self.bent = basis.moments[index], basis.bent[index]
        self.I, self.W, self.Wc = basis.inertia(index), basis.modulus(index), basis.compressed_modulus(index)
        self.stress = abs(self.M) / self.W

    def length(self, rows: Rows) -> Term:
        return self.basis.lengths_in(rows)[self.index]

    def slenderness_in(self, rows: Rows) -> Term:
        return self.basis.slenderness_of(self.index, self.length(rows))

    @property
    def slenderness(self) -> Term:
        return self.basis.slenderness[self.index]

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
