"""The faces by which a member lies against gussets, and the forces on one of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...core import Outcome, Status, Term, Text, Verdict, given, limit, maximum, step
from ...mechanics.connections.pattern import Load, Pattern, worst_share
from ...mechanics.connections.walls import Wall, flanges, webs
from ...section.section import Section, Shape
from .. import ALUMINIUM
from ..member_state import NEGLIGIBLE, MemberState
from ..strength import torsion_stress
from .inputs import AlloyLap

PRYING = ALUMINIUM.rule(
    "joint_out_of_plane", "11.2.2", "", "Joint bent out of its plane", "Изгиб соединения из плоскости"
)
ONE_FACE = limit(
    "aluminium.one_face",
    "The member is held by one face and is bent or twisted out of it, which section 11 does not cover: check this "
    "by another method.",
    "Элемент прикреплён одной гранью и изгибается или закручивается из её плоскости, чего раздел 11 не "
    "рассматривает: выполните проверку другим способом.",
)


@dataclass(frozen=True)
class Lap:
    walls: tuple[Wall, ...]  # one, or two that lie against two gussets
    flanged: bool

    @property
    def t(self) -> float:
        return min(wall.t for wall in self.walls)

    @property
    def along_z(self) -> bool:
        return self.walls[0].along == "z"


def lap_of(section: Section, joint: AlloyLap) -> Lap:
    part = joint.part or ("flange" if section.shape is Shape.TEE else "web")
    if part != "web" and (held := flanges(section)):
        return Lap(held if part == "flanges" else (min(held, key=lambda wall: wall.area),), flanged=True)
    return Lap(webs(section) or (Wall("z", section.h, section.t_min, 0.0, 0.0),), flanged=False)


def greatest_share(bar: MemberState, lap: Lap, pattern: Pattern, offset: float) -> Term:
    """What the worst fastener, or point of a weld, takes. `offset` is from the member's axis to their centroid."""
    rows = bar.rows
    V, M, V_out, M_out = (rows.Vz, rows.My, rows.Vy, rows.Mz) if lap.along_z else (rows.Vy, rows.Mz, rows.Vz, rows.My)
    N, V, M, V_out = abs(rows.N), abs(V), abs(M), abs(V_out)
    if len(lap.walls) == 2:
        near, far = sorted(abs(wall.y if lap.along_z else wall.z) for wall in lap.walls)
        lever = given("b_g", near + far, "mm")
        N = step("N_1", N * (far / (near + far)) + abs(M_out) / lever, "N")
        V, M, V_out = step("Q_1", V / 2 + abs(rows.T) / lever, "N"), M / 2, V_out / 2
    if abs(offset) > 0.1:
        M = M + N * given("e", abs(offset), "mm")
    if not (V.value.any() or M.value.any() or V_out.value.any()):
        return N / (given("n", pattern.area) if pattern.bolts else given("A_w", pattern.area, "mm²"))
    signs = ((1, 1),) if pattern.bolts else ((1, 1), (1, -1), (-1, 1), (-1, -1))
    return maximum(*(worst_share(pattern, Load(N, a * V, b * M, V_out)).resultant for a, b in signs))


def out_of_plane(bar: MemberState, lap: Lap, part: Text) -> Iterator[Outcome]:
    if len(lap.walls) == 1:
        M, W = (bar.rows.Mz, bar.section.Wz) if lap.along_z else (bar.rows.My, bar.section.Wy)
        stress = maximum(abs(M) / W, torsion_stress(bar))
        applies = stress.value > NEGLIGIBLE / 2 * bar.metal.R.value
        yield Verdict(PRYING, Status.NOT_CHECKED, ONE_FACE, rows=bar.rows, applies=applies, part=part)
