"""Stability of struts and beam-columns (SNiP 5.3, 5.5, 5.27* to 5.34)."""

from __future__ import annotations

from collections.abc import Iterator

from shapely import MultiPolygon

from ..core import (
    PI,
    Bound,
    Check,
    Condition,
    Operand,
    Outcome,
    ReportedValue,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    cbrt,
    given,
    limit,
    maximum,
    minimum,
    need,
    sqrt,
    step,
    where,
)
from ..mechanics.critical_loads import critical_force, euler_force
from ..mechanics.elastic_bounds import twisting_stiffness
from ..section.section import Shape
from . import SNIP
from .eta import eta
from .lateral import can_tip, held, inelastic, phi_b, tabulated
from .local import reduced_area
from .materials import E, G
from .member_state import BEAM_ECCENTRICITY, Basis, Bending
from .phi import phi, phi_e, shear_factor
from .pinned import in_plane_m, out_of_plane_m
from .sources import secondary

CENTRAL = 0.01  # a relative eccentricity below this is none
ELASTIC = 3.14  # λ̄c
ROUND = (Shape.TUBE, Shape.ROUND_BAR)
STRONGEST_MPA = 530  # of a steel that 5.24* lets yield
SLIGHT_GROWTH = 0.05  # of the Euler force: a beam's moment is not amplified for less

BUILT_UP = need(
    "snip.need_built_up",
    "The section is in separate parts: describe their lacing or battens, or set acts_as_solid = true.",
    "Сечение состоит из отдельных ветвей: опишите решётку или планки либо задайте acts_as_solid = true.",
)
STOCKY_CHANNEL = limit(
    "snip.stocky_channel",
    "The channel misses (11), which lowers even a stub by the elastic ratio c, but holds with φ taken at its "
    "flexural-torsional critical force. Give lef_lt_m if braces stop its twist, add battens, or check it by "
    "SP 16.13330 and waive this.",
    "Швеллер не проходит по формуле (11), где упругий коэффициент c снижает несущую способность даже короткого "
    "стержня, но проходит при φ, найденном по критической силе изгибно-крутильной формы. Задайте lef_lt_m, если связи "
    "препятствуют закручиванию, поставьте планки либо проверьте его по СП 16.13330 и отмените эту проверку.",
)
VLASOV = SNIP.erratum(
    "c_by_theory",
    "The factor c of this section is limited by the flexural-torsional critical force of thin-walled theory.",
    "Коэффициент c для этого сечения ограничен критической силой изгибно-крутильной формы по теории В. З. Власова.",
    place="SNiP (12), (173); manual Table 12",
    printed="formulas that are not at hand; the example of Table 12",
    reason="Manual (21) and (47) give the theory. Table 12 follows only from ten times the true warping constant. "
    "5.31 limits c only above λ̄ = 3.14; below it (56) keeps the margin against the critical force that it has there.",
)
TWISTING = SNIP.erratum(
    "twisting_strut",
    "This strut twists before it bends: φ follows from the flexural-torsional critical force, as in SP 16.13330.",
    "Стержень закручивается раньше, чем изгибается: φ найден по критической силе изгибно-крутильной формы, "
    "как в СП 16.13330.",
    place="SNiP 5.3, 5.5",
    printed="a check of twisting only for channels with λz < 3·λy",
    reason="By (7) alone, an I with unequal flanges, or a bar held sideways more often than against twist, passes "
    "above its elastic critical force.",
)
SLENDER_BEAM = SNIP.erratum(
    "slender_beam_column",
    "Beyond m_ef = 20 the moments are amplified by 1/(1 − 0.1·N·λ̄²/(A·Ry)), as N is over 5 % of the Euler force.",
    "При m_ef больше 20 моменты увеличены в 1/(1 − 0,1·N·λ̄²/(A·Ry)) раза, так как N превышает 5 % эйлеровой силы.",
    place="SNiP 5.27*",
    printed="no check of stability beyond m_ef = 20",
    reason="A slender bar then passes the check of strength although its deflection makes a hinge in it.",
)
TWO_PLANES = SNIP.erratum(
    "column_two_planes",
    "In two planes, the second moment's stress, amplified by 1/(1 − 0.1·N·λ̄²/(A·Ry)), is added to (51).",
    "При изгибе в двух плоскостях к формуле (51) добавлено напряжение от второго момента, "
    "увеличенное в 1/(1 − 0,1·N·λ̄²/(A·Ry)) раза.",
    place="Manual (48)",
    printed="lost; SNiP (62) covers I sections only",
    reason="SP 16.13330 treats box sections so. The plastic factor is left out.",
)


def c_max(*, rho: Term, mu: Term, e_over_h: Term) -> Term:
    delta = step("δ", 4 * rho / mu)
    return step("c_max", 2 / (1 + delta + sqrt((1 - delta) ** 2 + 16 / mu * e_over_h**2)), formula="60")


def thin_torsion_constant(*, b: float, tf: float, hw: float, tw: float) -> float:
    return 0.433 * (2 * b * tf**3 + hw * tw**3)


def torsion_parameter(*, It: Term, A: Term, h: Term, slenderness: Term) -> Term:
    return step("μ", 2 + 0.156 * It / (A * h**2) * slenderness**2)


def _phi(basis: Basis, plane: Bending) -> Term:
    return phi(slenderness=plane.conditional, Ry=basis.Ry, symbol=f"φ_{plane.axis}")


def _phi_at_elastic_limit(basis: Basis) -> Term:
    return phi(slenderness=given("λ̄_c", ELASTIC), Ry=basis.Ry, symbol="φ_c")


def _critical_forces(basis: Basis, about: Bending, M: Operand) -> tuple[Term, Term]:
    """The flexural-torsional critical force with a moment in the other plane, and Euler's, `about` an axis."""
    other, rows = basis.planes[1 - about.index], basis.rows
    force = maximum(basis.compression, 1)
    offset = given("a", other.least.shear_centre or 0.0, "mm", Source.MODEL)
    squares = sum(
        plane.least.inertia / basis.section.A + (plane.least.shear_centre or 0) ** 2 for plane in basis.planes
    )
    wagner = given("β", other.least.wagner or 0.0, "mm", Source.MODEL)
    twisting, coupling = force * given("r²", squares, "mm²") + wagner * M, force * offset - M
    length = about.length(rows)
    euler = euler_force("N_E", E=E, inertia=given("I", about.least.inertia, "mm⁴", Source.MODEL), length=length)
    twist = basis.lef(rows, "lt") if "lt" in basis.group.lef_mm else basis.minor.length(rows)
    torsional = twisting_stiffness(basis, maximum(length, twist) if about is basis.minor else twist, E=E, G=G)
    critical = critical_force(
        force=force, lateral=euler, torsional=torsional, twisting=twisting, lateral_coupling=coupling
    )
    return critical, euler


def _by_theory(basis: Basis) -> Term:
    """The greatest c. A stocky bar may reach the same share of its critical force as one at the elastic limit."""
    about = basis.minor
    critical, euler = _critical_forces(basis, about, basis.major.M)
    stocky = step("k_λ", _phi_at_elastic_limit(basis) / _phi(basis, about) * (ELASTIC / about.conditional) ** 2)
    share = where(about.conditional > ELASTIC, critical / euler, stocky * critical / euler)
    return step("c_max", minimum(share, 1), notes=[VLASOV.note])


def central_buckling(basis: Basis) -> Iterator[Outcome]:
    rows, area, capacity = basis.rows, reduced_area(basis), basis.Ry * basis.gamma_c.buckling
    rule = basis.rule("buckling", "5.3", "7", "Buckling in central compression", "Устойчивость при центральном сжатии")
    stress = basis.compression / (phi(slenderness=basis.conditional, Ry=basis.Ry) * area)
    yield Check(rule, rows, step("σ", stress, "MPa", formula="7"), capacity, applies=basis.compressed)
    shape = basis.section.shape
    if shape not in (Shape.I, Shape.CHANNEL) or rows.absent or basis.compressed.no.all():
        return
    rule = basis.rule("torsional_buckling", "5.5", "11", "Flexural-torsional buckling", "Изгибно-крутильная форма")
    about, uncovered = basis.planes[0 if shape is Shape.CHANNEL else 1], basis.compressed
    critical, _ = _critical_forces(basis, about, 0)
    if shape is Shape.CHANNEL:
        longer = maximum(*(plane.length(rows) for plane in basis.planes))
        twist = basis.lef(rows, "lt") if "lt" in basis.group.lef_mm else longer
        c = _channel_factor(basis, about, twist)
        stress = step("σ", basis.compression / (c * _phi(basis, about) * area), "MPa", formula="11")
        own = phi(slenderness=step("λ̄_c", PI * sqrt(basis.A * basis.Ry / critical)), Ry=basis.Ry, symbol="φ_c")
        best = Bound(minimum(stress, basis.compression / (own * area)), capacity, STOCKY_CHANNEL)
        covered = basis.planes[1].slenderness < 3 * about.slenderness
        yield Check(rule, rows, stress, capacity, applies=basis.compressed & covered, best=best)
        uncovered = uncovered & ~covered
    phi_1 = step("φ_1", critical / (1.3 * basis.A * basis.Ry), notes=[TWISTING.note])
    factor = step("φ_c", inelastic(phi_1))
    governs = factor < phi(slenderness=basis.conditional, Ry=basis.Ry)
    stress = step("σ", basis.compression / (factor * area), "MPa")
    yield Check(rule, rows, stress, capacity, applies=uncovered & governs)


def _channel_factor(basis: Basis, about: Bending, twist: Term) -> Term:
    """Manual (26). Twice the warping term stands for the restraint at the joints: that is a length less by √2."""
    section = basis.group.buckling_section
    offset = given("a", (section.shear_centre or (0.0, 0.0))[0], "mm", Source.MODEL)
    radius = step("r²", given("I_p", section.Iy + section.Iz, "mm⁴") / basis.A + offset**2, "mm²")
    euler = euler_force("N_E", E=E, inertia=given("I_y", section.Iy, "mm⁴"), length=about.length(basis.rows))
    delta = step("δ", euler * radius / twisting_stiffness(basis, twist / sqrt(2), E=E, G=G))
    c = 2 / (1 + delta + sqrt((1 - delta) ** 2 + 4 * offset**2 * delta / radius))
    return step("c", c, formula="12", notes=[VLASOV.note])


def built_up(basis: Basis) -> Iterator[Outcome]:
    """For a rule set to run on members whose lacing is not described."""
    if isinstance(basis.section.outline, MultiPolygon) and not basis.group.inputs.acts_as_solid:
        rule = basis.rule("built_up", "5.6", "", "Built-up member", "Сквозной стержень")
        relies = basis.compressed | basis.major.bent | basis.minor.bent
        yield Verdict(rule, Status.NOT_CHECKED, BUILT_UP, rows=basis.rows, applies=relies)


def _in_plane(basis: Basis, plane: Bending, m: Term, slenderness: Term) -> tuple[Term, Term]:
    """m_ef and φe."""
    if basis.group.inputs.shape_factor_eta:
        factor = basis.group.input("shape_factor_eta", "η")
    else:
        even = abs(plane.plane.high + plane.plane.low) <= 0.02 * plane.plane.reach
        asymmetry = None if even else plane.Wc / plane.W
        factor = eta(basis.section, about_y=not plane.index, m=m, slenderness=slenderness, asymmetry=asymmetry)
    m_ef = step("m_ef", factor * m, formula="52")
    return m_ef, phi_e(slenderness=slenderness, m_ef=m_ef, Ry=basis.Ry)


def out_of_plane_factor(basis: Basis, m: Term) -> Term:
    """c of 5.31, for bending about the major axis."""
    section, minor = basis.section, basis.minor
    across = _phi(basis, minor)
    regular = tabulated(basis) and section.shape is Shape.I
    elastic = minor.conditional > ELASTIC
    beta: Term | float = 1.0
    if regular or section.closed:
        beta = step("β", where(elastic, sqrt(_phi_at_elastic_limit(basis) / across), 1), table="10")

    def small(m: Term) -> Term:
        alpha = (0.55 if section.closed else 0.65) + 0.05 * maximum(m, 1) if regular or section.closed else 1.0
        return beta / (1 + step("α", alpha, table="10") * m)

    beam = where(held(basis), 1, phi_b(basis, "braced")) if can_tip(basis) else 1.0
    c_5, c_10 = step("c_5", small(given("m_5", 5.0))), step("c_10", 1 / (1 + 10 * across / beam))
    between = step("c", c_5 * (2 - 0.2 * m) + c_10 * (0.2 * m - 1), formula="59")
    great = step("c", 1 / (1 + m * across / beam), formula="58")
    c = where(m <= 5, step("c", small(m), formula="57"), where(m < 10, between, great))
    if regular:
        c = where(elastic, minimum(c, _regular_cap(basis)), c)
    elif section.closed or section.It is None:
        c = minimum(c, 1)
    else:
        c = minimum(c, _by_theory(basis))
    return c.noting(secondary(clause="5.31"))


def _regular_cap(basis: Basis) -> Term:
    section = basis.section
    h = given("h", section.h - section.tf_top, "mm", Source.MODEL)
    It = given("I_t", thin_torsion_constant(b=section.b_top, tf=section.tf_top, hw=section.hw, tw=section.tw), "mm⁴")
    return c_max(
        rho=step("ρ", (basis.major.I + basis.minor.I) / (basis.A * h**2)),
        mu=torsion_parameter(It=It, A=basis.A, h=h, slenderness=basis.minor.slenderness),
        e_over_h=basis.major.M / (maximum(basis.compression, 1) * h),
    )


def beam_column(basis: Basis) -> Iterator[Outcome]:
    rows, major, minor = basis.rows, basis.major, basis.minor
    if rows.absent or not basis.compressed.yes.any():
        return
    force, area, capacity = basis.compression, reduced_area(basis), basis.Ry * basis.gamma_c.buckling
    relieved = basis.group.inputs.pinned_ends
    c = out_of_plane_factor(basis, major.m)
    eased = out_of_plane_factor(basis, out_of_plane_m(basis)) if relieved else c
    rule = basis.rule("out_of_plane_buckling", "5.30", "56", "Beam-column out of plane", "Устойчивость из плоскости")
    stress = step("σ", force / (eased * _phi(basis, minor) * area), "MPa", formula="56")
    twists = not (basis.section.closed or basis.section.shape in ROUND)  # else manual 5.38 asks for Ix > Iy
    weaker = ((minor.slenderness > 1.05 * major.slenderness) & twists) | can_tip(basis)
    yield Check(rule, rows, stress, capacity, applies=basis.compressed & (major.m > CENTRAL) & weaker)

    rule = basis.rule("in_plane_buckling", "5.27*", "51", "Beam-column in plane", "Устойчивость в плоскости момента")
    if basis.section.shape in ROUND:
        first, second = major.m > CENTRAL, minor.m > CENTRAL
        slenderness = where(second, where(first, basis.conditional, minor.conditional), major.conditional)
        m = step("m", sqrt(in_plane_m(basis, major) ** 2 + in_plane_m(basis, minor) ** 2))
        m_ef, factor = _in_plane(basis, major, m, slenderness)
        applies = basis.compressed & (first | second) & (m_ef <= BEAM_ECCENTRICITY)
        yield Check(rule, rows, step("σ", force / (factor * area), "MPa", formula="51"), capacity, applies=applies)
        yield from _as_slender_beam(basis, rule, (m_ef > BEAM_ECCENTRICITY) & _grows(basis, slenderness))
        return
    found = {plane: _in_plane(basis, plane, plane.m, plane.conditional) for plane in basis.planes}
    stresses = {plane: step("σ", force / (found[plane][1] * area), "MPa", formula="51") for plane in basis.planes}
    tabled = {plane: found[plane][0] <= BEAM_ECCENTRICITY for plane in basis.planes}
    for plane in basis.planes:
        applies = basis.compressed & (plane.m > CENTRAL) & tabled[plane]
        stress = stresses[plane]
        if relieved:
            _, factor = _in_plane(basis, plane, in_plane_m(basis, plane), plane.conditional)
            stress = step("σ", force / (factor * area), "MPa", formula="51")
        yield Check(rule, rows, stress, capacity, applies=applies, part=plane.part)
    first, second = (plane.bent & ~tabled[plane] & _grows(basis, plane.conditional) for plane in basis.planes)
    yield from _as_slender_beam(basis, rule, first | second)

    rule = basis.rule("biaxial_buckling", "5.34", "62", "Beam-column in two planes", "Сжатие с косым изгибом")
    both = basis.compressed & (major.m > 10 * CENTRAL) & (minor.m > 10 * CENTRAL)
    if basis.section.shape is Shape.I and major.axis == "y":
        factor = step("φ_exy", found[minor][1] * (0.6 * cbrt(c) + 0.4 * c**0.25), notes=[secondary(clause="5.34")])
        stress, both = force / (factor * area), both & tabled[minor]
    else:
        tipping = phi_b(basis) if can_tip(basis) else 1.0
        from_major = stresses[major] + _amplified(basis, minor)
        from_minor = stresses[minor] + _amplified(basis, major) / tipping
        by_major = tabled[major] & ((stresses[major] >= stresses[minor]) | ~tabled[minor])
        stress = where(by_major, from_major, from_minor).noting(TWO_PLANES.note)
        both = both & (tabled[major] | tabled[minor])
    yield Check(rule, rows, step("σ", stress, "MPa"), capacity, applies=both)


def stability_covers_strength(basis: Basis) -> Condition:
    """Where (51) takes the row's own moment on a whole section, so that 5.24* asks no check of strength besides.

    It holds under static load only. A section that is not symmetric may yield first on its stretched side.
    """
    first, second = basis.planes
    symmetric = basis.section.shape in (Shape.I, Shape.BOX, *ROUND) and first.plane.symmetric and second.plane.symmetric
    if not symmetric or basis.net or basis.group.weakening or basis.group.inputs.pinned_ends:
        return Condition(False, True)
    covered = (basis.compression > 0.1 * basis.A * basis.Ry) & (basis.Ry <= STRONGEST_MPA)
    if basis.section.shape in ROUND:
        m = sqrt(first.m**2 + second.m**2)
        return covered & (m > 2 * CENTRAL) & (_in_plane(basis, first, m, first.conditional)[0] <= BEAM_ECCENTRICITY / 2)
    alone = Condition(False, True)
    for plane, other in ((first, second), (second, first)):
        tabled = _in_plane(basis, plane, plane.m, plane.conditional)[0] <= BEAM_ECCENTRICITY
        alone = alone | ((plane.m > CENTRAL) & tabled & ~other.bent)
    return covered & alone


def _grows(basis: Basis, conditional: Term) -> Condition:
    return basis.compressed & (0.1 * basis.compression * conditional**2 > SLIGHT_GROWTH * basis.A * basis.Ry)


def _as_slender_beam(basis: Basis, rule: Rule, applies: Condition) -> Iterator[Check]:
    if applies.no.all():
        return
    first, second = (_amplified(basis, plane) for plane in basis.planes)
    bending = sqrt(first**2 + second**2) if basis.section.shape in ROUND else first + second
    stress = step("σ", basis.compression / basis.A + bending, "MPa", notes=[SLENDER_BEAM.note])
    yield Check(rule, basis.rows, stress, basis.Ry * basis.gamma_c.buckling, applies=applies)


def _amplified(basis: Basis, plane: Bending) -> Term:
    delta = step("δ", 1 - 0.1 * basis.compression * plane.conditional**2 / (basis.A * basis.Ry))
    return abs(plane.M) / (maximum(delta, 0.01) * plane.W)


def capacities(basis: Basis) -> Iterator[Outcome]:
    """Of the gross section, before any loss to holes or slender webs; and the most that a brace of it must hold."""
    each, gamma = basis.group.each, basis.gamma_c
    squash = basis.A * basis.Ry / 1e3
    slenderness = maximum(*(plane.slenderness_in(each) for plane in basis.planes)) * basis.root
    buckling = phi(slenderness=slenderness, Ry=basis.Ry) * squash * gamma.buckling
    shear = shear_factor(basis.Ry) * squash * gamma.buckling
    yield ReportedValue(
        "N_tension_kN",
        Text("Gross tension capacity", "Несущая способность брутто на растяжение"),
        squash * gamma.strength,
    )
    yield ReportedValue(
        "N_compression_kN", Text("Gross buckling capacity", "Несущая способность брутто на сжатие"), buckling
    )
    yield ReportedValue(
        "Q_fic_kN", Text("Fictitious shear at full load", "Условная поперечная сила при полной нагрузке"), shear
    )
    if basis.group.inputs.held_flange not in (None, "none"):
        title = Text("Load on the deck's fixings, 3·Qfic/l", "Нагрузка на крепление настила, 3·Qfic/l")
        yield ReportedValue("q_fic_kN_m", title, 3 * shear / each.length * 1e3)
