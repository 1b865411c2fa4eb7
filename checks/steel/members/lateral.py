"""9.3.2: flexural-torsional buckling of compressed members and lateral-torsional buckling of beams."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    PI,
    Bound,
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
    info,
    maximum,
    need,
    sqrt,
    step,
    where,
)
from ...core.bounds import exceeded
from ...core.term import term
from ...mechanics.diagrams.bays import in_bays
from ...mechanics.diagrams.moment_gradient import CLAMPED_LOAD, NEAR
from ...mechanics.member_state import TRACE_MPA, possible
from ...section.section import Shape
from ..buckling import BEAM_ECCENTRICITY, phi
from ..built_up.branches import branches, plane_count, ties_of
from ..built_up.parts import one_sided
from ..materials import E
from .critical import Critical
from .flexural import buckling_check, in_middle_third, shape_factor
from .member_state import MemberState, in_ultimate_states

FREE_FLANGE_MPA = 5.0  # beside a held flange, the web alone holds the other one against this much compression
NEAR_LIMIT = 0.4  # below this utilisation the height of the load cannot fail a beam
ELASTIC_MARGIN = 1.3  # which the tables of φ keep below the Euler stress

CENTRIC = Rule(
    "steel.torsional_buckling",
    "9.3.2.1",
    "9.37",
    Text("Flexural-torsional buckling", "Устойчивость при изгибно-крутильной форме"),
)
ECCENTRIC = Rule(
    "steel.torsional_buckling_with_bending",
    "9.3.2.2",
    "9.39",
    Text("Flexural-torsional buckling with bending", "Изгибно-крутильная устойчивость при сжатии с изгибом"),
)
BIAXIAL = Rule(
    "steel.torsional_buckling_with_biaxial_bending",
    "9.3.2.3",
    "9.41",
    Text(
        "Flexural-torsional buckling with biaxial bending",
        "Изгибно-крутильная устойчивость при сжатии с изгибом в двух плоскостях",
    ),
)
BEAM = Rule("steel.lateral_buckling", "9.3.2.4", "9.43", Text("Lateral-torsional buckling", "Общая устойчивость балки"))
BEAM_BIAXIAL = Rule(
    "steel.lateral_buckling_biaxial",
    "9.3.2.5",
    "9.43",
    Text("Lateral-torsional buckling in biaxial bending", "Общая устойчивость балки при изгибе в двух плоскостях"),
)
LOAD_LEVEL = Rule(
    "steel.load_level", "9.3.2", "", Text("Height of the load on a beam", "Уровень приложения нагрузки к балке")
)
NEED_DIAGRAM = need(
    "steel.need_moment_diagram",
    "The beam is stable in pure bending, but may not be if a load on its flange causes this moment: add rows at "
    "both ends, or give load_height_mm.",
    "Балка устойчива при чистом изгибе, но может потерять устойчивость, если этот момент вызван нагрузкой на пояс: "
    "добавьте строки усилий на обоих концах или задайте load_height_mm.",
)
FLAT = Rule(
    "steel.twisting_about_weak_axis",
    "9.3.2",
    "",
    Text("Twisting in bending about the weak axis", "Закручивание при изгибе в плоскости наименьшей жёсткости"),
    detailing=True,
)
MAY_TWIST = need(
    "steel.need_twist_restraint",
    "Bending about the weak axis may twist this open section: give a shorter lef_lt_m, or check it by a buckling "
    "analysis.",
    "Изгиб в плоскости наименьшей жёсткости может закрутить это открытое сечение: задайте меньшую lef_lt_m или "
    "выполните расчёт на устойчивость.",
)
HELD = Rule("steel.held_flange", "9.3.2.6", "", Text("Compressed flange is held", "Сжатый пояс раскреплён плитой"))
HELD_NOTE = info(
    "steel.held_flange",
    "The compressed flange is joined to a slab or deck, so it needs no check of overall stability.",
    "Сжатый пояс объединён с плитой, поэтому проверка его общей устойчивости не требуется.",
)


@in_ultimate_states(BEAM)
def lateral_buckling(bar: MemberState) -> Iterator[Outcome]:
    if bar.group.bays:
        bar = MemberState(bar.group, bar.state, in_bays(bar.rows, decked=any(bar.held)))
    else:
        bar = bar.in_active_diagrams or bar
    if not len(bar.rows):
        return
    major = bar.bent[bar.axes.major]
    yield from _bent_flat(bar)
    if not possible(bar.compressed | major):
        return
    critical, free, compressed = Critical(bar), _free_to_buckle(bar), bar.in_compressed_case
    if any(bar.held) and bar.axes.major == 0:
        yield Verdict(HELD, Status.PASS, HELD_NOTE, rows=bar.rows, applies=major & ~free)
    if may_twist(bar):
        yield from _centric(bar, critical, compressed & free)
    checks = list(_with_bending(bar, critical, free))
    yield from checks
    near = any((term(check.demand) > NEAR_LIMIT * term(check.limit)).yes.any() for check in checks)
    if near and (critical.diagram.pure & ~critical.diagram.known).any():
        for pure, loaded in zip(checks, _with_bending(bar, Critical(bar, loaded=True), free), strict=True):
            uncertain = exceeded(loaded) & ~exceeded(pure)
            yield Verdict(LOAD_LEVEL, Status.NOT_CHECKED, NEED_DIAGRAM, rows=bar.rows, applies=uncertain)


def _bent_flat(bar: MemberState) -> Iterator[Check]:
    """Bent about its weak axis a bar cannot buckle sideways, but a high load or compressed free edges may twist it.

    Its sag steadies it, which is not counted on, so this can stop a pass but cannot fail the bar.
    """
    bent = bar.bent[1 - bar.axes.major]
    if not (possible(bent) and may_twist(bar) and has_weak_axis(bar)) or any(bar.held):
        return
    critical = Critical(bar, flat=True)
    longest = bar.group.inputs.load_height_mm or bar.section.h + bar.section.b
    longest = CLAMPED_LOAD * longest + abs(critical.plane.wagner or 0.0)  # of the lever: most bars need no more
    near = ELASTIC_MARGIN * np.abs(critical.M.value) * longest > critical.torsional.value
    if critical.derivable and near.any():
        twisting = step("B", abs(critical.M) * maximum(critical.lever, 0), "N·mm²")
        resisting = critical.torsional / given("γ_cr", ELASTIC_MARGIN)
        yield Check(FLAT, bar.rows, twisting, resisting, applies=bent & near, best=Bound(0, 1, MAY_TWIST))


def _with_bending(bar: MemberState, critical: Critical, free: Condition) -> Iterator[Check]:
    """A trace of compression must not take a beam out of (9.43), so such a beam gets both checks."""
    major, minor, compressed = bar.bent[critical.major], bar.bent[critical.minor], bar.in_compressed_case
    beam = ~compressed | bar.beam_like
    strut = compressed & free & major & (not _open_web_box(bar))
    if has_weak_axis(bar):
        yield from _eccentric(bar, critical, strut & ~minor)
        yield from _beam(bar, critical, beam & free & major & _has_compression(bar))
    yield from _biaxial(bar, critical, strut & minor)


def _boxed(bar: MemberState) -> bool:
    ties = ties_of(bar.group)
    if ties is None or one_sided(bar.group.section):
        return False
    return plane_count(bar.group, ties) > 1 or ties.solid_plate_mm2 is not None


def _open_web_box(bar: MemberState) -> bool:
    """Two separate branches tied into a stocky box, which 9.3.1.2 and 10.1.2 check in its two planes only."""
    section, ties = bar.section, ties_of(bar.group)
    if ties is None or not _boxed(bar) or section.It is not None or bar.group.inputs.Ncr_kN:
        return False
    found = branches(bar.group, ties)
    depth, spacing = section.h if found.index else section.b, float(found.spacing)
    return depth / 2 <= spacing <= 2 * depth  # branches that nearly touch enclose nothing, and twist as an I


def has_weak_axis(bar: MemberState) -> bool:
    return bar.section.I_major > 1.001 * bar.section.I_minor


def may_twist(bar: MemberState) -> bool:
    return not (bar.section.closed or _boxed(bar)) and bar.section.shape is not Shape.ROUND_BAR


def _free_to_buckle(bar: MemberState) -> Condition:
    """Everywhere, unless a slab holds one flange and the other is hardly compressed (9.3.2.6)."""
    if not any(bar.held):
        return Condition(True, False)
    free = Condition(False, True)
    for held, z in zip(bar.held, (bar.section.z_max, bar.section.z_min), strict=True):
        if not held:
            free = free | (bar.stress_at(0.0, z) > FREE_FLANGE_MPA)
    return free


def _has_compression(bar: MemberState) -> Condition:
    """Whether the major moment overcomes any tension at the extreme fibre."""
    M = bar.first_order[bar.axes.major]
    return abs(M) / bar.compressed_modulus(bar.axes.major, M) - bar.rows.N / bar.A > TRACE_MPA


def _of_strut(rule: Rule, bar: MemberState, stress: Term, slenderness: Term, applies: Condition) -> Check:
    capacity = phi(bar.group, slenderness, flange_plane=True, symbol="φ_c") * bar.R
    return buckling_check(rule, bar, stress, capacity, slenderness=slenderness, applies=applies)


def centric_slenderness(bar: MemberState, critical: Critical) -> Term:
    return step("λ", PI * sqrt(E * bar.A / critical.centric_force), formula="9.38")


def _centric(bar: MemberState, critical: Critical, applies: Condition) -> Iterator[Outcome]:
    if possible(applies):
        slenderness = centric_slenderness(bar, critical)
        yield _of_strut(CENTRIC, bar, step("σ_N", bar.peak_compression / bar.A, "MPa"), slenderness, applies)


def _eccentric(bar: MemberState, critical: Critical, applies: Condition) -> Iterator[Check]:
    if not possible(applies):
        return
    N, Wc = bar.peak_compression, bar.compressed_modulus(critical.major, critical.M)
    e = step("e", abs(critical.M) / N, "mm")
    Ncr = critical.eccentric_force(sideways=False)
    slenderness = step("λ", PI * sqrt(E * bar.A / (Ncr * (1 + bar.A * e / Wc))), formula="9.40")
    yield _of_strut(ECCENTRIC, bar, step("σ", N / bar.A + N * e / Wc, "MPa"), slenderness, applies)


def _biaxial(bar: MemberState, critical: Critical, applies: Condition) -> Iterator[Check]:
    if not possible(applies):
        return
    N, slopes = bar.peak_compression, [bar.first_order[index] / bar.inertia(index) for index in (0, 1)]
    point = bar.axes.farthest((slopes[0].value, slopes[1].value))
    bending = step("σ_M", abs(slopes[0] * point[0]) + abs(slopes[1] * point[1]), "MPa")
    Ncr = critical.eccentric_force(sideways=True)
    slenderness = step("λ", PI * sqrt(E * bar.A / (Ncr * (1 + bar.A * bending / N))), formula="9.42")
    yield _of_strut(BIAXIAL, bar, step("σ", N / bar.A + bending, "MPa"), slenderness, applies)


def beam_slenderness(bar: MemberState, critical: Critical) -> tuple[Term, Term, Term]:
    """Wc, λ of (9.46) and ε of (9.44) and (9.45)."""
    Wc = bar.compressed_modulus(critical.major, critical.M)
    slenderness = step("λ", PI * sqrt(E * Wc / critical.moment), formula="9.46")
    stocky = step("ε", 1 + (bar.plastic_factor[critical.major] - 1) * (1 - slenderness / 85), formula="9.44")
    return Wc, slenderness, where(slenderness < 85, stocky, given("ε", 1.0, source=Source.TABLE, formula="9.45"))


def _sideways_moment(bar: MemberState, critical: Critical) -> Term:
    """For σfh: the greatest in the middle third of the member, or anywhere if its restraints are elsewhere."""
    M = abs(bar.first_order[critical.minor])
    greatest = given("M_max", bar.rows.over_diagram(np.maximum, M.value), source=Source.FORCES)
    one_bay = np.abs(critical.length.value / bar.rows.bay[1] - 1) <= NEAR
    value = np.where(one_bay, in_middle_third(bar, M, greatest), greatest.value)
    return given(f"M_{bar.axes.planes[critical.minor].axis},max", value, "N·mm", Source.FORCES)


def _beam(bar: MemberState, critical: Critical, applies: Condition) -> Iterator[Check]:
    """Tension steadies a beam, and is not counted on."""
    if not possible(applies):
        return
    Wc, slenderness, epsilon = beam_slenderness(bar, critical)
    stress = step("σ", abs(critical.M) / Wc, "MPa")
    capacity = epsilon * phi(bar.group, slenderness, flange_plane=True, symbol="φ_b") * bar.R
    yield buckling_check(BEAM, bar, stress, capacity, slenderness=slenderness, applies=applies)
    if not possible(bar.bent[critical.minor]):
        return
    side = bar.axes.planes[critical.minor]
    W_side = given(f"W_{side.axis}", side.inertia / side.reach, "mm³", Source.MODEL)
    sideways = step("σ_fh", _sideways_moment(bar, critical) / W_side, "MPa")
    e_rel = step("e_rel", sideways / stress, formula="9.47")
    e_ef = step("e_ef", shape_factor(bar, critical.minor, e_rel=e_rel, slenderness=slenderness, Wc=W_side) * e_rel)
    capacity = epsilon * phi(bar.group, slenderness, e_ef, flange_plane=True, symbol="φ_b") * bar.R
    applies = applies & (sideways > TRACE_MPA) & (e_ef <= BEAM_ECCENTRICITY)
    yield buckling_check(BEAM_BIAXIAL, bar, stress, capacity, slenderness=slenderness, applies=applies)
