"""Torsion, which the norm omits: elastic shear in closed and solid sections, and a threshold for open ones."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Check, Condition, Group, Outcome, Rows, Status, Term, Verdict, limit, maximum, sqrt, step
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Shape
from ...section.walls import closed_between, walls_of
from .. import STEEL
from ..factors import ultimate_states
from ..plate_girders.stresses import measure, shear_flow, torsion_shear, wall_flow
from .inputs import BarInputs
from .member_state import MemberState, member_state
from .shear import net_stress

OPEN_THRESHOLD = 0.05  # of Rs·m

SHEAR = STEEL.rule("torsion", "9.2.3.4", "", "Shear with torsion", "Срез с кручением")
COMBINED = STEEL.rule("torsion_bending", "9.2.3.4", "", "Bending with torsion", "Изгиб с кручением")

ADDED = STEEL.erratum(
    "torsion",
    "The norm has no clause on torsion: its elastic shear stress is added to that of the shear forces in (9.26).",
    "В норме нет расчёта на кручение: упругое касательное напряжение от него добавлено в (9.26) к напряжению "
    "от поперечных сил.",
    place="9.2",
    printed="nothing on torsion",
    reading="for boxes, tubes and solid bars, both conditions of (9.26) with the St Venant stress added; "
    "other sections are not checked when that stress is above 5 % of Rs·m",
    reason="An open section carries torsion by warping, which the force table does not describe.",
)
OPEN = limit(
    "steel.open_section_torsion",
    "The torque would stress this section above 5 % of Rs·m in pure torsion. The norm has no clause for it, and "
    "warping is not computed: check torsion by another method.",
    "Крутящий момент вызывает при свободном кручении напряжение выше 5 % от Rs·m. В норме нет такого расчёта, "
    "а стеснённое кручение не вычисляется: проверьте кручение другим способом.",
)
_WITHOUT_WARPING = (Shape.BOX, Shape.TUBE, Shape.ROUND_BAR, Shape.FLAT)


def torsion(group: Group[BarInputs]) -> Iterator[Outcome]:
    section = group.section
    # With no known constant: an open thin wall, for which It is at least A·t_min²/3.
    modulus = measure("W_t", section.Wt or section.A * section.t_min**2 / (3 * section.t_max), "mm³")
    for state in ultimate_states(group):
        bar = member_state(group, state)
        rows, steel, m = bar.rows, bar.steel, bar.m
        if rows.absent or not rows.T.value.any():
            continue
        twist = step("τ_T", abs(rows.T) / modulus, "MPa")
        if section.general and any(closed_between(section)):
            yield from _in_cells(bar, twist > TRACE_MPA)
            continue
        if section.shape not in _WITHOUT_WARPING:
            above = (abs(rows.T) > 0) & (twist > OPEN_THRESHOLD * steel.Rs * m)
            yield Verdict(SHEAR, Status.NOT_CHECKED, OPEN, rows=rows, applies=above)
            continue
        applies, notes = twist > TRACE_MPA, (ADDED.note,)
        greatest, at_corner = _box_shears(rows) if section.shape is Shape.BOX else _bar_shears(rows, twist)
        yield Check(SHEAR, rows, greatest, steel.Rs * m, applies=applies, notes=notes)
        equivalent = step("σ_eq", sqrt(_normal_stress(bar) ** 2 + 3 * at_corner**2), "MPa")
        yield Check(COMBINED, rows, equivalent, 1.15 * steel.Ry * m, applies=applies, notes=notes)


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
