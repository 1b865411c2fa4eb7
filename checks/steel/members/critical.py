"""Ncr and Mcr of 9.3.2, which the norm leaves to the theory of thin-walled bars."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...core import Source, Term, default, given, info, maximum, missing, need, step, where
from ...mechanics.critical_loads import critical_force, critical_moment, torsional_stiffness
from ...mechanics.diagrams.moment_gradient import Diagram, diagram_factors
from ...mechanics.member_state import possible
from ..frames.inputs import frame_keys
from ..frames.lengths import effective_length
from ..materials import E, G
from ..plate_girders.local_load import edge_pressure
from .member_state import MemberState

DERIVED = info(
    "steel.derived_critical_load",
    "The norm gives no formula for the critical load; it is derived for a thin-walled bar on fork supports.",
    "Норма не даёт формулы критической нагрузки; она получена для тонкостенного стержня с вилочным опиранием.",
)
NEED_CRITICAL = need(
    "steel.need_critical_load",
    "The torsion constants of this section are unknown: give {key} from a buckling analysis.",
    "Крутильные характеристики этого сечения неизвестны: задайте {key} по расчёту на устойчивость.",
)
SPARSE = default(
    "steel.default_moment_diagram",
    "The rows do not describe the moment diagram, so it is taken as uniform and as caused by a load across the span; "
    "give rows at both ends and between them.",
    "Строки усилий не описывают эпюру моментов: она принята постоянной и вызванной поперечной нагрузкой; "
    "задайте строки на обоих концах и между ними.",
)
PURE = default(
    "steel.default_pure_bending",
    "The rows show one moment and no shear, so the bending is taken as pure. If a load across the span causes it, "
    "give rows at the ends too, or load_height_mm.",
    "В строках усилий один момент и нет поперечной силы, поэтому изгиб принят чистым. Если он вызван поперечной "
    "нагрузкой, задайте также строки на концах или load_height_mm.",
)
LOAD_HEIGHT = default(
    "steel.default_load_height",
    "The transverse load is taken on the top flange, or on the compressed one if that is worse; set load_height_mm if "
    "it acts lower.",
    "Поперечная нагрузка принята приложенной к верхнему поясу либо к сжатому, если это хуже; если она ниже, задайте "
    "load_height_mm.",
)


class Critical:
    """The critical loads of a bar, by row, for the sign of that row's moment."""

    def __init__(
        self, bar: MemberState, compression: Term | None = None, *, loaded: bool = False, flat: bool = False
    ) -> None:
        """`loaded` assumes a load across the span even where the rows show no shear; `flat` exchanges the axes."""
        self.loaded = loaded or bar.group.inputs.load_height_mm is not None or edge_pressure(bar.group) is not None
        self.N = bar.peak_compression if compression is None else compression
        self.bar, self.section = bar, bar.stiff.section
        self.major = 1 - bar.axes.major if flat else bar.axes.major
        self.minor = 1 - self.major
        self.plane, self.side = bar.stiff.planes[self.major], bar.stiff.planes[self.minor]
        self.M = bar.first_order[self.major]
        self.sign = np.where(self.M.value < 0, -1.0, 1.0)
        self.derivable = self.section.It is not None and self.plane.wagner is not None

    @cached_property
    def length(self) -> Term:
        """Between restraints against twisting. Unless stated, no less than the length for buckling sideways."""
        length, sideways = effective_length(self.bar.rows, "lt"), self.bar.lengths[self.minor]
        if "lt" in self.bar.group.lef_mm or frame_keys(self.bar.group).u_frames:
            return length
        return where(sideways.value > length.value, sideways, length)

    @cached_property
    def diagram(self) -> Diagram:
        rows, shear = self.bar.rows, self.bar.axes.moments(*self.bar.shears)[self.major].value
        return diagram_factors(rows, moment=self.M.value, shear=shear, unbraced=self.length.value, loaded=self.loaded)

    @cached_property
    def torsional(self) -> Term:
        It = given("I_t", self.section.It or 0.0, "mm⁴", Source.MODEL, notes=[DERIVED])
        Iw = given("I_ω", self.section.Iw or 0.0, "mm⁶", Source.MODEL)
        return torsional_stiffness(E=E, G=G, It=It, Iw=Iw, length=self.length)

    @cached_property
    def lateral(self) -> Term:
        return self.bar.euler(self.minor, self.length, "N_lt")

    @cached_property
    def gradient(self) -> Term:
        """C1. It is not counted on where the lesser flange is compressed: one sine wave does not describe that."""
        weaker_side = (self.sign * (self.plane.wagner or 0.0) > 0) | self.diagram.reverses
        value = np.where(weaker_side & (not self.plane.symmetric), 1.0, self.diagram.gradient)
        unknown, pure = ~self.diagram.known, self.diagram.pure
        return given("C_1", value).noting(SPARSE, unknown & ~pure).noting(PURE, unknown & pure)

    @cached_property
    def lever(self) -> Term:
        plane, diagram = self.plane, self.diagram
        if self.bar.group.inputs.load_height_mm is None:
            above, below = plane.high - (plane.shear_centre or 0.0), (plane.shear_centre or 0.0) - plane.low
            value = np.where(diagram.reverses | (self.sign < 0), max(above, below), above)
            height = given("z_g", value, "mm", Source.DEFAULT).noting(LOAD_HEIGHT, diagram.load > 0)
        else:
            height = self.bar.group.input("load_height_mm", "z_g", "mm")
        lever = given("k_g", diagram.load) * height
        if plane.symmetric:
            return lever
        beta = given("β", self.sign * (plane.wagner or 0.0), "mm", Source.MODEL)
        return lever + given("k_β", np.where(beta.value > 0, 1.0, diagram.wagner)) * beta

    @cached_property
    def moment(self) -> Term:
        if self.bar.group.inputs.Mcr_kNm:
            return self.bar.group.input("Mcr_kNm", "M_cr", "N·mm", scale=1e6)
        if not self.derivable:
            return missing("M_cr", NEED_CRITICAL.format(key="Mcr_kNm"), "N·mm")
        return critical_moment(lateral=self.lateral, torsional=self.torsional, gradient=self.gradient, lever=self.lever)

    @cached_property
    def centric_force(self) -> Term:
        if self.bar.group.inputs.Ncr_kN:
            return self.bar.group.input("Ncr_kN", "N_cr", "N", scale=1e3)
        if not self.derivable:
            return missing("N_cr", NEED_CRITICAL.format(key="Ncr_kN"), "N")
        return self._force(bending=False, sideways=False)

    def eccentric_force(self, *, sideways: bool) -> Term:
        """With the major moment, and with the minor one too if `sideways`. Stated loads add by Dunkerley's rule."""
        inputs = self.bar.group.inputs
        if self.derivable and not (inputs.Mcr_kNm or inputs.Ncr_kN):
            return self._force(bending=True, sideways=sideways)
        return step("N_cr,e", 1 / (1 / self.centric_force + abs(self.M) / (self.N * self.moment)), "N")

    def _force(self, *, bending: bool, sideways: bool) -> Term:
        bar, N, s = self.bar, self.N, self.section
        offset, side_offset = (
            given(f"{p.across}_s", p.shear_centre or 0.0, "mm", Source.MODEL) for p in (self.plane, self.side)
        )
        polar = given("i_p²", (s.Iy + s.Iz) / s.A + float(offset) ** 2 + float(side_offset) ** 2, "mm²", Source.MODEL)
        lateral, twisting, coupling, side_coupling = bar.euler(self.minor), N * polar, N * offset, N * side_offset
        if bending:
            twisting = twisting + abs(self.M) * self.lever
            share = step("k_M", (lateral / self.lateral) ** 0.5 / self.gradient)
            coupling = self.M * share if self.plane.symmetric else self._monosymmetric(coupling, share)
        if sideways and possible(bar.bent[self.minor]):
            M_side = bar.first_order[self.minor]
            side_coupling = side_coupling - M_side
            twisting = twisting + M_side * given("β_2", self.side.wagner or 0.0, "mm", Source.MODEL)
        coupled = sideways or not self.side.symmetric
        return critical_force(
            force=N,
            lateral=lateral,
            torsional=self.torsional,
            twisting=step("B", twisting, "N·mm²"),
            lateral_coupling=step("K_1", coupling, "N·mm"),
            in_plane=(bar.euler(self.major), step("K_2", side_coupling, "N·mm")) if coupled else None,
        )

    def _monosymmetric(self, centric: Term, share: Term) -> Term:
        """The moment may cancel the offset of the shear centre, but no better than a uniform moment would."""
        return maximum(abs(centric - self.M * share), abs(centric - self.M) * where(share < 1, share, 1))
