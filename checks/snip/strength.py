"""Strength of a section in the elastic range (SNiP 5.1, 5.12 to 5.14*, 5.17, 5.25*)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..core import (
    Bound,
    Check,
    Condition,
    Note,
    Outcome,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    default,
    given,
    limit,
    maximum,
    need,
    sqrt,
    step,
    where,
)
from ..core.bounds import undecided
from ..mechanics.member_state import NO_WEB, TRACE_MPA
from ..mechanics.shear_jumps import bearing_under_jumps
from ..section.section import Shape
from . import SNIP
from .columns import stability_covers_strength
from .materials import E
from .member_state import Basis, Bending

MINOR_TORSION = 0.1  # of Rs: below it an open section's warping is disregarded

NEED_NET = need(
    "snip.need_net",
    "The model shows holes or notches in this member: give net = {{ area_mm2 = … }}.",
    "В модели у элемента есть отверстия или вырезы: задайте net = {{ area_mm2 = … }}.",
).format()
NEED_WEB_SHARE = need(
    "snip.need_web_share",
    "The model shows holes or notches that may weaken this member in shear: give net.web_share.",
    "Отверстия или вырезы в модели могут ослаблять элемент при срезе: задайте net.web_share.",
)
LEAST_LEFT = default(
    "snip.least_left",
    "The model shows holes or notches, so the least share that they surely leave is counted; give net to refine it.",
    "В модели есть отверстия или вырезы, учтена наименьшая остающаяся доля сечения; для точного расчёта задайте net.",
)
WARPING = limit(
    "snip.warping",
    "The SNiP has no method for marked torsion of an open section: check warping stresses by other means.",
    "В СНиП нет расчёта открытых сечений на заметное кручение: проверьте стеснённое кручение другим способом.",
)
NEED_STATIC = need(
    "snip.need_static",
    "The bar yields, which 5.24* allows under static load only: give dynamic_load.",
    "В стержне развиваются пластические деформации, что п. 5.24* допускает только при статической нагрузке: "
    "задайте dynamic_load.",
)
WEB = Text("web", "стенка")
LOCAL_LOAD = limit(
    "snip.panel_with_local_load",
    "The stability of a web with λ̄w above 2.5 under a point load (7.6*) is not computed: put a stiffener under it.",
    "Устойчивость стенки с λ̄w более 2,5 при местной нагрузке (п. 7.6*) не вычисляется: поставьте под ней ребро.",
)
TORSION = SNIP.erratum(
    "torsion",
    "St Venant shear from torsion is added to the shear of (29) and (33).",
    "Касательные напряжения свободного кручения добавлены к напряжениям по формулам (29) и (33).",
    place="SNiP section 5",
    printed="no check for torsion",
    reason="A twisting moment in the force table must not go unchecked.",
)


def net_area(basis: Basis) -> Term:
    net = basis.net
    return given("A_n", min(net.area_mm2, basis.section.A), "mm²", Source.PROJECT) if net else basis.A


def net_modulus(basis: Basis, bending: Bending) -> Term:
    """As stated; else what is left if the lost area lay at the farthest fibre, though a third of W at the least."""
    net, plane = basis.net, bending.plane
    if net is None:
        return bending.W
    stated = None if basis.section.skew else (net.Wy_mm3, net.Wz_mm3)[bending.index]
    gross, share = float(bending.W), min(net.area_mm2 / basis.section.A, 1)
    left = max(gross - (1 - share) * basis.section.A * plane.reach, gross * share / 3)
    return given(
        f"W_n,{plane.axis}", min(stated, gross) if stated else left, "mm³", Source.PROJECT if stated else Source.DEFAULT
    )


def _bounded(check: Check, share: Term, reason: Note) -> Check:
    best = check.best or Bound(check.demand, check.limit, reason)
    return replace(check, demand=check.demand / share, best=best)


def _left(symbol: str, share: float) -> Term:
    return given(symbol, share, source=Source.MODEL, notes=[LEAST_LEFT])


def at_holes(basis: Basis, check: Check, *, with_shear: bool = False) -> Check:
    """Bound a check of the net section where the model has holes that nobody declared."""
    left = basis.group.weakening
    if basis.net or left is None:
        return check
    if with_shear:
        return _bounded(check, _left("k_n", min(left.least, left.web)), NEED_NET)
    bent = basis.planes[0].bent | basis.planes[1].bent
    return _bounded(check, where(bent, _left("k_n", left.least), _left("A_n/A", left.area)), NEED_NET)


def at_web_holes(basis: Basis, check: Check) -> Check:
    """(30): a check of shear, on the share of the web that is stated or that the model's holes surely leave."""
    net, left = basis.net, basis.group.weakening
    if net and net.web_share:
        return replace(check, demand=check.demand / given("k_w", net.web_share, source=Source.PROJECT))
    if left is None:
        return check
    across = shear_stresses(basis)[1] > TRACE_MPA
    share = where(across, _left("k_w,y", min(left.web, left.area)), _left("k_w", left.web))
    return _bounded(check, share, NEED_WEB_SHARE if net else NEED_NET)


def _on_net(basis: Basis, stress: Term) -> Term:
    """A normal stress of the gross section, raised as the stated net section raises the greatest one."""
    if basis.net is None:
        return stress
    gross = abs(basis.rows.N) / basis.A + sum(plane.stress for plane in basis.planes)
    return stress * step("k_n", maximum(_net_stress(basis) / maximum(gross, TRACE_MPA), 1))


def _net_stress(basis: Basis) -> Term:
    return abs(basis.rows.N) / net_area(basis) + sum(abs(plane.M) / net_modulus(basis, plane) for plane in basis.planes)


def normal_stress(basis: Basis) -> Iterator[Outcome]:
    rows, (first, second) = basis.rows, basis.planes
    axial = abs(rows.N) / net_area(basis)

    def check(rule: Rule, stress: Term, applies: Condition) -> Check:
        demand = step("σ", stress, "MPa", formula=rule.formula)
        return at_holes(basis, Check(rule, rows, demand, basis.Ry * basis.gamma_c.strength, applies=applies))

    bent, both = first.bent | second.bent, first.bent & second.bent
    stress = _net_stress(basis) if basis.net else basis.greatest_stress()
    rule = basis.rule("axial_strength", "5.1", "5", "Axial strength", "Прочность при осевой силе")
    yield check(rule, axial, basis.axial | ~bent)
    if rows.absent:
        return
    rule = basis.rule("bending_strength", "5.12", "28", "Bending strength", "Прочность при изгибе")
    for plane in basis.planes:
        yield check(rule, abs(plane.M) / net_modulus(basis, plane), plane.bent & ~both & ~basis.axial)
    rule = basis.rule("biaxial_strength", "5.17", "38", "Bending in two planes", "Прочность при косом изгибе")
    yield check(rule, stress, both & ~basis.axial)
    rule = basis.rule("combined_strength", "5.25*", "50", "Axial force with bending", "Осевая сила с изгибом")
    applies, dynamic = bent & basis.axial, basis.group.inputs.dynamic_load
    if dynamic or not applies.yes.any():
        yield check(rule, stress, applies)
        return
    spared = stability_covers_strength(basis) & (_greatest_shear(basis) + twisting_stress(basis) <= 0.5 * basis.Rs)
    yield check(rule, stress, applies & ~spared)
    if dynamic is None:
        yield undecided(check(rule, stress, applies & spared), NEED_STATIC)


def _shear_widths(basis: Basis) -> tuple[float, float]:
    """The walls that carry Qz and Qy. An axis that runs along a wall cuts far more than that."""
    section = basis.section
    if section.plates:
        return section.tw * (2 if section.closed else 1), section.tf_top + section.tf_bottom
    if section.shape is Shape.OTHER:
        y, z = (min(cut, 2 * section.t_max) or section.t_min for cut in (section.cut_y, section.cut_z))
        return y, z
    return section.cut_y, section.cut_z


def shear_stresses(basis: Basis) -> tuple[Term, Term]:
    """(29) from Qz and from Qy."""
    section, rows = basis.section, basis.rows
    across_y, across_z = _shear_widths(basis)

    def stress(force: Term, axis: str, S: float, inertia: float, t: float) -> Term:
        moment, width = given(f"S_{axis}", S, "mm³", Source.MODEL), given("t", t, "mm", Source.MODEL)
        value = abs(force) * moment / (given(f"I_{axis}", inertia, "mm⁴", Source.MODEL) * width)
        return step("τ", value, "MPa", formula="29")

    return (
        stress(rows.Vz, "y", section.Sy, section.Iy, across_y),
        stress(rows.Vy, "z", section.Sz, section.Iz, across_z),
    )


def _greatest_shear(basis: Basis) -> Term:
    along_z, along_y = shear_stresses(basis)
    return maximum(along_z, along_y) if basis.section.plates else sqrt(along_z**2 + along_y**2)


def shear(basis: Basis) -> Iterator[Outcome]:
    rule = basis.rule("shear", "5.12", "29", "Shear", "Прочность при срезе")
    stress = _greatest_shear(basis)
    if not basis.rows.absent:
        capacity = basis.Rs * basis.gamma_c.strength
        yield at_web_holes(basis, Check(rule, basis.rows, stress, capacity, applies=stress > TRACE_MPA))


def twisting_stress(basis: Basis) -> Term:
    section = basis.section
    modulus = given("W_t", section.Wt or section.A * section.t_min / 3, "mm³", Source.MODEL)
    return step("τ_t", abs(basis.rows.T) / modulus, "MPa", notes=[TORSION.note])


def torsion(basis: Basis) -> Iterator[Outcome]:
    if basis.rows.absent:
        return
    rule = basis.rule("torsion", "5.12", "", "Shear with torsion", "Срез с кручением")
    twist, capacity = twisting_stress(basis), basis.Rs * basis.gamma_c.strength
    if basis.section.shape is not Shape.OTHER:
        stress = _greatest_shear(basis) + twist
        yield at_web_holes(basis, Check(rule, basis.rows, stress, capacity, applies=twist > TRACE_MPA))
    if basis.section.shape in (Shape.I, Shape.CHANNEL, Shape.OTHER):
        marked = (twist > TRACE_MPA) & (twist > MINOR_TORSION * capacity)
        yield Verdict(rule, Status.NOT_CHECKED, WARPING, rows=basis.rows, applies=marked)


def local_stress(basis: Basis) -> Term | None:
    """(31) under the declared point load, which spreads through the flange to one side at an end, else to both."""
    load, section = basis.group.inputs.point_load, basis.section
    if load is None or not section.plates:
        return basis.edge_pressure if section.plates else None
    flange = min(t for t in (section.tf_top, section.tf_bottom) if t) + (0 if section.closed else section.r)
    spread = given("t_f", flange, "mm", Source.MODEL)
    bearing = basis.group.input("point_load.length_mm", "b", "mm")
    length = step("l_ef", bearing + (spread if load.at_end else 2 * spread), "mm", formula="32")
    web = given("t", _shear_widths(basis)[0], "mm", Source.MODEL)
    stress = point_force(basis) / (web * length)
    return step("σ_loc", stress if basis.edge_pressure is None else stress + basis.edge_pressure, "MPa", formula="31")


def point_force(basis: Basis) -> Term:
    force = basis.group.input("point_load.F_kN", "F", "N", scale=1e3)
    return force if basis.rows.factor is None else force * basis.rows.factor


def web_bearing(basis: Basis) -> Iterator[Outcome]:
    local, capacity = local_stress(basis), basis.Ry * basis.gamma_c.strength
    bearing = basis.rule("web_bearing", "5.13", "31", "Web under a point load", "Стенка под сосредоточенной силой")
    load = basis.group.inputs.point_load
    jump = basis.rule("shear_jump", "5.13", "31", "Support or point load", "Опора или сосредоточенная сила")
    yield from bearing_under_jumps(basis, jump, R=capacity, E=E, declared_N=load.F_kN * 1e3 if load else 0.0)
    if local is not None:
        yield Check(bearing, basis.group.each, local, capacity)
        if basis.edge_pressure is not None:
            slender = basis.section.hw / basis.section.tw * basis.root > 2.5
            yield Verdict(bearing, Status.NOT_CHECKED, LOCAL_LOAD, applies=slender, part=WEB)
    elif basis.group.inputs.point_load or basis.edge_pressure is not None:
        yield Verdict(bearing, Status.NOT_CHECKED, NO_WEB.under("snip"))


def web_stress(basis: Basis) -> Iterator[Outcome]:
    """(33) where the web meets a flange, or at the extreme fibre of a twisted tube or bar."""
    section, rows, local = basis.section, basis.rows, local_stress(basis)
    capacity = basis.Ry * basis.gamma_c.strength
    if rows.absent or section.shape is Shape.OTHER:
        return
    rule = basis.rule("reduced_stress", "5.14*", "33", "Reduced stress", "Приведённые напряжения")
    twist = twisting_stress(basis)
    if not section.plates:
        reduced = step("σ_ef", sqrt(_on_net(basis, basis.greatest_stress()) ** 2 + 3 * twist**2), "MPa", formula="33")
        yield at_holes(basis, Check(rule, rows, reduced, 1.15 * capacity, applies=twist > TRACE_MPA))
    width, net = _shear_widths(basis)[0], basis.net
    for web in (plate for plate in section.plates if plate.name == "web"):
        for edge in (web.start, web.end)[: web.held_edges]:
            S = given("S_f", max(section.Sy - width * edge[1] ** 2 / 2, 0), "mm³", Source.MODEL)
            tau = abs(rows.Vz) * S / (given("I_y", section.Iy, "mm⁴") * given("t", width, "mm", Source.MODEL))
            tau = tau / given("k_w", net.web_share, source=Source.PROJECT) if net and net.web_share else tau
            tau = step("τ", tau + twist if section.closed else tau, "MPa")
            sigma = step("σ_x", _on_net(basis, basis.stress_at(*edge)), "MPa")
            squares = sigma**2 if local is None else sigma**2 + abs(sigma) * local + local**2
            reduced = step("σ_ef", sqrt(squares + 3 * tau**2), "MPa", formula="33")
            applies = (abs(sigma) > TRACE_MPA) & ((tau > TRACE_MPA) | (local is not None))
            yield at_holes(
                basis, Check(rule, rows, reduced, 1.15 * capacity, applies=applies, part=WEB), with_shear=True
            )
