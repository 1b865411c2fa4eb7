"""Torsion, which the norm omits: elastic shear in every section, and the stresses of warping in open ones."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Bound,
    Check,
    Condition,
    Floats,
    Group,
    LimitState,
    Outcome,
    Rows,
    Rule,
    Source,
    Term,
    given,
    limit,
    maximum,
    sqrt,
    step,
)
from ...core.term import term
from ...mechanics.member_state import TRACE_MPA
from ...mechanics.warping_torsion import torque_and_bimoment
from ...section.section import Section, Shape
from ...section.walls import closed_between, walls_of
from .. import STEEL
from ..factors import ultimate_states
from ..materials import E, G
from ..plate_girders.stresses import measure, shear_flow, torsion_shear, wall_flow
from .fatigue import FATIGUE, fatigue
from .inputs import BarInputs
from .lateral import BEAM, BEAM_BIAXIAL, BIAXIAL, ECCENTRIC, lateral_buckling
from .member_state import MemberState, member_state
from .shear import net_stress

OPEN_THRESHOLD = 0.05  # of Rs·m
WARPING_OVER_FREE = 3.5  # the most that σω/τ_T can be in a section whose constants are unknown

SHEAR = STEEL.rule("torsion", "9.2.3.4", "", "Shear with torsion", "Срез с кручением")
COMBINED = STEEL.rule("torsion_bending", "9.2.3.4", "", "Bending with torsion", "Изгиб с кручением")
WITH_BUCKLING = STEEL.detail(
    "warping_buckling", "9.3.2.4", "Lateral buckling with torsion", "Общая устойчивость с учётом кручения"
)
WITH_FATIGUE = STEEL.detail("warping_fatigue", "9.4.1", "Fatigue with torsion", "Выносливость с учётом кручения")

ADDED = STEEL.erratum(
    "torsion",
    "The norm has no clause on torsion: its elastic shear stress is added to that of the shear forces in (9.26).",
    "В норме нет расчёта на кручение: упругое касательное напряжение от него добавлено в (9.26) к напряжению "
    "от поперечных сил.",
    place="9.2",
    printed="nothing on torsion",
    reading="both conditions of (9.26) with the St Venant stress added; in an open section a bound on the warping "
    "stress too, also in lateral buckling and fatigue, once the St Venant stress is above 5 % of Rs·m",
    reason="A torque in the force table must not go unchecked.",
)
OPEN = limit(
    "steel.open_section_torsion",
    "This open section may be overloaded by its torque, with the worst restraint of warping at its ends. If it only "
    'follows the twist of other members, free its torque in the analysis: release = { end = ["T"] }. If it must carry '
    "the torque, brace it or close its section.",
    "Крутящий момент может перегрузить это открытое сечение при наихудшем стеснении депланации на концах. Если элемент "
    'лишь следует за поворотом других, освободите в схеме его кручение: release = { end = ["T"] }. Если он обязан '
    "нести этот момент, раскрепите его или замкните сечение.",
)
_UNSURE = Bound(0, 1, OPEN)
_WITHOUT_WARPING = (Shape.BOX, Shape.TUBE, Shape.ROUND_BAR, Shape.FLAT)


def torsion(group: Group[BarInputs]) -> Iterator[Outcome]:
    section = group.section
    cells = section.general and any(closed_between(section))
    if not cells and section.shape not in _WITHOUT_WARPING:
        yield from _open(group)
        return
    for state in ultimate_states(group):
        bar = member_state(group, state)
        rows, steel, m = bar.rows, bar.steel, bar.m
        if rows.absent or not rows.T.value.any():
            continue
        twist = step("τ_T", abs(rows.T) / _modulus(section), "MPa")
        if cells:
            yield from _in_cells(bar, twist > TRACE_MPA)
            continue
        applies, notes = twist > TRACE_MPA, (ADDED.note,)
        greatest, at_corner = _box_shears(rows) if section.shape is Shape.BOX else _bar_shears(rows, twist)
        yield Check(SHEAR, rows, greatest, steel.Rs * m, applies=applies, notes=notes)
        equivalent = step("σ_eq", sqrt(_normal_stress(bar) ** 2 + 3 * at_corner**2), "MPa")
        yield Check(COMBINED, rows, equivalent, 1.15 * steel.Ry * m, applies=applies, notes=notes)


def _modulus(section: Section) -> Term:
    """With no known constant: an open thin wall, for which It is at least A·t_min²/3."""
    return measure("W_t", section.Wt or section.A * section.t_min**2 / (3 * section.t_max), "mm³")


def _open(group: Group[BarInputs]) -> Iterator[Outcome]:
    """The stresses are bounds, and the torque may be one of compatibility: they stop a pass, but fail nothing."""
    ultimate, cyclic = np.zeros((2, group.size))
    for state in (*ultimate_states(group), LimitState.FATIGUE):
        if not (group.has(state) and group.forces[state].values[:, 3].any()):
            continue
        bar = member_state(group, state)
        rows, Rs = bar.rows, bar.steel.Rs * bar.m
        greatest = given("T_max", rows.over_member(np.maximum, np.abs(rows.T.value)), "N·mm", Source.FORCES)
        applies = (greatest > 0) & (greatest / _modulus(bar.section) > OPEN_THRESHOLD * Rs)
        if applies.no.all():
            continue
        twist, warping = _open_stresses(bar)
        np.maximum.at(
            cyclic if state is LimitState.FATIGUE else ultimate, rows.forces.member, warping.value * applies.yes
        )
        if state is not LimitState.FATIGUE:
            equivalent = step("σ_eq", sqrt((bar.greatest_stress(bar.net) + warping) ** 2 + 3 * twist**2), "MPa")
            for rule, stress, R in ((SHEAR, _open_shear(rows, twist), Rs), (COMBINED, equivalent, 1.15 * bar.R)):
                yield Check(rule, rows, stress, R, applies=applies, notes=(ADDED.note,), best=_UNSURE)
    for found in lateral_buckling(group) if ultimate.any() else ():
        if isinstance(found, Check) and found.rule in (BEAM, BEAM_BIAXIAL, ECCENTRIC, BIAXIAL):
            R = given("R", float(np.min(member_state(group, next(iter(ultimate_states(group)))).R.value)), "MPa")
            yield _with_warping(WITH_BUCKLING, found, ultimate, 1.15 * R)
    for found in fatigue(group) if cyclic.any() else ():
        if isinstance(found, Check) and found.rule is FATIGUE:
            yield _with_warping(WITH_FATIGUE, found, cyclic, term(found.limit))


def _with_warping(rule: Rule, check: Check, by_member: Floats, resistance: Term) -> Check:
    """What a check that is met leaves must cover the member's greatest warping stress."""
    rows, used = check.rows, term(check.demand) / check.limit
    warping = given("σ_ω", rows.spread(by_member), "MPa", Source.FORCES)
    met = (rows.spread(by_member) > 0) & (used.value <= 1)
    total = step("u", used + warping / resistance)
    return Check(rule, rows, total, 1, applies=Condition(met, ~met) & check.applies, best=_UNSURE)


def _open_stresses(bar: MemberState) -> tuple[Term, Term]:
    """The greatest St Venant shear stress and warping normal stress. A tee or an angle hardly warps."""
    s, rows = bar.section, bar.rows
    if s.shape not in (Shape.I, Shape.CHANNEL) or not (s.It and s.Iw):
        greatest = given("T_max", rows.over_member(np.maximum, np.abs(rows.T.value)), "N·mm", Source.FORCES)
        twist = step("τ_T", greatest / _modulus(s), "MPa")
        return twist, step("σ_ω", (0 if s.shape in (Shape.TEE, Shape.ANGLE) else WARPING_OVER_FREE) * twist, "MPa")
    torque, bimoment = torque_and_bimoment(rows, float(np.sqrt(E.value * s.Iw / (G.value * s.It))))
    flanges = np.array([s.tf_top * s.b_top**3, s.tf_bottom * s.b_bottom**3])
    reach = np.array([s.b_top, s.b_bottom]) * (0.5 if s.shape is Shape.I else 1)
    omega = measure("ω", (s.h - (s.tf_top + s.tf_bottom) / 2) * (reach * flanges[::-1]).max() / flanges.sum(), "mm²")
    twist = step("τ_T", given("T_t", torque, "N·mm", Source.FORCES) / _modulus(s), "MPa")
    warping = given("B", bimoment, "N·mm²", Source.FORCES) * omega / measure("I_ω", s.Iw, "mm⁶")
    return twist, step("σ_ω", warping, "MPa")


def _open_shear(rows: Rows, twist: Term) -> Term:
    """In the web or in a flange, which also takes the torque of warping as a shear force."""
    s = rows.group.section
    if s.shape not in (Shape.I, Shape.CHANNEL):
        return _bar_shears(rows, twist)[0]
    along, across = _peak_shears(rows)
    web, flange = measure("t_w", s.tw), measure("t_f", min(s.tf_top, s.tf_bottom))
    area = measure("A_f", min(s.b_top * s.tf_top, s.b_bottom * s.tf_bottom), "mm²")
    warping = step("τ_ω", 1.5 * (abs(rows.T) + twist * _modulus(s)) / (measure("h_w", s.hw) * area), "MPa")
    in_web = step("τ_w", along + twist * web / measure("t_max", s.t_max), "MPa")
    in_flange = step("τ_f", twist + warping + across + along * web / flange / (2 if s.shape is Shape.I else 1), "MPa")
    return step("τ", maximum(in_web, in_flange), "MPa")


def _in_cells(bar: MemberState, applies: Condition) -> Iterator[Outcome]:
    """In each wall of a girder's cells: the greatest flows, and those at its edges with the normal stress there."""
    walls, rows, notes = walls_of(bar.section), bar.rows, (ADDED.note,)
    for plate in (plate for plate in bar.section.plates if plate.held_edges == 2):
        t = measure("t", plate.t)
        greatest = step("τ", wall_flow(rows, walls.along(plate)[1].max(axis=0)) / t, "MPa")
        yield Check(SHEAR, rows, greatest, bar.steel.Rs * bar.m, applies=applies, notes=notes)
        for at in (plate.start, plate.end):
            tau = step("τ_c", wall_flow(rows, walls.at(plate, at)) / t, "MPa")
            equivalent = step("σ_eq", sqrt(net_stress(bar, at) ** 2 + 3 * tau**2), "MPa")
            yield Check(COMBINED, rows, equivalent, 1.15 * bar.steel.Ry * bar.m, applies=applies, notes=notes)


def _peak_shears(rows: Rows) -> tuple[Term, Term]:
    """From Vz and from Vy, each at its neutral axis."""
    s = rows.group.section
    along = abs(rows.Vz) * measure("S_y", s.Sy, "mm³") / (measure("I_y", s.Iy, "mm⁴") * measure("t_z", s.cut_y))
    across = abs(rows.Vy) * measure("S_z", s.Sz, "mm³") / (measure("I_z", s.Iz, "mm⁴") * measure("t_y", s.cut_z))
    return step("τ_z", along, "MPa"), step("τ_y", across, "MPa")


def _bar_shears(rows: Rows, twist: Term) -> tuple[Term, Term]:
    """The greatest shear stress, and that which goes with the greatest normal stress, taken as the same."""
    along, across = _peak_shears(rows)
    total = step("τ", twist + sqrt(along**2 + across**2), "MPa")
    return total, total


def _box_shears(rows: Rows) -> tuple[Term, Term]:
    """The greatest shear stress, and that at a corner. The flow of Vy is taken at its peak everywhere."""
    section = rows.group.section
    web, flange = measure("t_w", section.tw), measure("t_f", min(section.tf_top, section.tf_bottom))
    thinnest = measure("t_min", min(section.tw, section.tf_top, section.tf_bottom))
    along, across = _peak_shears(rows)
    sideways = step("q_y", across * measure("t_y", section.cut_z) / 2, "N/mm")
    corner = step("q_z", maximum(shear_flow(rows, section.z_max), shear_flow(rows, section.z_min)), "N/mm")
    in_web = step("τ_w", along + sideways / web + torsion_shear(rows, web), "MPa")
    in_flange = step("τ_f", (corner + sideways) / flange + torsion_shear(rows, flange), "MPa")
    at_corner = step("τ_c", (corner + sideways) / thinnest + torsion_shear(rows, thinnest), "MPa")
    return step("τ", maximum(in_web, in_flange), "MPa"), at_corner


def _normal_stress(bar: MemberState) -> Term:
    s, rows = bar.section, bar.rows
    if s.shape in (Shape.TUBE, Shape.ROUND_BAR):
        bending = sqrt(bar.moments[0] ** 2 + bar.moments[1] ** 2) / measure("W", s.Wy, "mm³")
        return step("σ", abs(rows.N) / measure("A", s.A, "mm²") + bending, "MPa")
    corners = [(y, z) for y in (s.y_min, s.y_max) for z in (s.z_min, s.z_max)]
    return step("σ", maximum(*(abs(step("σ_c", bar.stress_at(*corner), "MPa")) for corner in corners)), "MPa")
