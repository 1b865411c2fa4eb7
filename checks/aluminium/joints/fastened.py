"""11.2 and 11.3: bolts, rivets and friction joints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...core import PI, Bound, Check, Floats, Outcome, Rule, Source, Term, Text, default, given, maximum, minimum, step
from ...core.shared_inputs import Holes
from ...mechanics.connections.bolts import COARSE_PITCH, thread_area
from ...mechanics.connections.pattern import Pattern, bolt_pattern, end_face_load, grid, worst_share
from ...mechanics.net_section import NetSection, weakened
from ...section.section import Shape
from .. import ALUMINIUM, errata
from ..member_state import BRACING, MemberState
from .inputs import AlloyEndPlate, AlloyFastened, AlloyFlangeFasteners
from .lap import greatest_share, lap_of, out_of_plane
from .plates import end_plate_bending, gusset
from .stated import NEED_JOINT_KEY, stated

FRICTION = {"blasted": 0.35, "etched": 0.3, "untreated": 0.15}  # Table 11.3
CLEARANCE_MM = 3
LEAST_SPREAD = 3  # in holes: it gives a gusset less width than the edge distances of Table 13.2 do

SHEAR = ALUMINIUM.rule("fastener_shear", "11.2.2", "", "Fasteners in shear", "Срез болтов или заклёпок")
BEARING = ALUMINIUM.rule("fastener_bearing", "11.2.2", "", "Bearing at the holes", "Смятие стенок отверстий")
TENSION = ALUMINIUM.rule("bolt_tension", "11.2.2", "", "Bolts in tension", "Растяжение болтов")
HEAD = ALUMINIUM.rule("rivet_head", "11.2.2", "", "Pull-off of rivet heads", "Отрыв головок заклёпок")
SLIP = ALUMINIUM.rule("friction_joint", "11.3.2", "11.2", "Friction joint", "Фрикционное соединение")
_NET = Text("Net section at the joint", "Ослабленное сечение в соединении")
NET = Rule("aluminium.joint_net_section", "9.2.13", "", _NET)
NET_IN_FRICTION = Rule("aluminium.friction_net_section", "11.3.3", "", _NET)

UNTREATED = default(
    "aluminium.default_surface",
    "The friction surfaces are taken as untreated; set surface.",
    "Поверхности трения приняты необработанными; задайте surface.",
)
DEFAULT_HOLE = default(
    "aluminium.default_hole",
    "The hole is taken 3 mm wider than the bolt; set hole_mm.",
    "Отверстие принято на 3 мм больше диаметра болта; задайте hole_mm.",
)

_Fastened = AlloyFastened | AlloyEndPlate | AlloyFlangeFasteners


def hole(joint: AlloyFastened) -> Term:
    if joint.hole_mm or joint.kind == "rivets":
        return given(
            "d_h", joint.hole_mm or joint.diameter_mm, "mm", Source.PROJECT if joint.hole_mm else Source.DEFAULT
        )
    return given("d_h", joint.diameter_mm + CLEARANCE_MM, "mm", Source.DEFAULT, notes=[DEFAULT_HOLE])


def slip_resistance(joint: _Fastened) -> Term:
    """k1·Qbh of one bolt."""
    area = stated(joint, "Abn_mm2", "A_bn", "mm²") if joint.Abn_mm2 else None
    area = given("A_bn", thread_area(joint.diameter_mm), "mm²") if area is None else area
    preload = step("P", stated(joint, "Rbh_MPa", "R_bh", "MPa") * area, "N", formula="11.3")
    mu = given("μ", FRICTION[joint.surface or "untreated"], table="11.3", notes=[UNTREATED] * (not joint.surface))
    Qbh = step("Q_bh", preload * given("γ_b", 0.8) * mu / stated(joint, "gamma_h", "γ_h", ""), "N", formula="11.1")
    return stated(joint, "planes", "k_1", "") * Qbh


def shear_resistance(joint: _Fastened, *, rivets: bool) -> Term:
    strength = stated(joint, "shear_MPa", "R_rs" if rivets else "R_bs", "MPa").noting(errata.RIVET_SHEAR.note, rivets)
    return stated(joint, "planes", "n_s", "") * PI * stated(joint, "diameter_mm", "d") ** 2 / 4 * strength


def _bearing_resistance(joint: _Fastened, thickness: Term, *, rivets: bool) -> Term:
    strength = stated(joint, "bearing_MPa", "R_rp" if rivets else "R_bp", "MPa")
    return stated(joint, "diameter_mm", "d") * strength * thickness


def net_at(bar: MemberState, joint: AlloyFastened) -> NetSection:
    lap, section = lap_of(bar.section, joint), bar.section
    holes = {"web": joint.lines * (2 if section.shape is Shape.TUBE else len(lap.walls))}
    if lap.flanged:
        holes = {"top_flange" if wall.z > 0 else "bottom_flange": joint.lines for wall in lap.walls}
    known = Holes.model_construct(None, d_mm=float(hole(joint)), friction=joint.kind == "friction", **holes)
    return weakened(bar.group, bar.norm, holes=known, relief=bar.in_friction)


def fastened(bar: MemberState, joint: AlloyFastened, part: Text) -> Iterator[Outcome]:
    lap, rows, rivets = lap_of(bar.section, joint), bar.rows, joint.kind == "rivets"
    points = grid(rows=joint.rows, lines=joint.lines, pitch=joint.pitch_mm or 0, gauge=joint.gauge_mm or 0)
    on_gauge_line = bar.section.shape is Shape.ANGLE and bar.inputs.role in BRACING  # 9.2.11
    offset = 0.0 if on_gauge_line else lap.walls[0].z if lap.along_z else lap.walls[0].y
    force = step("N_b", greatest_share(bar, lap, bolt_pattern(points, diameter=joint.diameter_mm), offset), "N")
    if joint.kind == "friction":
        yield Check(SLIP, rows, force, bar.gamma_joint * slip_resistance(joint), part=part)
    else:
        yield Check(SHEAR, rows, force, shear_resistance(joint, rivets=rivets), part=part)
        own = given("t", lap.t, "mm", Source.MODEL)
        least = step("Σt", minimum(own, joint.planes * stated(joint, "gusset_mm", "t_g")), "mm")
        reason = NEED_JOINT_KEY.format(key="gusset_mm", name=joint.name)
        best = None if joint.gusset_mm else Bound(force, _bearing_resistance(joint, own, rivets=rivets), reason)
        yield Check(BEARING, rows, force, _bearing_resistance(joint, least, rivets=rivets), part=part, best=best)
    rule, net = NET, net_at(bar, joint)
    if joint.kind == "friction":  # the first row has passed on half of its even share; a moment's is not even
        left = step("k_n", 1 - 0.5 / stated(joint, "rows", "n_r", ""))
        rule, net = NET_IN_FRICTION, replace(net, area=net.area / left)
    sigma = bar.greatest_stress(net)
    yield Check(rule, rows, sigma, bar.metal.R * bar.gamma_c, part=part, show=(hole(joint),))
    yield from out_of_plane(bar, lap, part)
    along = maximum(given("l_j", (joint.rows - 1) * (joint.pitch_mm or 0), "mm"), LEAST_SPREAD * hole(joint))
    across = given("b", (joint.lines - 1) * (joint.gauge_mm or 0), "mm") - joint.lines * hole(joint)
    yield from gusset(bar, joint, lap, across=across, along=along, strength=bar.metal.R, part=part)


def _root_diameter(joint: AlloyEndPlate) -> Term:
    if joint.root_mm or joint.diameter_mm not in COARSE_PITCH:
        return stated(joint, "root_mm", "d_0")
    return given("d_0", joint.diameter_mm - 1.226869 * COARSE_PITCH[round(joint.diameter_mm)], "mm")


def end_plate(bar: MemberState, joint: AlloyEndPlate, part: Text) -> Iterator[Outcome]:
    rows, rivets = bar.rows, joint.fastener == "rivets"
    pattern = bolt_pattern(joint.points_mm, diameter=joint.diameter_mm)
    if pattern.Iuu * pattern.Ivv - pattern.Iuv**2 < 1e-6 * pattern.polar**2:  # one line: only the shanks resist
        own = pattern.area * joint.diameter_mm**2 / 16
        pattern = replace(pattern, Iuu=pattern.Iuu + own, Ivv=pattern.Ivv + own, corners=_around(pattern, joint))
    load = end_face_load(rows, pattern)
    pull = step("N_t", maximum(worst_share(pattern, load, "normal").normal, 0), "N")
    if rivets:
        d = stated(joint, "diameter_mm", "d")
        rule, resistance = HEAD, PI * d * step("h", 0.4 * d, "mm") * stated(joint, "shear_MPa", "R_rs", "MPa")
    else:
        rule, resistance = TENSION, PI * _root_diameter(joint) ** 2 / 4 * stated(joint, "tension_MPa", "R_bt", "MPa")
    yield Check(rule, rows, pull, resistance, applies=pull > 0, part=part)
    yield from end_plate_bending(bar, joint, pattern, load, part)
    shear = step("N_b", worst_share(pattern, load, "shear").shear, "N")
    yield Check(SHEAR, rows, shear, shear_resistance(joint, rivets=rivets), applies=shear > 0, part=part)
    bearing = _bearing_resistance(joint, stated(joint, "plate_mm", "Σt"), rivets=rivets)
    yield Check(BEARING, rows, shear, bearing, applies=shear > 0, part=part)


def _around(pattern: Pattern, joint: AlloyEndPlate) -> Floats:
    """The edges of the outermost shanks."""
    reach = np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]) * joint.diameter_mm / 2
    return (pattern.corners[:, None] + reach).reshape(-1, 2)
