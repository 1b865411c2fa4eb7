"""The composite cross-section: effective width (7.1.11) and transformed properties (7.1.3, 7.1.8, 7.1.12).

Levels z are measured up from the centroid of the steel girder.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..core import (
    Condition,
    LimitState,
    Operand,
    Rows,
    Source,
    Term,
    default,
    given,
    maximum,
    minimum,
    missing,
    need,
    per_group,
    step,
    where,
)
from ..section.section import Section, Shape
from ..section.walls import joined_by
from ..steel.factors import design_rows
from ..steel.materials import E
from .continuity import span_lengths
from .inputs import CompositeGroup, Slab, sides
from .materials import constant_term

NEED_WIDTH = need(
    "composite.need_width",
    "The slab's width is unknown: give slab.width_mm, or slab.spacing_mm and slab.overhang_mm.",
    "Ширина плиты неизвестна: задайте slab.width_mm либо slab.spacing_mm и slab.overhang_mm.",
)
DEFAULT_SPAN = default(
    "composite.default_span",
    "The span is taken as the member's length; set slab.span_m if it differs.",
    "Пролёт принят равным длине элемента; иначе задайте slab.span_m.",
)
SPAN_FROM_ROWS = default(
    "composite.span_from_rows",
    "The piers are taken where the hogging moments peak; set supports_m if the spans differ from that.",
    "Промежуточные опоры приняты в местах наибольших отрицательных моментов; иначе задайте supports_m.",
)
BOTH_SIDES = default(
    "composite.both_sides",
    "The slab is taken as alike on both sides; an edge girder needs both slab.spacing_mm and slab.overhang_mm.",
    "Плита принята одинаковой с обеих сторон; для крайней балки задайте и slab.spacing_mm, и slab.overhang_mm.",
)
DEFAULT_RIBBED = default(
    "composite.default_ribbed",
    'The bars are taken as ribbed; set slab.rebar = "smooth" if they are not.',
    'Принята арматура периодического профиля; для гладкой задайте slab.rebar = "smooth".',
)
DEFAULT_BAR_LEVEL = default(
    "composite.default_bar_level",
    "The bars are taken at the slab's centroid; set slab.rebar_depth_mm if they are not.",
    "Арматура принята в уровне центра тяжести плиты; иначе задайте slab.rebar_depth_mm.",
)


def inner_overhang(*, l: Term, B: Term, a: Term, t: Term) -> Term:
    """Table 7.3: the width that works towards the next girder."""
    return step("b", where(l >= 4 * B, B / 2, minimum(maximum(a + 6 * t, l / 8), B / 2)), "mm", table="7.3")


def outer_overhang(*, l: Term, C: Term, a: Term, t: Term) -> Term:
    """Table 7.3: the width that works in a cantilever."""
    return step("b_c", where(l >= 12 * C, C, minimum(maximum(a + 6 * t, l / 12), C)), "mm", table="7.3")


@dataclass(frozen=True, eq=False)
class Transformed:
    """A section reduced to steel: its area, the level of its centroid and its moment of inertia."""

    A: Term
    z: Term
    I: Term

    def plus(self, name: str, *, A: Term, z: Term, I: Term | None = None) -> Transformed:
        """This section and one more part, already reduced to steel."""
        area = step(f"A_{name}", self.A + A, "mm²")
        level = step(f"z_{name}", (self.A * self.z + A * z) / area, "mm")
        inertia = self.I + self.A * (level - self.z) ** 2 + A * (z - level) ** 2
        return Transformed(area, level, step(f"I_{name}", inertia if I is None else inertia + I, "mm⁴"))

    def stress(self, *, N: Term, at: Term, z: Term) -> Term:
        """The stress at level `z`, as if in steel, from a force `N` at level `at`."""
        return N * (1 / self.A + (at - self.z) * (z - self.z) / self.I)


def has_slab(group: CompositeGroup) -> bool:
    """Whether the member is a girder that section 7 can compute: an upright I, box or tub with a slab."""
    section, slab = group.section, group.inputs.slab
    upright = abs(section.rotation) < np.radians(1) and not section.skew
    webbed = section.shape in (Shape.I, Shape.BOX) or (section.general and len(section.webs) > 1)
    return slab is not None and not slab.inverted and upright and webbed


def top_flanges(section: Section) -> list[tuple[float, float]]:
    """The edges of each separate top flange, from −y to +y."""
    tips = sorted(p.end[0] for p in section.plates if p.name == "top_flange" and p.held_edges == 1)
    count = 1 + joined_by(section, "top_flange").count(False)
    if count == 1:
        return [(-section.b_top / 2, section.b_top / 2)]
    tops, found = [web.end[0] for web in section.webs], []
    for joined, y in zip([False, *joined_by(section, "top_flange")], tops, strict=True):
        own = [y, *(tip for tip in tips if min(tops, key=lambda top, tip=tip: abs(top - tip)) == y)]
        found.append((found.pop()[0] if joined else min(own), max(own)))
    return found


@per_group
def girder(group: CompositeGroup, state: LimitState | None) -> Girder:
    """The section over the design forces of a limit state, or over one row for each member."""
    return Girder(group, group.each if state is None else design_rows(group, state))


class Girder:
    """Gross properties in the norm's names: s is the steel, st adds the bars, stb the concrete, sΨ is cracked."""

    def __init__(self, group: CompositeGroup, rows: Rows) -> None:
        self.group, self.rows = group, rows
        self.slab = group.inputs.slab or Slab()
        section = group.section
        self.s = Transformed(_steel("A_s", section.A, "mm²"), _steel("z_s", 0.0), _steel("I_s", section.Iy, "mm⁴"))
        self.z_top, self.z_bottom = _steel("z_s2", section.z_max), _steel("z_s1", section.z_min)
        self.A_top = _steel("A_s2", section.b_top * section.tf_top, "mm²")
        self.A_bottom = _steel("A_s1", section.b_bottom * section.tf_bottom, "mm²")
        self.t = self.input("thickness_mm", "t_sl", "mm")
        self.Eb, self.Rb = self.input("Eb_MPa", "E_b", "MPa"), self.input("Rb_MPa", "R_b", "MPa")
        self.mb, self.mr = self.input("mb", "m_b", default=1), self.input("mr", "m_r", default=1)
        self.Ar = self.input("rebar_area_mm2", "A_r", "mm²")
        plain = self.slab.rebar_area_mm2 == 0
        self.Er = E if plain else self.input("Er_MPa", "E_r", "MPa")
        self.Rr = given("R_r", np.inf, "MPa") if plain else self.input("Rr_MPa", "R_r", "MPa")
        self.nb, self.nr = step("n_b", E / self.Eb), step("n_r", E / self.Er)

    def input(self, key: str, symbol: str, unit: str = "", *, default: float | None = None) -> Term:
        return constant_term(self.group, "slab", key, symbol, unit, default)

    @cached_property
    def M1(self) -> Term:
        return self.rows.staged("My", 1)

    @cached_property
    def M2(self) -> Term:
        return self.rows.staged("My", 2)

    @cached_property
    def span(self) -> Term:
        if self.slab.span_m is None:
            shown = span_lengths(self.rows)
            whole = given("l", self.rows.length.value, "mm", Source.DEFAULT, notes=[DEFAULT_SPAN])
            origin = self.group.origin("supports_m")
            if self.group.inputs.supports_m and not origin.inferred:
                return where(np.isnan(shown), whole, given("l", shown, "mm", origin.source))
            return where(np.isnan(shown), whole, given("l", shown, "mm", Source.FORCES, notes=[SPAN_FROM_ROWS]))
        return self.group.input("slab.span_m", "l", "mm", scale=1e3)

    @cached_property
    def width(self) -> Term:
        """b_sl: as stated, else the two sides by Table 7.3. One value alone serves both sides.

        The sides of a box or a tub begin at its outer webs.
        """
        slab, origin = self.slab, self.group.origin
        if slab.width_mm is not None:
            return self.input("width_mm", "b_sl", "mm")
        section = self.group.section
        flanges, inside = top_flanges(section), section.webs[-1].end[0] - section.webs[0].end[0]
        ledge = (flanges[-1][1] - flanges[0][0] - inside) / 2
        a = given("a", ledge, "mm", Source.MODEL)
        if slab.haunch_width_mm and not inside:
            a = given("a", slab.haunch_width_mm / 2, "mm", origin("slab.haunch_width_mm").source)
        t_c = self.input("overhang_thickness_mm", "t_sl,c", "mm") if slab.overhang_thickness_mm else self.t
        found = [
            inner_overhang(
                l=self.span, B=given("B", max(B - inside, 0), "mm", origin("slab.spacing_mm").source), a=a, t=self.t
            )
            for B in sides(slab.spacing_mm)
        ] + [
            outer_overhang(
                l=self.span, C=given("C", max(C - inside / 2, 0), "mm", origin("slab.overhang_mm").source), a=a, t=t_c
            )
            for C in sides(slab.overhang_mm)
        ]
        if not found:
            return missing("b_sl", NEED_WIDTH, "mm")
        width = found[0] + found[-1] + self._between_webs() if inside else found[0] + found[-1]
        return step("b_sl", width, "mm", notes=[BOTH_SIDES] if len(found) == 1 else [])

    def _between_webs(self) -> Term:
        """The whole width over a steel plate; Table 7.3 where the slab spans from web to web."""
        section, parts = self.group.section, []
        a = given("a", min(right - left for left, right in top_flanges(section)) / 2, "mm", Source.MODEL)
        for (left, right), plated in zip(pairwise(section.webs), joined_by(section, "top_flange"), strict=True):
            B = given("B_w", right.end[0] - left.end[0], "mm", Source.MODEL)
            parts.append(B if plated else 2 * inner_overhang(l=self.span, B=B, a=a, t=self.t))
        return step("b_w", sum(parts[1:], parts[0]), "mm")

    @cached_property
    def haunch(self) -> Term | None:
        return self.input("haunch_mm", "h_rib", "mm") if self.slab.haunch_mm else None

    @cached_property
    def z_underside(self) -> Term:
        return self.z_top if self.haunch is None else step("z_bu", self.z_top + self.haunch, "mm")

    @cached_property
    def z_surface(self) -> Term:
        return step("z_bf", self.z_underside + self.t, "mm")

    @cached_property
    def layers(self) -> list[tuple[Term, Term, Term]]:
        """The rectangles of concrete, each as its width, its height and the level of its top."""
        layers = [(self.width, self.t, self.z_surface)]
        if self.haunch is not None and self.slab.haunch_width_mm:
            layers.append((self.input("haunch_width_mm", "b_rib", "mm"), self.haunch, self.z_underside))
        return layers

    @cached_property
    def b(self) -> Transformed:
        """The concrete alone, not reduced."""
        (b, h, top), *rib = self.layers
        name = "sl" if rib else "b"
        level = step("z_sl" if rib else "Z_bs", top - h / 2, "mm")
        slab = Transformed(step(f"A_{name}", b * h, "mm²"), level, step(f"I_{name}", b * h**3 / 12, "mm⁴"))
        for b, h, top in rib:
            slab = slab.plus("b", A=b * h, z=top - h / 2, I=b * h**3 / 12)
        return slab

    @cached_property
    def z_bars(self) -> Term:
        if self.slab.rebar_depth_mm is None:
            return step("Z_rs", self.b.z, "mm", notes=[DEFAULT_BAR_LEVEL])
        return step("Z_rs", self.z_surface - self.input("rebar_depth_mm", "a_r", "mm"), "mm")

    @cached_property
    def st(self) -> Transformed:
        return self.s.plus("st", A=self.Ar / self.nr, z=self.z_bars)

    def with_concrete(self, name: str, n: Term) -> Transformed:
        return self.st.plus(name, A=self.b.A / n, z=self.b.z, I=self.b.I / n)

    @cached_property
    def stb(self) -> Transformed:
        return self.with_concrete("stb", self.nb)

    @cached_property
    def W_b(self) -> Term:
        return step("W_b,stb", self.stb.I / (self.b.z - self.stb.z), "mm³")

    @cached_property
    def psi(self) -> Term:
        """Ψcr of Table 7.2. The road value gives the greater bar stress, so it stands for an unstated bridge."""
        value = 0.7 if self.slab.rebar == "smooth" else 0.6 if self.group.settings.bridge == "foot" else 0.5
        return given("Ψ_cr", value, table="7.2", notes=[] if self.slab.rebar else [DEFAULT_RIBBED])

    @cached_property
    def Ar_tension(self) -> Term:
        """The bars that carry tension across the slab's joints."""
        return self.Ar if self.slab.bars_continuous else given("A_r", 0.0, "mm²", Source.PROJECT)

    @cached_property
    def cracked(self) -> Transformed:
        return self.s.plus("sΨ", A=self.Ar_tension / (self.nr * self.psi), z=self.z_bars)

    @cached_property
    def thin_slab(self) -> Condition:
        """Whether the slab's own bending stiffness is small enough for cases А and Г and for Annex А."""
        return step("E_bI_b/E_stI_s", self.b.I / (self.nb * self.s.I)) <= 0.2

    def concrete_stress(self, M: Operand, z: Term) -> Term:
        """From a moment on the uncracked section; compression is positive."""
        return M * (z - self.stb.z) / (self.nb * self.stb.I)

    def slab_force_per_moment(self, section: Transformed, n: Term) -> Term:
        """The compression of concrete and bars from a unit moment on an uncracked section: S/I."""
        return (self.b.A / n * (self.b.z - section.z) + self.Ar / self.nr * (self.z_bars - section.z)) / section.I

    @cached_property
    def cracked_force_per_moment(self) -> Term:
        return self.Ar_tension / (self.nr * self.psi) * (self.z_bars - self.cracked.z) / self.cracked.I


def _steel(symbol: str, value: float, unit: str = "mm") -> Term:
    return given(symbol, value, unit, Source.MODEL)
