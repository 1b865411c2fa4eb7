"""9.3.3: local buckling of flanges and webs with no stiffeners."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ...core import (
    PI,
    Check,
    Condition,
    Outcome,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    given,
    limit,
    maximum,
    minimum,
    sqrt,
    step,
    where,
)
from ...mechanics.member_state import TRACE_MPA, possible
from ...mechanics.shear_flow import shear_path
from ...section.section import Plate, Section, Shape
from ...section.walls import walls_of
from .. import STEEL
from ..built_up.parts import branch_plates
from ..materials import E, Strengths
from ..plate_girders.scope import unstiffened_plates
from ..plate_girders.stresses import torsion_shear, wall_flow
from .member_state import MemberState, in_ultimate_states

GREATEST_XI = 4
SLIGHT_COMPRESSION_MPA = 5.0  # an outstand would need b/t over 110 to buckle under it

LOCAL = STEEL.rule("local_buckling", "9.3.3.2", "", "Local buckling", "Местная устойчивость")
OUTSTAND = Rule("steel.outstand_buckling", "9.3.3.2", "9.48", LOCAL.title)
INTERNAL = Rule("steel.plate_buckling", "9.3.3.2", "9.49", LOCAL.title)
PARTS = {
    "web": Text("web", "стенка"),
    "top_flange": Text("top flange", "верхний пояс"),
    "bottom_flange": Text("bottom flange", "нижний пояс"),
    "leg": Text("leg", "полка уголка"),
}
UNKNOWN_PLATES = limit(
    "steel.local_buckling_unknown_shape",
    "The plates of this section are not recognised: check their local buckling separately, then waive 9.3.3.",
    "Листы этого сечения не распознаны: проверьте их местную устойчивость отдельно и отмените проверку 9.3.3.",
)
THIN_TUBE = limit(
    "steel.thin_tube",
    "The tube's wall is thin enough to buckle: check it as a shell by SP 16.13330, then waive 9.3.3.",
    "Стенка трубы может потерять устойчивость: проверьте её как оболочку по СП 16.13330 и отмените проверку 9.3.3.",
)
TUBE = STEEL.erratum(
    "tube_wall",
    "The norm has no rule for the wall of a round tube; r/t ≤ (π/2)·√(E·m/σ) is taken as stable.",
    "В норме нет правила для стенки круглой трубы; устойчивой принята стенка с r/t ≤ (π/2)·√(E·m/σ).",
    place="9.3.3",
    printed="flat plates only",
    reading="a round tube passes at r/t ≤ (π/2)·√(E·m/σ) and is otherwise not checked",
    reason="At that ratio the elastic critical stress of a cylinder, 0.6·E·t/r, is at least nine times the stress σ.",
)
SHEARED = STEEL.erratum(
    "sheared_plate",
    "The shear exceeds 0.2·σx and Annex Б does not cover this plate, so the shear is added to the compression.",
    "Сдвиг превышает 0,2·σx, а приложение Б эту пластинку не охватывает, поэтому сдвиг добавлен к сжатию.",
    place="9.3.3.2",
    printed="valid while the mean shear is at most 0.2·σx; no limit on ξ",
    reading="beyond it a web between flanges goes to Annex Б, and any other plate takes its shear as further "
    "uniform compression, with no credit for tension in the wall of a box; ξ is at most 4",
    reason="A long plate buckles at a higher stress in shear than in compression. Annex Б ends at ξ = 4.",
)


def restraint(section: Section, plate: Plate) -> float:
    """θ of Table 17, the greater if the plate's neighbours differ. Infinity is a hinge."""
    web = plate.name == "web"
    if section.shape is Shape.ANGLE:
        longer = max(other.width for other in section.plates)
        ratio = min(section.h, section.b) / max(section.h, section.b)
        unequal = plate.width == longer and ratio < 0.999
        return float(np.interp(ratio, (0.5, 0.667, 1), (5.2, 10, 100))) if unequal else math.inf
    if (section.shape is Shape.BOX and plate.held_edges == 1) or (
        section.general and (section.shape is Shape.OTHER or plate not in section.plates)
    ):
        return math.inf
    held = 2 if section.shape is Shape.BOX else None
    others = [p for p in section.plates if (p.name == "web") != web and held in (None, p.held_edges)]
    pairs = [(plate, other) if web else (other, plate) for other in others]
    return max((_theta(section.shape, web, w.t / f.t, f.width / w.width) for w, f in pairs), default=math.inf)


def _theta(shape: Shape, web: bool, beta: float, alpha: float) -> float:
    both = (beta * alpha) ** 2
    if shape is Shape.BOX:
        top, bottom = (0.38 * beta**3, 1 - both) if web else (0.38 / beta**3, 1 - 1 / both)
    elif shape is Shape.TEE:
        top, bottom = (beta**3, 1 - both) if web else (2 / (beta**3 * alpha), 1 - 1 / both)
    elif web:
        top, bottom = beta**3 * (0.16 + 0.0056 / alpha**2) * (2 if shape is Shape.CHANNEL else 1), 1 - 9.4 * both
    else:
        top, bottom = (1 if shape is Shape.CHANNEL else 2) / (beta**3 * alpha), 1 - 0.106 / both
    return top / bottom if bottom > 0 else math.inf


def plate_factor(*, held_edges: int, theta: float, xi: Term) -> Term:
    """α of (9.48) and (9.49)."""
    free = sqrt(0.405 + 0.085 * xi**2) if held_edges == 1 else sqrt(4 + 3.85 * xi**2.33)
    if math.isfinite(theta):
        t = given("θ", theta, table="17")
        free = (1 + (3.10 / (3 * t + 4) if held_edges == 1 else 0.96 / (10 * t + 3))) * free
    return step("α", free, formula="9.48" if held_edges == 1 else "9.49")


def reduced_critical_stress(steel: Strengths, sigma_cr: Term) -> Term:
    """σx,cr,ef of Table 18."""
    elastic, last, top, a, b, c = (
        (206, 343, 591, 2.868e-3, 2.778e-3, 600) if steel.c390 else (186, 284, 524, 2.544e-3, 2.620e-3, 724)
    )
    scale = steel.over_class
    sigma = sigma_cr if scale is None else sigma_cr / scale
    value = where(sigma <= elastic, 1.111 * sigma, where(sigma <= last, (a - b * sqrt(1 - c * sigma / E)) * E, top))
    return step("σ_x,cr,ef", value if scale is None else scale * value, "MPa", table="18")


def _edge_stresses(bar: MemberState, plate: Plate) -> tuple[Term, Term]:
    """The greater and the lesser compression along the plate's long edges."""
    first, second = step("σ_1", bar.stress_at(*plate.start), "MPa"), step("σ_2", bar.stress_at(*plate.end), "MPa")
    return step("σ_x", maximum(first, second), "MPa"), minimum(first, second)


def _counted(plate: Plate) -> tuple[int, int, int]:
    """Of Vy, Vz and T. The flow of Vz in a flange fades from its webs, and is left out as in a plain section."""
    return 1, int(plate.name == "web"), 1


def _mean_shear(bar: MemberState, plate: Plate) -> Term:
    if bar.section.general:
        whole = plate if plate in bar.section.plates else None  # else the edge of an overhang, which has no flow
        flow = wall_flow(bar.rows, walls_of(bar.section).mean(whole) * _counted(whole) if whole else np.zeros(3))
        return step("τ_m", flow / given("t", plate.t, "mm", Source.MODEL), "MPa")
    along_z = abs(plate.start[1] - plate.end[1]) > abs(plate.start[0] - plate.end[0])
    area = given("A_w", shear_path(bar.group, along_z).area, "mm²", Source.MODEL)
    tau = abs(bar.rows.Vz if along_z else bar.rows.Vy) / area
    if bar.section.shape is Shape.BOX and plate.held_edges == 2 and bar.rows.T.value.any():
        tau = tau + torsion_shear(bar.rows, given("t", plate.t, "mm", Source.MODEL))
    return step("τ_m", tau, "MPa")


def _beyond(sigma: Term, tau: Term) -> Condition:
    return (tau > 0.2 * sigma) & (tau > TRACE_MPA)


def beyond_range(bar: MemberState, plate: Plate) -> Condition:
    """The rows whose shear is too high for 9.3.3.2. A web between flanges is left to Annex Б there."""
    return _beyond(_edge_stresses(bar, plate)[0], _mean_shear(bar, plate))


def _plate(bar: MemberState, section: Section, plate: Plate) -> Iterator[Outcome]:
    """`section` is the member's, or the branch that has the plate."""
    (sigma, lesser), tau = _edge_stresses(bar, plate), _mean_shear(bar, plate)
    beyond, applies = _beyond(sigma, tau), sigma > TRACE_MPA
    if plate.name == "web" and plate.held_edges == 2 and section is bar.section:
        applies = applies & ~beyond
    elif possible(beyond):
        high = maximum(sigma, 0) if plate.held_edges == 2 else sigma  # tension must not hide the shear of a wide wall
        low = maximum(lesser, -high) if plate.held_edges == 2 else lesser
        sigma, lesser = where(beyond, (high + tau).noting(SHEARED.note), sigma), where(beyond, low + tau, lesser)
        applies = sigma > TRACE_MPA
    if not possible(applies):
        return
    xi = step("ξ", minimum(1 - lesser / sigma, GREATEST_XI), formula="9.50")
    alpha = plate_factor(held_edges=plate.held_edges, theta=restraint(section, plate), xi=xi)
    critical = reduced_critical_stress(bar.steel, step("σ_x,cr", sigma / bar.m, "MPa"))
    ratio = given("b", plate.width, "mm", Source.MODEL) / given("t", plate.t, "mm", Source.MODEL)
    rule = OUTSTAND if plate.held_edges == 1 else INTERNAL
    yield Check(rule, bar.rows, ratio, 0.951 * alpha / sqrt(critical / E), applies=applies, part=PARTS[plate.name])


def _plates(bar: MemberState, *, webs: bool) -> Iterator[Outcome]:
    for plate in unstiffened_plates(bar.group):
        if (plate.name == "web") == webs:
            yield from _plate(bar, bar.section, plate)


def _may_buckle_in_shear(bar: MemberState) -> Condition:
    """Unless a hinged plate as wide as the section and as thin as its thinnest wall would stand twice the stress."""
    section, rows = bar.section, bar.rows
    paths = (shear_path(bar.group, along_z) for along_z in (True, False))
    tau = sum(abs(Q.value) * p.first_moment / (p.inertia * p.thickness) for Q, p in zip(bar.shears, paths, strict=True))
    tau = tau + np.abs(rows.T.value) / (section.outline.convex_hull.area * section.t_min)
    critical = 5.34 * 0.904 * float(E) * (section.t_min / math.hypot(section.h, section.b)) ** 2
    return given("τ", tau, "MPa") > max(critical / 2, TRACE_MPA)


@in_ultimate_states()
def web_buckling(bar: MemberState) -> Iterator[Outcome]:
    yield from _plates(bar, webs=True)


@in_ultimate_states()
def flange_buckling(bar: MemberState) -> Iterator[Outcome]:
    """Flanges and the legs of angles, and the walls of sections that have no flat plates."""
    yield from _plates(bar, webs=False)
    section = bar.section
    if section.general or section.shape not in (Shape.TUBE, Shape.OTHER):
        return
    if of_branches := branch_plates(bar.group.section):
        for branch, plate in of_branches:
            yield from _plate(bar, branch, plate)
        return
    slopes = [bar.moments[index] / bar.inertia(index) for index in (0, 1)]
    point = bar.axes.farthest((slopes[0].value, slopes[1].value))
    sigma = step("σ", -bar.rows.N / bar.A + slopes[0] * point[0] + slopes[1] * point[1], "MPa")
    applies = sigma > SLIGHT_COMPRESSION_MPA
    if section.shape is Shape.OTHER:
        yield Verdict(
            LOCAL, Status.NOT_CHECKED, UNKNOWN_PLATES, rows=bar.rows, applies=applies | _may_buckle_in_shear(bar)
        )
        return
    t = given("t", section.tw, "mm", Source.MODEL)
    ratio, stable = given("r", (section.h - section.tw) / 2, "mm", Source.MODEL) / t, PI / 2 * sqrt(E * bar.m / sigma)
    yield Check(LOCAL, bar.rows, ratio, stable.only(ratio <= stable, THIN_TUBE), applies=applies, notes=(TUBE.note,))
