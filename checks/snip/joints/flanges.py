"""End-plate splices in tension, with prying (manual section 27)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import (
    Bound,
    Check,
    Group,
    Outcome,
    Rows,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    default,
    given,
    lg,
    limit,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
)
from .. import SNIP
from ..sources import manual
from .bolt_inputs import FlangeJoint
from .bolts import SURFACES, pretension
from .common import STATIC, Keys, cyclic, loads, reversing

_RATIOS = (0.83, 1.04, 1.25, 1.46, 1.67)  # t/d
ALPHA = Table1D("80", _RATIOS, (0.336, 0.388, 0.425, 0.470, 0.527))
BETA = Table1D("80", _RATIOS, (0.207, 0.257, 0.278, 0.270, 0.239))
LEAST_KERN_MM = 10.0

STRENGTH = manual("flange_joint", "27.13", "", "Bolts and flange of an end-plate splice", "Болты и фланец стыка")
FRICTION = manual("flange_shear", "27.14", "", "Shear on an end-plate splice", "Поперечная сила во фланцевом стыке")
LAYOUT = manual("flange_layout", "27.9", "", "Layout of a flange's bolts", "Размещение болтов фланца", detailing=True)
SCOPE = manual("flange_scope", "27.1", "", "Scope of the flange method", "Область применения расчёта фланцев")

OUT_OF_SCOPE = limit(
    "snip.flange_scope",
    "The method is for static tension with σmin/σmax ≥ 0.5 across the section: check this splice by other means. "
    "If its moments are small, give kern_y_mm and kern_z_mm.",
    "Метод дан для статического растяжения при σmin/σmax ≥ 0,5 по сечению: проверьте стык другим способом. "
    "Если моменты малы, задайте kern_y_mm и kern_z_mm.",
)
NEED_KERN = need(
    "snip.need_kern",
    "The splice carries a moment: give flange_joint.kern_y_mm and kern_z_mm.",
    "В стыке действует момент: задайте flange_joint.kern_y_mm и kern_z_mm.",
)
WELD = default(
    "snip.flange_weld",
    "The flange is taken as of 09Г2С, 14Г2АФ or a like steel tested through its thickness, and its weld as sized "
    "separately.",
    "Принято, что фланец выполнен из 09Г2С, 14Г2АФ или подобной стали, испытанной в направлении толщины, а его шов "
    "рассчитан отдельно.",
)
CYCLIC = SNIP.erratum(
    "flange_cyclic",
    "The flange method is not applied to any member that is checked for fatigue or carries a dynamic load.",
    "Расчёт фланцев не применяется к элементам, рассчитываемым на выносливость или несущим динамическую нагрузку.",
    place="Manual 27.1",
    printed="excluded above 10⁵ cycles when ρ ≥ 0.8",
    reason="That would admit the larger stress ranges and bar the smaller ones.",
)
STIFFNESS = SNIP.erratum(
    "bolt_stiffness",
    "The stiffness parameter of a flange bolt is X = d²·(b/t)³/[w·(t + d/2)].",
    "Параметр жёсткости болта принят равным X = d²·(b/t)³/[w·(t + d/2)].",
    place="Manual 27.13",
    printed="a damaged formula",
    reason="It is dimensionless so, and agrees with (70) of OST 36-128-85.",
)


def prying_root(*, X: Term, mu: Term) -> Term:
    """γ of Table 81. In x = γ − 1 the cubic has one change of sign, and so one positive root."""
    low, high = np.zeros(np.broadcast(X.value, mu.value).shape), np.array(1e6)
    for _ in range(80):
        x = (low + high) / 2
        above = 1.4 * X.value * x**3 - (x + 1) ** 2 + mu.value * (x + 1) * x > 0
        low, high = np.where(above, low, x), np.where(above, x, high)
    return given("γ", 1 + low, uses=[X, mu])


def outer_bolt(*, B_p: Term, d: Term, t: Term, b: Term, w: Term, Ry: Term) -> tuple[Term, Term]:
    """What one outer bolt may carry by its own strength, and by the bending of its strip."""
    X = step("X", d**2 / (w * (t + d / 2)) * (b / t) ** 3, notes=[STIFFNESS.note])
    ratio = step("t/d", t / d)
    share = minimum(ALPHA("α", ratio) - BETA("β", ratio) * lg(X), 1 / 1.2)  # above it no contact force is left
    mu = step("μ", 5.4 * B_p * b / (Ry * w * t**2))
    by_flange = 1.3 * (1 + 1 / prying_root(X=X, mu=mu)) / mu * B_p
    return step("N_b", maximum(share, 0) * B_p, "N"), step("N_f", by_flange, "N")


def _bending(key: Keys, joint: FlangeJoint, rows: Rows) -> tuple[Term, Term]:
    """The axial force that stresses the farthest fibre as the moments do: at the worst, and at the best."""
    worst, best = given("N_M", 0.0, "N"), given("N_M", 0.0, "N")
    for moment, name in ((rows.My, "kern_y_mm"), (rows.Mz, "kern_z_mm")):
        share = abs(moment) / key(name, "ρ", LEAST_KERN_MM)
        worst, best = worst + share, best + share if getattr(joint, name) else best
    return worst, best


def flange_joint(group: Group[Any]) -> Iterator[Outcome]:
    joint: FlangeJoint = group.inputs.flange_joint
    key = Keys(group, "flange_joint")
    d, t = key("d_mm", "d"), key("t_mm", "t")
    B_p, Ry = pretension(d=joint.d_mm, Rbun=given("R_bun", 1100, "MPa")), key.steel("Ry", joint.t_mm, joint.Ry_MPa)
    capacity, contact = 0.9 * B_p * key("inner_bolts", "n_i"), given("R_0", 0.0, "N")
    for zone in joint.outer:
        b, w = given("b", zone.b_mm, "mm", Source.PROJECT), given("w", zone.w_mm, "mm", Source.PROJECT)
        count = given("n_e", zone.count, source=Source.PROJECT)
        by_bolt, by_flange = outer_bolt(B_p=B_p, d=d, t=t, b=b, w=w, Ry=Ry)
        capacity, contact = capacity + count * minimum(by_bolt, by_flange), contact + count * (B_p - 1.2 * by_bolt)
        yield Check(LAYOUT, group.each, b, 3.5 * d, part=Text("distance to the weld", "расстояние до шва"))
        yield Check(LAYOUT, group.each, d, b, part=Text("room for the washer", "место для шайбы"))
        yield Check(LAYOUT, group.each, w, 4 * b, part=Text("width of a strip", "ширина участка"))
    mu = given("μ_f", SURFACES[joint.surface][0], table="36*")
    if cyclic(group) or group.inputs.dynamic_load:
        yield Check(SCOPE, group.each, missing("?", OUT_OF_SCOPE), 1, notes=(CYCLIC.note,))
    for load in loads(group, joint):
        rows, notes = load.rows, (*load.notes, WELD)
        (worst, best), pull = _bending(key, joint, rows), maximum(rows.N, 0)
        resisted = step("N_u", capacity, "N").noting(STATIC, group.inputs.dynamic_load is None) * key.gamma_c
        edge = step("N_t", maximum(rows.N + worst, 0), "N")
        yield Check(STRENGTH, rows, edge, resisted, notes=notes, best=Bound(rows.N + best, resisted, NEED_KERN))
        shear = step("Q_loc", maximum(sqrt(rows.Vy**2 + rows.Vz**2), 0.1 * mu * pull), "N")
        yield Check(FRICTION, rows, shear, mu * step("ΣR", contact, "N"), notes=load.notes)
        if not rows.absent:
            uneven = (worst > pull / 3) & (minimum(worst, edge) > 0.05 * resisted)
            twisted = abs(rows.T) / (3 * d) > 0.1 * mu * contact
            outside = uneven | twisted | reversing(rows)
            yield Verdict(SCOPE, Status.NOT_CHECKED, OUT_OF_SCOPE, rows=rows, applies=outside)
