"""Webs of beams between transverse stiffeners (SNiP 7.3, 7.4*, 7.10)."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import (
    Bound,
    Check,
    Condition,
    Outcome,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    given,
    maximum,
    minimum,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.member_state import TRACE_MPA
from ..section.section import Plate
from . import SNIP
from .local import PARTS, RIBBED, bare_plates, plate_slenderness, wall
from .member_state import Basis, clip
from .sources import secondary
from .strength import LOCAL_LOAD, twisting_stress

TABLE_21 = Table1D("21", (0.8, 1, 2, 4, 6, 10, 30), (30.0, 31.5, 33.3, 34.6, 34.8, 35.1, 35.5))
# ccr at the weakest restraint by α = (σ1 − σ2)/σ1: SP 16.13330 Table 17, continued to uniform compression.
GRADIENT = Table1D("SP 16: 17", (0, 0.5, 1, 1.2, 1.4, 1.6, 1.8, 2), (4.8, 6.4, 10.2, 12.7, 15.5, 20, 25, 30))

NEED_STIFFENERS = need(
    "snip.need_stiffeners",
    "A web this slender needs transverse stiffeners: give stiffeners.spacing_m.",
    "Стенке такой гибкости нужны поперечные рёбра жёсткости: задайте stiffeners.spacing_m.",
)
UNEVEN = SNIP.erratum(
    "uneven_web",
    "For a web that is more than half in compression, ccr is scaled as in Table 17 of SP 16.13330.",
    "Для стенки, сжатой более чем на половине высоты, ccr уменьшен по таблице 17 СП 16.13330.",
    place="SNiP 7.4*",
    printed="ccr for pure bending of a symmetric beam",
    reason="An axial force or unequal flanges lower the critical stress.",
)


def restraint(*, b_f: Term, t_f: Term, h_ef: Term, t: Term) -> Term:
    """δ with β = 0.8: no rail and no rigid deck on the flange."""
    return step("δ", 0.8 * b_f / h_ef * (t_f / t) ** 3, formula="77")


def critical_shear(*, depth: Term, spacing: Term | None, t: Term, Rs: Term, root: Term) -> Term:
    if spacing is None:
        return step("τ_cr", 10.3 * Rs / (depth / t * root) ** 2, "MPa", formula="76")
    side = step("d", minimum(depth, spacing), "mm")
    mu = step("μ", maximum(depth, spacing) / side)
    return step("τ_cr", 10.3 * (1 + 0.76 / mu**2) * Rs / (side / t * root) ** 2, "MPa", formula="76")


def _stiffener_sizes(basis: Basis, depth: Term, needed: Condition) -> Iterator[Outcome]:
    ribs, rows, notes = basis.group.inputs.stiffeners, basis.rows, (secondary(clause="7.10"),)
    if ribs is None or ribs.width_mm is None:
        return
    rule = basis.rule("stiffener_size", "7.10", "", "Size of stiffeners", "Размеры поперечных рёбер", detailing=True)
    width, least = (
        basis.group.input("stiffeners.width_mm", "b_h", "mm"),
        depth / 30 + 40 if ribs.sides == 2 else depth / 24 + 50,
    )
    yield Check(rule, rows, least, width, applies=needed, part=Text("width", "ширина"), notes=notes)
    if ribs.thickness_mm:
        t, part = basis.group.input("stiffeners.thickness_mm", "t_s", "mm"), Text("thickness", "толщина")
        if ribs.width_to_thickness:
            width = maximum(width, basis.group.input("stiffeners.width_to_thickness", "b_h/t_s") * t)
        yield Check(rule, rows, 2 * width * basis.root, t, applies=needed, part=part, notes=notes)


def _critical_stress(basis: Basis, plate: Plate, high: Term, low: Term) -> Term:
    section = basis.section
    factor = given("c_cr", 30.0, table="21")
    if not section.closed and plate.name == "web" and basis.axes.planes[1].symmetric:
        b, t = min(
            (section.b_top, section.tf_top), (section.b_bottom, section.tf_bottom), key=lambda f: f[0] * f[1] ** 3
        )
        sizes = {"b_f": b, "t_f": t, "h_ef": plate.flat_width, "t": plate.t}
        delta = restraint(**{name: given(name, size, "mm", Source.MODEL) for name, size in sizes.items()})
        factor = TABLE_21("c_cr", clip(delta, 0.8, 30), notes=[secondary(table="21")])
    alpha = step("α", (high - low) / maximum(high, TRACE_MPA))
    scale = where(alpha < 1.99, (GRADIENT("c_α", clip(alpha, 0, 2)) / 30).noting(UNEVEN.note), 1)
    return step("σ_cr", factor * scale * basis.Ry / plate_slenderness(basis, plate) ** 2, "MPa", formula="75")


def web_panels(basis: Basis) -> Iterator[Outcome]:
    rows, section, inputs = basis.rows, basis.section, basis.group.inputs
    panel = basis.rule("web_panel", "7.4*", "74", "Web panel", "Устойчивость стенки балки")
    ribs = basis.rule("stiffener_spacing", "7.10", "", "Spacing of stiffeners", "Шаг поперечных рёбер", detailing=True)
    spacing = basis.stiffener_spacing
    for plate in (plate for plate in bare_plates(section) if plate.held_edges == 2 and not rows.absent):
        slenderness, part, upright = plate_slenderness(basis, plate), PARTS[plate.name], plate.name == "web"
        depth, t = given("h_ef", plate.flat_width, "mm", Source.MODEL), given("t", plate.t, "mm", Source.MODEL)
        tau = abs(rows.Vz if upright else rows.Vy) / (t * given("h_w", plate.width, "mm", Source.MODEL))
        tau = step("τ", tau / 2 + twisting_stress(basis) if section.closed else tau, "MPa")
        edges = basis.stress_at(*plate.start), basis.stress_at(*plate.end)
        high, low = step("σ_1", maximum(*edges, 0), "MPa"), step("σ_2", minimum(*edges), "MPa")
        found = wall(basis, plate)
        reduced = basis.strut & (slenderness <= found.greatest)  # its normal stress is left to the reduced area
        normal = where(reduced, 0, high / _critical_stress(basis, plate, high, low))
        shear = tau / critical_shear(depth=depth, spacing=spacing, t=t, Rs=basis.Rs, root=basis.root)
        usage = step("k", sqrt(normal**2 + shear**2), formula="74", notes=[secondary(clause="7.4*")])
        loaded = (tau > TRACE_MPA) | ((high > TRACE_MPA) & ~reduced)
        applies = loaded & ((slenderness > 3.2) | (normal > 0.8)) & (~basis.strut | found.bent | reduced)
        best = Bound(normal, basis.gamma_c.buckling, NEED_STIFFENERS) if spacing is None else None
        if upright and any(rib.on == "web" for rib in section.ribs):
            best = Bound(0, 1, RIBBED)
        yield Check(panel, rows, usage, basis.gamma_c.buckling, applies=applies, part=part, best=best)
        if not upright:
            continue
        needed = ~reduced & basis.planes[0].bent & (slenderness > (2.2 if inputs.dynamic_load else 3.2))
        if spacing is None:
            yield Verdict(ribs, Status.NOT_CHECKED, NEED_STIFFENERS, rows=rows, applies=needed)
        else:
            yield Check(ribs, rows, spacing, where(slenderness > 3.2, 2, 2.5) * depth, applies=needed)
            yield from _stiffener_sizes(basis, depth, needed)
        if inputs.point_load and not section.closed:
            yield Verdict(panel, Status.NOT_CHECKED, LOCAL_LOAD, applies=slenderness > 2.5, part=part)
