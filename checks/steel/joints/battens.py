"""10.5.1: the welds or bolts that hold a batten to a branch."""

from __future__ import annotations

from collections.abc import Iterator
from typing import cast

import numpy as np

from ...core import Group, Outcome, Source, Status, Term, given, maximum, minimum, need, step
from ...mechanics.connections.pattern import Load, bolt_pattern, grid, weld_pattern, worst_share
from ..built_up.branches import size
from ..built_up.ties import TIE_BENDING, TIE_SHEAR, tie_forces
from ..frames.inputs import BuiltUp, frame_keys
from ..materials import strengths
from ..members.inputs import BarInputs
from ..members.member_state import member_state
from .bolt_group import BOLTS, FRICTION, bearing_resistance
from .bolt_strength import bolt_of, ply_strength
from .fatigue import check_base_metal, table_beta
from .fillet import COMBINED, LENGTH
from .inputs import BattenBolts, BattenWelds, Joint
from .joint_forces import JointForces, JointGroup, declared, detailing_site, strength_sites
from .spacing import EDGE_IN_DIAMETERS, LEAST_EDGE, check_hole, check_spacing
from .weld_strength import weld_sections

NEED_BATTENS = need(
    "steel.need_battens",
    'This joint needs the member\'s built_up with ties = "battens", and for bolts their number in built_up.bolts.',
    'Для этого соединения задайте у элемента built_up с ties = "battens", а для болтов — их число в built_up.bolts.',
)


def battens(group: JointGroup) -> Iterator[Outcome]:
    ties = frame_keys(group).built_up
    if ties and ties.ties != "battens":
        ties = None
    for welds in declared(group, BattenWelds):
        if ties:
            yield from _welds(group, welds, ties)
        else:
            yield detailing_site(group, welds).verdict(COMBINED[0], Status.NOT_CHECKED, NEED_BATTENS)
    for bolts in declared(group, BattenBolts):
        if ties and ties.bolts:
            yield from _bolts(group, bolts, ties, ties.bolts)
        else:
            rule = FRICTION if bolts.friction else BOLTS
            yield detailing_site(group, bolts).verdict(rule, Status.NOT_CHECKED, NEED_BATTENS)


def _load(place: JointForces, ties: BuiltUp) -> Load:
    force, moment = tie_forces(member_state(cast("Group[BarInputs]", place.group), place.state), ties)
    return Load(along_u=force, twist=moment)


def _welds(group: JointGroup, joint: BattenWelds, ties: BuiltUp) -> Iterator[Outcome]:
    length, lap = ties.length_mm or 0.0, joint.lap_mm
    lines = np.array([(0, 0, length, 0), *([(0, 0, 0, lap), (length, 0, length, lap)] if lap else [])])
    for place in strength_sites(group, joint):
        for weld, rule in zip(weld_sections(group, joint), COMBINED, strict=True):
            tau = step("τ", worst_share(weld_pattern(lines, float(weld.throat)), _load(place, ties)).resultant, "MPa")
            yield place.check(rule, tau, weld.strength * place.m_weld, show=(weld.throat,))
    least = maximum(60, 6 * given("k_f", joint.leg_mm, "mm", Source.PROJECT))
    shortest = given("l_w", min(length, lap or length), "mm", Source.PROJECT)
    yield detailing_site(group, joint).check(LENGTH, least, shortest)


def batten_fatigue(group: JointGroup) -> Iterator[Outcome]:
    """11.6.1: welded battens are allowed only where the branches stand them in fatigue, declared as a joint or not."""
    ties, welds = frame_keys(group).built_up, declared(group, BattenWelds)
    if not ties or ties.ties != "battens":
        return
    welded = not (ties.bolts or declared(group, BattenBolts))
    for joint in welds or [Joint(name="built_up")] * welded:
        yield from check_base_metal(group, joint, table_beta("7"))


def _through_holes(place: JointForces, load: Load, *, hole: Term, count: int, pitch: float) -> Iterator[Outcome]:
    """The batten's greatest moment is on its line of bolts."""
    length, t = size(place.group, "length_mm", "l_s"), size(place.group, "t_mm", "t_s")
    n, steel = given("n", count, source=Source.PROJECT), strengths(place.group, float(t))
    spread = given("Σv²", count * (count**2 - 1) / 12 * pitch**2, "mm²")
    modulus = step("W_n", t * maximum(length**3 - n * hole**3 - 12 * hole * spread, 1e-6) / (6 * length), "mm³")
    area = step("A_n", t * maximum(length - n * hole, 1e-6), "mm²")
    yield place.check(TIE_BENDING, step("σ", load.twist / modulus, "MPa"), steel.Ry * place.m_weld)
    yield place.check(TIE_SHEAR, step("τ", 1.5 * load.along_u / area, "MPa"), steel.Rs * place.m_weld)


def _bolts(group: JointGroup, joint: BattenBolts, ties: BuiltUp, count: int) -> Iterator[Outcome]:
    details, bolt = detailing_site(group, joint), bolt_of(group, joint, joint)
    rule = FRICTION if joint.friction else BOLTS
    if bolt is None:
        yield details.needs(rule, "diameter_mm")
        return
    pattern = bolt_pattern(grid(rows=count, lines=1, pitch=joint.pitch_mm, gauge=0), diameter=float(bolt.d))
    t = step("Σt", minimum(size(group, "t_mm", "t_s"), given("t", group.section.t_min, "mm", Source.MODEL)), "mm")
    for place in strength_sites(group, joint):
        resistance: Term
        if joint.friction:
            resistance = bolt.contact(clamping=bolt.preload, bolts=count)
        else:
            Run, mb = ply_strength(group, float(t)), given("m_b", 1.0, source=Source.TABLE)
            resistance = bearing_resistance(place, bolt, planes=1, Run=Run, t=t, mb=mb)
        load = _load(place, ties)
        yield place.check(rule, step("N_b", worst_share(pattern, load, "shear").shear, "N"), place.m_bolt * resistance)
        yield from _through_holes(place, load, hole=bolt.hole, count=count, pitch=joint.pitch_mm)
    pitch = given("a", joint.pitch_mm, "mm", Source.PROJECT)
    yield from check_spacing(details, bolt, [pitch], friction=joint.friction, greatest=minimum(7 * bolt.d, 16 * t))
    end = step("e_1", (size(group, "length_mm", "l_s") - (count - 1) * pitch) / 2, "mm")
    yield details.check(LEAST_EDGE, 1.5 * bolt.d, end, notes=(EDGE_IN_DIAMETERS.note,))
    if joint.friction:
        yield from check_hole(details, bolt)
