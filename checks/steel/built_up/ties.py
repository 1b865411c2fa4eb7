"""9.3.1.2, 10.5, 11.6 and Table 26: the branches and the ties of a built-up member."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import (
    Bound,
    Check,
    Group,
    LimitState,
    Outcome,
    Rule,
    Source,
    Status,
    Term,
    Verdict,
    given,
    limit,
    minimum,
    need,
    step,
    where,
)
from ...core.group import NEED_FORCES
from ...mechanics.member_state import possible
from .. import STEEL
from ..buckling import BEAM_ECCENTRICITY, LAST_SLENDERNESS, phi
from ..factors import design_rows, ultimate_states
from ..frames.inputs import BuiltUp, frame_keys
from ..frames.lengths import ever_compressed
from ..members.flexural import TOO_SLENDER, reduced_eccentricity
from ..members.inputs import BarInputs
from ..members.member_state import MemberState, member_state
from ..plate_girders.edge_restraint import xi_1
from .branches import (
    LACING,
    branch_slenderness,
    branches,
    drawn_solid,
    lacing_length,
    own_radius,
    plane_count,
    section_at_opening,
    size,
)
from .parts import pieces, void_axes

LEAST_BOLTS = {"live": 4, "permanent": 3, "none": 2}
SLIGHT_MPA = 5.0

BRANCH_FATIGUE = STEEL.rule("branch_fatigue", "9.4.1", "", "Fatigue of bent branches", "Выносливость изгибаемых ветвей")
BENT_IN_FATIGUE = limit(
    "steel.branches_bent_in_fatigue",
    "The shear of the fatigue rows bends the branches between the ties by more than 5 MPa, which (9.56) does not "
    "include: check the fatigue of a branch with that stress, and waive this.",
    "Поперечная сила при расчёте на выносливость изгибает ветви между планками более чем на 5 МПа, что не учтено в "
    "(9.56): проверьте выносливость ветви с этим напряжением и отмените эту проверку.",
)


BUILT_UP = STEEL.rule("built_up", "9.3.1.2", "", "Built-up member", "Составной элемент")
BRANCH = STEEL.rule("branch_buckling", "9.3.1.2", "9.28", "Buckling of a branch", "Устойчивость ветви")
OPENING = STEEL.rule("section_at_opening", "9.1.5", "", "Strength between the ties", "Прочность в сечении по отверстию")
BRANCH_LIMIT = STEEL.rule("branch_slenderness", "9.3.5.1", "", "Slenderness of a branch", "Предельная гибкость ветви")
PACKINGS = STEEL.rule("packing_spacing", "9.3.1.2", "", "Spacing of packings", "Шаг прокладок", detailing=True)
TWO_PACKINGS = STEEL.rule(
    "packing_count", "9.3.1.2", "", "At least two packings", "Не менее двух прокладок", detailing=True
)
TIE_BENDING = STEEL.rule("tie_bending", "10.5.1", "10.41", "Bending of the ties", "Изгиб планок или перемычек")
TIE_SHEAR = STEEL.rule("tie_shear", "10.5.1", "10.41", "Shear of the ties", "Срез планок или перемычек")
LACING_BAR = STEEL.rule("lacing_bar", "10.5.1", "10.41", "Buckling of the lacing", "Устойчивость раскосов решётки")
TIE_THICKNESS = STEEL.rule("tie_thickness", "11.2.1", "", "Thickness of the ties", "Толщина планок", detailing=True)
BATTEN = STEEL.rule("batten_length", "11.6.2", "", "Length of battens", "Длина планок", detailing=True)
END_BATTEN = STEEL.rule(
    "end_batten_length", "11.6.2", "", "Length of end battens", "Длина концевых планок", detailing=True
)
BATTEN_BOLTS = STEEL.rule("batten_bolts", "11.6.3", "", "Bolts of a batten", "Число болтов планки", detailing=True)

NEED_TIES = need(
    "steel.need_built_up",
    "The section is in separate parts: give built_up to say what joins them.",
    "Сечение состоит из отдельных частей: задайте built_up — чем они соединены.",
)
PACKED_SOLID = limit(
    "steel.packings_in_one_piece",
    "built_up declares packings, but the section is drawn in one piece, so its parts are unknown.",
    "В built_up заданы прокладки, но сечение начерчено цельным, и его части неизвестны.",
)
SOLID_PLATE = STEEL.erratum(
    "solid_plate_share",
    "The webs that act with the solid plate are taken as 2·ξ1·t², since the printed 2·ξ1·t is not an area.",
    "Участки стенок, работающие со сплошным листом, приняты равными 2·ξ1·t²: напечатанное 2·ξ1·t — не площадь.",
    place="(10.43)",
    printed="A_bl + 2·t_v·ξ1",
    reading="A_bl + 2·t_v²·ξ1",
    reason="By 9.3.4.10 each web adds a strip ξ1·t wide.",
)
BETWEEN_TIES = STEEL.erratum(
    "branch_bending",
    "The real shear bends the branches between the ties, and that stress is added in full.",
    "Фактическая поперечная сила изгибает ветви между планками, и это напряжение добавлено полностью.",
    place="9.3.1.2, 10.5.1",
    printed="the ties are part of a Vierendeel truss; the branches take (9.28), with no word on their moment",
    reading="the branches also take Q·l/2 over the clear length l, in buckling and in strength",
    reason="The moment at the end of a batten is in equilibrium with it.",
)


def built_up(group: Group[BarInputs]) -> Iterator[Outcome]:
    ties = frame_keys(group).built_up
    if ties is None:
        if len(pieces(group.section)) > 1:
            yield Verdict(BUILT_UP, Status.NOT_CHECKED, NEED_TIES)
        return
    if ties.ties == "packings":
        yield from _packings(group)
        return
    yield _by_sign(BRANCH_LIMIT, group, branch_slenderness(group, ties), given("λ_u", 40, table="26"), 50 / 40)
    if ties.ties != "lacing":
        least = given("t_min", 8 if ties.ties == "battens" else 10, "mm", table="32")
        yield Check(TIE_THICKNESS, group.each, least, size(group, "t_mm", "t_s"))
    if ties.ties == "battens":
        yield from _batten_sizes(group, ties)
    for state in ultimate_states(group):
        if not group.has(state):
            yield Check(BRANCH, design_rows(group, state), 0, 1)
        elif branches(group, ties).index >= 0:
            bar = member_state(group, state)
            yield from _branch(bar, ties)
            yield from _lacing(bar, ties) if ties.ties == "lacing" else _plates(bar, ties)
    if group.has(LimitState.FATIGUE) and ties.ties != "lacing" and branches(group, ties).index >= 0:
        bar = member_state(group, LimitState.FATIGUE)
        bent = _bending_by_shear(bar, ties) > SLIGHT_MPA
        yield Verdict(BRANCH_FATIGUE, Status.NOT_CHECKED, BENT_IN_FATIGUE, rows=bar.rows, applies=bent)


def _bending_by_shear(bar: MemberState, ties: BuiltUp) -> Term:
    """The stress with which the real shear bends the branches between two ties."""
    found = branches(bar.group, ties)
    moment = abs(bar.shears[found.index]) * size(bar.group, "clear_mm", "l_b") / 2
    return step("σ_Q", moment / found.modulus, "MPa", notes=[BETWEEN_TIES.note])


def _by_sign(rule: Rule, group: Group[BarInputs], demand: Term, strut: Term, easing: float) -> Check:
    """A limit that is `easing` times greater for a member that is never compressed."""
    tie = easing * strut
    if group.has(LimitState.STRENGTH):
        return Check(rule, group.each, demand, where(ever_compressed(group), strut, tie))
    return Check(rule, group.each, demand, strut, best=Bound(demand, tie, NEED_FORCES))


def _packings(group: Group[BarInputs]) -> Iterator[Outcome]:
    parts, void = pieces(group.section), void_axes(group.section)
    if len(parts) < 2:
        yield Verdict(PACKINGS, Status.NOT_CHECKED, PACKED_SOLID)
        return
    radius = min(own_radius(part, void[0] if len(void) == 1 else None) for part in parts)
    clear = size(group, "clear_mm", "l_b")
    yield _by_sign(PACKINGS, group, clear, 40 * given("i", radius, "mm", Source.MODEL), 2)
    loaded = group.has(LimitState.STRENGTH)
    bound = None if loaded else Bound(0, 1, NEED_FORCES)
    yield Check(
        TWO_PACKINGS,
        group.each,
        clear,
        group.each.length / 3,
        applies=ever_compressed(group) | (not loaded),
        best=bound,
    )


def _batten_sizes(group: Group[BarInputs], ties: BuiltUp) -> Iterator[Outcome]:
    length = size(group, "length_mm", "l_s")
    yield Check(BATTEN, group.each, 0.75 * size(group, "width_mm", "a"), length)
    yield _by_sign(END_BATTEN, group, length, size(group, "end_length_mm", "l_s,end") / 1.7, 1.7 / 1.3)
    if ties.bolts:
        yield Check(
            BATTEN_BOLTS,
            group.each,
            given("n_min", LEAST_BOLTS[ties.load], source=Source.TABLE),
            size(group, "bolts", "n", ""),
        )


def _branch(bar: MemberState, ties: BuiltUp) -> Iterator[Outcome]:
    """The branches alone carry the forces at an opening. Bending across the ties adds its extreme stress."""
    group, found = bar.group, branches(bar.group, ties)
    net, plane = section_at_opening(group), bar.axes.planes[1 - found.index]
    modulus = given(f"W_{plane.axis},n", (net.Iz, net.Iy)[found.index] / plane.reach, "mm³", Source.MODEL)
    across = abs(bar.moments[1 - found.index]) / modulus
    in_plane = abs(bar.moments[found.index])
    sheared, local = ties.ties != "lacing" and possible(bar.sheared[found.index]), 0.0
    if sheared:
        local = _bending_by_shear(bar, ties)
    axial = (
        -bar.rows.N / given("A_n", net.A, "mm²", Source.MODEL) if ties.solid_plate_mm2 else -bar.rows.N * found.share
    )
    stress = step("σ_b", axial + in_plane / (found.spacing * found.area) + across + local, "MPa")
    capacity = _strut(bar, branch_slenderness(group, ties), "φ_α")
    yield Check(BRANCH, bar.rows, stress, capacity, applies=stress > 0)
    if drawn_solid(group, ties):
        plane = bar.axes.planes[found.index]
        modulus = given(f"W_{plane.axis},n", (net.Iy, net.Iz)[found.index] / plane.reach, "mm³", Source.MODEL)
        direct = abs(bar.rows.N) / given("A_n", net.A, "mm²", Source.MODEL)
        yield Check(OPENING, bar.rows, step("σ", direct + in_plane / modulus + across + local, "MPa"), bar.R)
    elif sheared:
        first, second = (abs(M) / W for M, W in zip(bar.moments, bar.net.moduli, strict=True))
        yield Check(OPENING, bar.rows, step("σ", abs(bar.rows.N) / bar.net.area + first + second + local, "MPa"), bar.R)


def _strut(bar: MemberState, slenderness: Term, symbol: str) -> Term:
    factor = phi(bar.group, slenderness, flange_plane=True, symbol=symbol)
    return (factor * bar.R).only(slenderness <= LAST_SLENDERNESS, TOO_SLENDER)


def _shear(bar: MemberState, ties: BuiltUp) -> Term:
    """The shear on one plane of ties."""
    group, index = bar.group, branches(bar.group, ties).index
    Q = abs(bar.shears[index])
    if possible(bar.compressed):
        bent = possible(bar.bent[index])
        e_ef = minimum(reduced_eccentricity(bar, index), BEAM_ECCENTRICITY) if bent else None
        alpha = step("α", minimum(0.024 - 0.00007 * bar.solid_slenderness[index], 0.017), formula="10.42")
        factor = phi(group, bar.slenderness[index], e_ef).only(bar.slenderness[index] <= LAST_SLENDERNESS, TOO_SLENDER)
        fictitious = step("Q_fic", alpha * bar.peak_compression / factor, "N", formula="10.41")
        Q = step("Q", where(bar.in_compressed_case, Q + fictitious, Q), "N")
    if ties.solid_plate_mm2:
        web = given("t_v", group.section.t_min, "mm", Source.MODEL)
        plate = size(group, "solid_plate_mm2", "A_bl", "mm²") + 2 * xi_1(group) * web**2
        Q = Q - step("Q_bl", Q * minimum(plate / bar.A, 1), "N", formula="10.43", notes=[SOLID_PLATE.note])
    return step("Q_s", Q / plane_count(group, ties), "N")


def tie_forces(bar: MemberState, ties: BuiltUp) -> tuple[Term, Term]:
    """The shear in a batten and the moment at its end: a Vierendeel truss with hinges at the middle of each bar."""
    group = bar.group
    span = size(group, "hole_width_mm" if ties.ties == "perforated" else "width_mm", "a")
    pitch = size(group, "clear_mm", "l_b") + size(group, "length_mm", "l_s")
    force = step("T_s", _shear(bar, ties) * pitch / branches(group, ties).spacing, "N")
    return force, step("M_s", force * span / 2, "N·mm")


def _plates(bar: MemberState, ties: BuiltUp) -> Iterator[Outcome]:
    length, t = size(bar.group, "length_mm", "l_s"), size(bar.group, "t_mm", "t_s")
    force, moment = tie_forces(bar, ties)
    yield Check(TIE_BENDING, bar.rows, step("σ", 6 * moment / (t * length**2), "MPa"), bar.R)
    yield Check(TIE_SHEAR, bar.rows, step("τ", 1.5 * force / (t * length), "MPa"), bar.steel.Rs * bar.m)


def _lacing(bar: MemberState, ties: BuiltUp) -> Iterator[Outcome]:
    """Its bars are taken as angles attached by one leg (Table 11)."""
    group, length = bar.group, lacing_length(bar.group, ties)
    force = step("N_d", _shear(bar, ties) * length / branches(group, ties).spacing, "N", notes=[LACING.note])
    slenderness = step("λ_d", length / size(group, "lacing_radius_mm", "i_d"))
    capacity = _strut(bar, slenderness, "φ_d") * given("m_4", 0.7, table="11")
    yield Check(LACING_BAR, bar.rows, force / size(group, "lacing_area_mm2", "A_d", "mm²"), capacity)
