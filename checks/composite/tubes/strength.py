"""9.4: strength and stability of a filled tube by limit forces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core import (
    PI,
    Bound,
    Check,
    Condition,
    Outcome,
    Source,
    Term,
    default,
    given,
    maximum,
    minimum,
    need,
    per_group,
    sqrt,
    step,
    where,
)
from ...section.section import Shape
from ...steel.factors import design_rows
from ...steel.materials import strengths
from .. import COMPOSITE
from ..errata import CRACKED_MODULUS, TUBE_INEQUALITY, TUBE_TORSION
from ..inputs import CompositeGroup
from ..materials import constant
from .section import Tube, bisect

BENDING = COMPOSITE.rule("tube_bending", "9.4.8", "9.6", "Filled tube in bending", "Изгиб трубобетонного элемента")
ECCENTRIC = COMPOSITE.rule("tube_compression", "9.4.11", "9.9", "Eccentric compression", "Внецентренное сжатие")
SQUASH = COMPOSITE.rule("tube_squash", "9.4.11", "9.13", "Greatest axial force", "Предельная продольная сила")
CRITICAL = COMPOSITE.rule("tube_critical_force", "9.4.4", "9.5", "Critical force", "Условная критическая сила")
SHEAR = COMPOSITE.rule("tube_shear", "9.4.20", "9.38", "Filled tube in shear", "Поперечная сила в трубобетоне")
TORSION = COMPOSITE.rule("tube_torsion", "9.4.25", "9.40", "Filled tube in torsion", "Кручение трубобетона")
TWISTED = COMPOSITE.rule(
    "tube_torsion_with_compression", "9.4.25", "", "Torsion with compression", "Кручение со сжатием"
)

DEFAULT_DETERMINATE = default(
    "composite.default_determinate",
    "The accidental eccentricity is added, as in a determinate structure; set fill.determinate = false if it is not.",
    "Случайный эксцентриситет прибавлен, как в статически определимой системе; иначе задайте fill.determinate = false.",
)
NO_CORE_STIFFNESS = default(
    "composite.no_core_stiffness",
    "With no creep data the core adds no long-term stiffness; give fill.creep_cn_per_MPa or fill.Eb1_MPa.",
    "Без данных о ползучести жёсткость ядра при длительной нагрузке не учтена; задайте fill.creep_cn_per_MPa или "
    "fill.Eb1_MPa.",
)
NEED_CORE_STIFFNESS = need(
    "composite.need_core_stiffness",
    "The result depends on the core's stiffness: give fill.creep_cn_per_MPa or fill.Eb1_MPa.",
    "Результат зависит от жёсткости ядра: задайте fill.creep_cn_per_MPa или fill.Eb1_MPa.",
)
TRACE = 0.01  # of the tube's own resistance: a smaller axial force or torque does not change the kind of member
NOTABLE_TORSION = 0.05


@dataclass(frozen=True, eq=False)
class Deflected:
    """A compressed tube in its deflected shape."""

    N_cr: Term
    slender: Condition
    e: Term


class Loaded:
    """A tube under its design forces, with N positive in compression."""

    def __init__(self, group: CompositeGroup) -> None:
        self.tube, self.rows = Tube(group), design_rows(group)
        self.N = step("N_c", -self.rows.N, "N")
        self.M = step("M", sqrt(self.rows.My**2 + self.rows.Mz**2), "N·mm", formula="9.44")
        self.long_term = self.tube.input("long_term_share", "M_l1/M_1", default=1)
        trace = TRACE * self.tube.Ap * self.tube.Ry
        self.compressed, self.stretched = trace < self.N, -trace > self.N

    @property
    def stiffness_open(self) -> bool:
        fill = self.tube.fill
        return fill.Eb1_MPa is None and constant(fill, "creep_cn_per_MPa") is None and float(self.long_term) > 0.5

    def core_modulus(self, *, best: bool = False) -> Term:
        """Eb1 of 9.5.10. The design forces decide whether the core cracks."""
        tube, fill = self.tube, self.tube.fill
        if fill.Eb1_MPa is not None:
            return tube.input("Eb1_MPa", "E_b1", "MPa")
        if self.stiffness_open and not best:
            return given("E_b1", 0.0, "MPa", Source.DEFAULT, notes=[NO_CORE_STIFFNESS])
        if constant(fill, "creep_cn_per_MPa") is None or float(self.long_term) <= 0.5:
            whole, cracked = step("E_b1,0", 0.85 * tube.Eb, "MPa", formula="9.47"), 0.56 * tube.Eb
        else:
            cn = tube.input("creep_cn_per_MPa", "c_n", "1/MPa")
            whole = step("E_b1,0", tube.Eb / (1 + cn * tube.Eb), "MPa", formula="9.48")
            cracked = minimum(0.66 * tube.Eb, whole).noting(CRACKED_MODULUS.note)
        tension = tube.core_tension(N=self.rows.N, M=self.M, Eb1=whole)
        cracks = tension > tube.input("Rbt_ser_MPa", "R_bt,ser", "MPa", default=0)
        return step("E_b1", where(cracks, cracked if fill.bars else 0, whole), "MPa")

    @cached_property
    def lengths(self) -> tuple[Term, Term]:
        return self.rows.lef("y"), self.rows.lef("z")

    def _with_accident(self, e: Term, accidental: Term) -> Term:
        determinate = self.tube.fill.determinate
        if determinate is None:
            return (e + accidental).noting(DEFAULT_DETERMINATE)
        return e + accidental if determinate else maximum(e, accidental)

    def deflected(self, *, Eb1: Term, Rpc: Term) -> Deflected:
        """Each plane magnifies its own moment; the accidental eccentricity of the worse plane joins their sum."""
        tube, N = self.tube, maximum(self.N, 1)
        i, longest = tube.radius_of_gyration(Eb1), maximum(*self.lengths)
        e0 = step("e_0", self._with_accident(self.M / N, longest / 400), "mm")
        forces, factors = [], []
        for axis, l0 in zip("yz", self.lengths, strict=True):
            N_cr = tube.critical_force(l0=l0, e0=e0, Eb1=Eb1, Rpc=Rpc, long_term=self.long_term)
            magnified = where(N_cr > N, 1 / (1 - N / N_cr), 1e6)
            factors.append(step(f"η_{axis}", where(l0 / i > 12, magnified, 1), formula="9.4"))
            forces.append(where(l0 / i > 12, N_cr, np.inf))
        static = sqrt((factors[0] * self.rows.My) ** 2 + (factors[1] * self.rows.Mz) ** 2) / N
        accidental = maximum(*(eta * l0 / 400 for eta, l0 in zip(factors, self.lengths, strict=True)))
        e = step("e", self._with_accident(static, accidental), "mm", formula="9.11")
        return Deflected(minimum(*forces), longest / i > 12, e)

    def settled(self, Eb1: Term) -> Deflected:
        """Solves the circle e → Rpc → D → Ncr → η → e for Rpc, which lies between 0.75·Ry and Ry."""
        tube, Ry = self.tube, np.full(len(self.rows), self.tube.Ry.value)

        def surplus(Rpc: np.ndarray) -> np.ndarray:
            return Rpc - tube.tube_strength(tube.confinement(self.deflected(Eb1=Eb1, Rpc=Term(Rpc)).e)).value

        root = bisect(surplus, 0.75 * Ry, Ry, steps=24)
        return self.deflected(Eb1=Eb1, Rpc=given("R_pc,0", root, "MPa", formula="9.1", uses=[tube.Ry]))

    @cached_property
    def shape(self) -> Deflected:
        return self.settled(self.core_modulus())

    @cached_property
    def torsion_stress(self) -> Term:
        tube = self.tube
        W = step("W_ρ", PI * tube.D**3 / 16 * (1 - (2 * tube.rb / tube.D) ** 4), "mm³", formula="9.41")
        return step("τ_max", abs(self.rows.T) / W, "MPa", formula="9.40")

    @cached_property
    def steel_alone(self) -> Condition:
        """The rows that the tube must carry without its core: tension (9.4.13) and torsion (9.4.25)."""
        return self.stretched | (self.torsion_stress > NOTABLE_TORSION * 0.58 * self.tube.Ry)


def is_filled(group: CompositeGroup) -> bool:
    return group.inputs.fill is not None and group.section.shape is Shape.TUBE


@per_group
def loaded(group: CompositeGroup) -> Loaded:
    return Loaded(group)


def _compression(member: Loaded, shape: Deflected) -> list[tuple[Term, Term]]:
    """Demand and limit of the critical force, the greatest axial force and the moment."""
    tube, N = member.tube, member.N
    confinement = tube.confinement(shape.e)
    Rpc, Rbp = tube.tube_strength(confinement), tube.core_strength(confinement)
    squash = step("N_ult", tube.axial_force(PI, Rbp=Rbp, Rpc=Rpc), "N", formula="9.13")
    moment = tube.limit_moment(N=N, Rbp=Rbp, Rpc=Rpc, formulas=("9.13", "9.9"))
    stable = (shape.N_cr > N) | ~shape.slender
    return [(N, shape.N_cr), (N, squash), (N * shape.e, where(stable, moment, 0))]


def normal_sections(group: CompositeGroup) -> Iterator[Outcome]:
    member = loaded(group)
    tube, rows = member.tube, member.rows
    bent = ~member.compressed & ~member.stretched
    moment = tube.limit_moment(N=minimum(member.N, 0), Rbp=tube.Rb, Rpc=tube.Ry, formulas=("9.8", "9.7"))
    yield Check(BENDING, rows, member.M, moment, applies=bent)
    # A trace of compression is nothing to the section, but may still buckle a very slender member.
    pushed = member.N > 0
    if pushed.no.all():
        return
    worst = _compression(member, member.shape)
    best = _compression(member, member.settled(member.core_modulus(best=True))) if member.stiffness_open else None
    scopes = ((CRITICAL, pushed & member.shape.slender), (SQUASH, member.compressed), (ECCENTRIC, member.compressed))
    for index, (rule, applies) in enumerate(scopes):
        bound = Bound(*best[index], NEED_CORE_STIFFNESS) if best else None
        notes = (TUBE_INEQUALITY.note,) if rule is ECCENTRIC else ()
        yield Check(rule, rows, *worst[index], applies=applies, notes=notes, best=bound)


def tube_shear(*, D: Term, t: Term, R: Term) -> Term:
    """`R` is Ryn/γm."""
    return step("Q_p", PI / 2 * t / (D - t) * R / sqrt(3) * (D**2 - 2 * D * t + 2 * t**2), "N", formula="9.38")


def core_shear(tube: Tube) -> Term:
    """The lesser of what the core's struts and its inclined section resist."""
    bars, spiral = tube.fill.bars, 1.0
    if bars and bars.spiral_d_mm and bars.spiral_pitch_mm and bars.Es_MPa:
        wire = step("A_sw", PI * tube.input("bars.spiral_d_mm", "d_sw", "mm") ** 2 / 4, "mm²")
        n1, pitch = tube.input("bars.Es_MPa", "E_s", "MPa") / tube.Eb, tube.input("bars.spiral_pitch_mm", "S_w", "mm")
        spiral = step("φ_w1", minimum(1 + 5 * n1 * wire / (2 * tube.rb * pitch), 1.3))
    struts = 0.3 * spiral * step("φ_b1", 1 - 0.01 * tube.Rb, formula="9.34") * tube.Rb * tube.Ab
    slope = 0.5
    if tube.fill.shear_span_mm:
        slope = minimum(maximum(2 * tube.rb / tube.input("shear_span_mm", "C", "mm"), 0.5), 2.5)
    inclined = step("Q_b", slope * tube.input("Rbt_MPa", "R_bt", "MPa") * tube.Ab, "N", formula="9.36")
    return minimum(step("Q_c", struts, "N", formula="9.33"), inclined)


def shear_and_torsion(group: CompositeGroup) -> Iterator[Outcome]:
    member = loaded(group)
    tube, rows = member.tube, member.rows
    Q = step("Q", sqrt(rows.Vy**2 + rows.Vz**2), "N")
    resisted = tube_shear(D=tube.D, t=tube.t, R=step("R_yn/γ_m", strengths(group).Rs / 0.58, "MPa"))
    yield Check(
        SHEAR,
        rows,
        Q,
        maximum(resisted, core_shear(tube)) if constant(tube.fill, "Rbt_MPa") else resisted,
        applies=Q > 0,
    )
    if (abs(rows.T) > 0).yes.any():
        Rpc = where(member.compressed, tube.tube_strength(tube.confinement(member.shape.e)), tube.Ry)
        yield Check(
            TORSION, rows, member.torsion_stress, 0.58 * Rpc, applies=abs(rows.T) > 0, notes=(TUBE_TORSION.note,)
        )
        bending = where(member.compressed, member.N * member.shape.e, member.M)
        sigma = step("σ", abs(member.N) / tube.Ap + bending / tube.Ip * tube.D / 2, "MPa")
        joint = step("σ_ef", sqrt(sigma**2 + 3 * member.torsion_stress**2), "MPa")
        yield Check(TWISTED, rows, joint, Rpc, applies=member.steel_alone & member.compressed)
