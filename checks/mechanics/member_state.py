"""A group under one set of force rows, in its principal planes: elastic stresses and slenderness.

Each norm derives its own state from this one, and adds its strengths and factors.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from ..core import (
    Condition,
    Floats,
    Group,
    Role,
    Rows,
    Settings,
    Source,
    Term,
    Text,
    default,
    given,
    limit,
    maximum,
    step,
    where,
)
from ..core.group import Axis
from ..section.section import Section
from .net_section import NetSection
from .principal_axes import principal

TRACE_MPA = 0.1  # a force that causes less stress than this is a solver's noise
BEAM_ROLES = (Role.GIRDER, Role.FLOOR_BEAM, Role.STRINGER)

DEFAULT_GAMMA_N = default(
    "default_gamma_n",
    "γn = 1.0 (normal responsibility) is assumed; set gamma_n in the project file.",
    "Принят γn = 1,0 (нормальный уровень ответственности); задайте gamma_n в файле проекта.",
)
LATERAL_FROM_LT = default(
    "default_lateral_length",
    "The beam is taken as held sideways at the spacing lef_lt_m; set lef_z_m if it is not.",
    "Балка принята раскреплённой из плоскости с шагом lef_lt_m; иначе задайте lef_z_m.",
)


NO_WEB = limit(
    "no_web",
    "This section has no flat web: check it under the point load by other means.",
    "У сечения нет плоской стенки: проверьте его на сосредоточенную силу другим способом.",
)


class MemberState:
    """Pairs are by principal plane: bending about y and about z, or about u and v of a skew section."""

    norm: str  # the first word of its rule ids and note codes

    def __init__(
        self, group: Group[Any], rows: Rows, section: Section | None = None, least_stiff: Section | None = None
    ) -> None:
        """`section` and `least_stiff` stand in for the group's own."""
        self.group, self.rows, self.section = group, rows, section or group.section
        self.axes = principal(group, self.section)
        self.stiff = principal(group, least_stiff or group.least_stiff or self.section)
        self.A = given("A", self.section.A, "mm²", Source.MODEL)
        self.first_order = self.axes.moments(rows.My, rows.Mz)
        noise = TRACE_MPA * self.section.A
        self.axial, self.compressed = abs(rows.N) > noise, -noise > rows.N
        self.bent = tuple(abs(M) > TRACE_MPA * self.modulus(index) for index, M in enumerate(self.first_order))

    @cached_property
    def moments(self) -> tuple[Term, Term]:
        """The moments that stress the section: the first-order ones, unless the norm magnifies them."""
        return self.first_order

    def inertia(self, index: int) -> Term:
        plane = self.axes.planes[index]
        return given(f"I_{plane.axis}", plane.inertia, "mm⁴", Source.MODEL)

    def modulus(self, index: int) -> Term:
        """The lesser gross modulus."""
        plane = self.axes.planes[index]
        return given(f"W_{plane.axis}", plane.inertia / plane.reach, "mm³", Source.MODEL)

    def compressed_modulus(self, index: int, M: Term | None = None) -> Term:
        """The gross modulus of the fibre that `M`, or else the row's moment, compresses."""
        plane, sign = self.axes.planes[index], (self.first_order[index] if M is None else M).value
        fibre = np.where(sign < 0, -plane.low, plane.high)
        return given(f"W_c,{plane.axis}", plane.inertia / fibre, "mm³", Source.MODEL)

    @cached_property
    def gross(self) -> NetSection:
        return NetSection(self.A, (self.inertia(0), self.inertia(1)), (self.modulus(0), self.modulus(1)))

    def stress(self, fibres: Iterable[Term], net: NetSection | None = None, sign: int = 1) -> Term:
        """The normal stress at a point given by its coordinate in each plane, in MPa.

        `sign` is +1 for tension to be positive, −1 for compression. The section is the gross one unless `net`.
        """
        net = net or self.gross
        stress = (self.rows.N if sign > 0 else -self.rows.N) / net.area
        for index, fibre in enumerate(fibres):
            if possible(self.bent[index]) and possible(abs(fibre) > 1e-6):
                bending = self.moments[index] / net.inertia[index] * fibre
                stress = stress - bending if sign > 0 else stress + bending
        return stress

    def stress_at(self, y: float, z: float) -> Term:
        """The normal stress at a point of the gross section, positive in compression."""
        pairs = zip(self.axes.planes, self.axes.turn((y, z))[::-1], strict=True)
        return self.stress((given(plane.across, at, "mm", Source.MODEL) for plane, at in pairs), sign=-1)

    def extreme_stress(self, sign: int, net: NetSection | None = None) -> Term:
        """The greatest tension (`sign` = +1) or compression (−1) over the section; negative if there is none."""
        pairs = zip(self.moments, (net or self.gross).inertia, strict=True)
        first, second = (np.nan_to_num(-sign * M.value / I.value) for M, I in pairs)
        return self.stress(self.axes.farthest((first, second)), net, sign)

    def greatest_stress(self, net: NetSection | None = None) -> Term:
        """The greatest normal stress of either sign."""
        tension, compression = self.extreme_stress(1, net), self.extreme_stress(-1, net)
        return step("σ", where(tension.value >= compression.value, tension, compression), "MPa")

    @cached_property
    def edge_pressure(self) -> Term | None:
        """The compression across the web's edge from `web_pressure_MPa` and `web_load`, in MPa; None with neither."""
        key, load, t = self.group.input, self.group.inputs.web_load, given("t_w", self.section.tw, "mm", Source.MODEL)
        factor = 1.0 if self.rows.factor is None else self.rows.factor
        parts = [key("web_pressure_MPa", "σ_y,0", "MPa")] if self.group.inputs.web_pressure_MPa else []
        if load and load.pressure_kN_m:
            parts.append(factor * key("web_load.pressure_kN_m", "P", "N/mm") / t)
        if load and load.force_kN:
            force, length = key("web_load.force_kN", "F_w", "N", scale=1e3), key("web_load.length_mm", "l_F", "mm")
            parts.append(factor * force / (t * length))
        return step("σ_y,loc", sum(parts[1:], parts[0]), "MPa") if parts else None

    @cached_property
    def stiffener_spacing(self) -> Term | None:
        """The longest panel of the web, counting those at the member's ends."""
        ribs, origin = self.group.inputs.stiffeners, self.group.origin("stiffeners")
        if ribs is None or not (ribs.spacing_m or ribs.at_m):
            return None
        if ribs.spacing_m:
            return self.group.input("stiffeners.spacing_m", "a", "mm", scale=1e3)
        places = np.sort(ribs.at_m or ()) * 1e3
        longest = np.maximum(np.diff(places, prepend=0).max(), self.rows.length.value - places[-1])
        return given("a", longest, "mm", origin.source, notes=origin.notes)

    def bending_dwarfs(self, bending: Floats, ratio: float) -> Condition:
        """Whether the greatest bending stress of the row's diagram is over `ratio` times its greatest axial one."""
        bending = self.rows.over_diagram(np.maximum, bending)
        axial = ratio * self.rows.over_diagram(np.maximum, np.abs(self.rows.N.value)) / self.section.A
        return Condition(bending > axial, bending <= axial)

    def effective_length(self, rows: Rows, axis: Axis) -> Term:
        """A norm with tables of effective lengths overrides this."""
        return rows.lef(axis)

    def held_at_lateral_restraints(self) -> Condition:
        """Where `lef_lt_m` also serves for sideways buckling, if `lef_z_m` is not given."""
        beam = self.group.inputs.role in BEAM_ROLES
        return Condition(beam, not beam)

    def lengths_in(self, rows: Rows) -> tuple[Term, Term]:
        """The effective lengths for flexural buckling. A skew section takes the longer one in both planes."""
        about_y, about_z = self.effective_length(rows, "y"), self.effective_length(rows, "z")
        if self.section.skew:
            longer = step("l_ef", maximum(about_y, about_z), "mm")
            return longer, longer
        if "lt" in self.group.lef_mm and "z" not in self.group.lef_mm and self.axes.major == 0:
            braced = rows.lef("lt").noting(LATERAL_FROM_LT.under(self.norm))
            about_z = where(self.held_at_lateral_restraints(), braced, about_z)
        return about_y, about_z

    @cached_property
    def lengths(self) -> tuple[Term, Term]:
        return self.lengths_in(self.rows)

    def radius(self, index: int) -> float:
        """The radius of gyration of the least stiff section along the member, in mm."""
        return (self.stiff.planes[index].inertia / self.stiff.section.A) ** 0.5

    def slenderness_of(self, index: int, length: Term, formula: str = "") -> Term:
        axis = self.axes.planes[index].axis
        return step(f"λ_{axis}", length / given(f"i_{axis}", self.radius(index), "mm", Source.MODEL), formula=formula)

    @cached_property
    def slenderness(self) -> tuple[Term, Term]:
        return self.slenderness_of(0, self.lengths[0]), self.slenderness_of(1, self.lengths[1])

    @cached_property
    def greatest_slenderness(self) -> Term:
        return step("λ", maximum(*self.slenderness))

    def about(self, index: int) -> Text:
        return Text("about {axis}", "относительно оси {axis}").format(axis=self.axes.planes[index].axis)


def reliability_factor(settings: Settings, norm: str) -> Term:
    """γn, which multiplies the forces."""
    if settings.gamma_n is None:
        return given("γ_n", 1.0, source=Source.DEFAULT, notes=[DEFAULT_GAMMA_N.under(norm)])
    return given("γ_n", settings.gamma_n, source=Source.PROJECT)


def possible(test: Condition) -> bool:
    """Whether a condition may hold in any row. Work for one that cannot is skipped."""
    return not test.no.all()
