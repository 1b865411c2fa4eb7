"""Stresses that beam theory leaves out, as elastic estimates: they pass a girder or ask, and fail nothing."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import Bound, Check, Group, Outcome, Source, Term, given, maximum, minimum, need, sqrt, step
from ...mechanics.shear_jumps import SAME_PLACE_MM, jumps_in, near
from ...section.section import Shape
from .. import STEEL
from ..factors import ultimate_states
from ..members.inputs import BarInputs
from ..members.member_state import MemberState, member_state
from ..members.shear import net_stress
from .layout import sideways
from .scope import keys
from .stresses import measure

DISTORTION = STEEL.rule("box_distortion", "9.2", "", "Distortion of a box", "Деформация контура коробки")
CURVATURE = STEEL.rule("curved_flange", "9.2", "", "Flange of a curved girder", "Пояс криволинейной балки")
SLIGHT = 0.05  # of Ry·m

AS_ELASTIC_BEAM = STEEL.erratum(
    "box_distortion",
    "The norm has no clause on distortion: its stresses are those of a beam on an elastic bed.",
    "В норме нет расчёта на деформацию контура: напряжения найдены как для балки на упругом основании.",
    place="9.2",
    printed="nothing on the distortion of a box",
    reading="every gain of torque enters as a couple on the outer webs; the warping stress is added to the normal "
    "stress, and the bending across the walls is limited to Ry·m; each counts above 5 % of Ry·m",
    reason="The analogy of a beam on an elastic bed, for the rectangle on the narrower flange with the thinnest walls.",
)
CURVED = STEEL.erratum(
    "curved_flange",
    "The norm has no clause on curved girders: the flange is also bent sideways between its braces.",
    "В норме нет расчёта криволинейных балок: учтён боковой изгиб пояса между связями.",
    place="9.2",
    printed="nothing on girders curved in plan",
    reading="the force N of a free flange bends it by N·l²/(10·R), and a third of that stress is added where it "
    "exceeds 5 % of Ry·m",
    reason="A flange that is curved carries a radial load N/R to its braces; a third follows its plastic interaction.",
)
NEED_DIAPHRAGMS = need(
    "steel.need_diaphragms",
    "The torque may distort the box too much: give diaphragm_spacing_m, or check the distortion with a shell model.",
    "Крутящий момент может недопустимо исказить контур коробки: задайте diaphragm_spacing_m или проверьте "
    "деформацию контура по оболочечной модели.",
)
NEED_BRACES = need(
    "steel.need_curved_bracing",
    "The girder is curved in plan, and its flange may be overstressed between the braces: give their spacing in "
    "lef_lt_m, or check the flange with a spatial model.",
    "Балка криволинейна в плане, и её пояс между связями может быть перенапряжён: задайте их шаг в lef_lt_m или "
    "проверьте пояс по пространственной модели.",
)


def distortion(group: Group[BarInputs]) -> Iterator[Outcome]:
    for state in () if sideways(group.section) else filter(group.has, ultimate_states(group)):
        bar = member_state(group, state)
        if group.section.shape is Shape.BOX and bar.rows.T.value.any():
            yield from _of_a_box(bar)
        elif group.section.shape is Shape.I and keys(group).plan_radius_m:
            yield from _of_curved_flanges(bar)


def _applied_torques(bar: MemberState) -> tuple[Term, Term]:
    """In each case, the greatest that acts at a point away from the bearings, and the greatest per unit length."""
    rows = bar.rows
    x, T, following = rows.forces.x_mm, rows.T.value, rows.following
    posts = [post.at_m for post in keys(bar.group).bearing_posts if post.at_m is not None]
    point = np.where(near(x, posts), 0, np.abs(jumps_in(x, T, following)))
    run = np.nan_to_num(x[following] - x)
    spread = np.abs(T[following] - T) / np.where(run > SAME_PLACE_MM, run, np.inf)
    greatest = (rows.over_diagram(np.maximum, values) for values in (point, spread))
    return given("ΔT", next(greatest), "N·mm", Source.FORCES), given("m_T", next(greatest), "N", Source.FORCES)


def _of_a_box(bar: MemberState) -> Iterator[Outcome]:
    section, rows, (first, *_, last) = bar.section, bar.rows, bar.section.webs
    point, spread = _applied_torques(bar)
    if not (point.value.any() or spread.value.any()):
        return
    b, h = measure("b", min(last.start[0] - first.start[0], last.end[0] - first.end[0])), measure("h", first.width)
    tf, tw = measure("t_f", min(section.tf_top, section.tf_bottom)), measure("t_w", section.tw)
    warping = step("I_d", b**2 * h**2 * (b * tf + h * tw) / 24, "mm⁶")
    frame = step("K/E", 96 / (10.92 * (b / tf**3 + h / tw**3)), "mm²")
    beta = step("β", sqrt(sqrt(frame / (4 * warping))), "1/mm")
    a = (
        bar.group.input("diaphragm_spacing_m", "a", "mm", scale=1e3)
        if keys(bar.group).diaphragm_spacing_m
        else rows.length
    )
    bimoment = step(
        "B", minimum(point * a / 4 + spread * a**2 / 8, point / (2 * beta) + spread / (4 * beta**2)), "N·mm²"
    )
    on_frame = minimum(frame * (point * a**3 / 48 + spread * a**4 / 76.8) / warping, point * beta + 1.1 * spread)
    along = step("σ_d", bimoment * b * h / (4 * warping), "MPa")
    across = step("σ_t", 6 * (on_frame / 8) / minimum(tf, tw) ** 2, "MPa")
    corners = [abs(net_stress(bar, at)) for web in (first, last) for at in (web.start, web.end)]
    notes, best = (AS_ELASTIC_BEAM.note,), Bound(0, 1, NEED_DIAPHRAGMS)
    for added, total in ((along, maximum(*corners) + along), (across, across)):
        yield Check(DISTORTION, rows, total, bar.R, applies=added > SLIGHT * bar.R, notes=notes, best=best)


def _of_curved_flanges(bar: MemberState) -> Iterator[Outcome]:
    section, rows = bar.section, bar.rows
    radius, length = bar.group.input("plan_radius_m", "R", "mm", scale=1e3), rows.lef("lt")
    flanges = ((section.b_top, section.z_max), (section.b_bottom, section.z_min))
    for (width, z), held in zip(flanges, bar.held, strict=True):
        if not held:
            sigma = step("σ_f", abs(net_stress(bar, (0.0, z))), "MPa")
            sideways_bending = step("σ_fh", 0.6 * sigma * length**2 / (radius * measure("b_f", width)), "MPa")
            total, applies = sigma + sideways_bending / 3, sideways_bending > SLIGHT * bar.R
            yield Check(
                CURVATURE, rows, total, bar.R, applies=applies, notes=(CURVED.note,), best=Bound(0, 1, NEED_BRACES)
            )
